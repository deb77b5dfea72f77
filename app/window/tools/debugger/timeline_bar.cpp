#include "app/window/tools/debugger/timeline_bar.h"

#include "app/window/common/banner.h"
#include "app/window/controller/traffic_row.h"

#include <QMouseEvent>
#include <QPainter>
#include <QSlider>
#include <QStyle>

namespace serialglow {

class TimelineBar::Slider final : public QSlider {
public:
    static constexpr int steps = 10'000;

    Slider() : QSlider(Qt::Horizontal) {
        setRange(0, steps);
        setSingleStep(steps / 1000);
        setPageStep(steps / 20);
    }

    Instant timeAt(int step) const {
        return step == steps
                   ? end
                   : begin + std::chrono::duration_cast<Duration>((end - begin) * (1.0 * step / steps));
    }
    int stepOf(Instant time) const {
        return end > begin ? qRound((time - begin) * 1.0 * steps / (end - begin)) : steps;
    }

    Instant begin;
    Instant end;
    std::vector<Instant> moments;

protected:
    /// A click goes to where it is, and not a page towards it.
    void mousePressEvent(QMouseEvent* event) override {
        if (event->button() == Qt::LeftButton)
            setSliderPosition(QStyle::sliderValueFromPosition(0, steps, event->pos().x() - handle() / 2,
                                                              width() - handle()));
        QSlider::mousePressEvent(event);
    }

    void paintEvent(QPaintEvent* event) override {
        QSlider::paintEvent(event);
        QPainter painter(this);
        for (const Instant moment : moments) {
            if (moment >= begin && moment <= end)
                painter.fillRect(
                    handle() / 2 +
                        QStyle::sliderPositionFromValue(0, steps, stepOf(moment), width() - handle()) - 1,
                    0, 2, height() / 3, Banner::colourOf(Banner::Tone::Warning));
        }
    }

private:
    int handle() const { return style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this); }
};

TimelineBar::TimelineBar()
    : slider_(named(new Slider, "timeline", "The whole run. Drag to go to any moment")) {
    time_->setFixedWidth(fontMetrics().horizontalAdvance("000000.000000 s"));
    time_->setAlignment(Qt::AlignRight);
    cycles_->setMinimumWidth(fontMetrics().horizontalAdvance("cycle 00,000,000,000"));
    setLayout(rowOf({slider_, time_, cycles_}, slider_));
    connect(slider_, &QSlider::valueChanged, this,
            [this](int step) { Q_EMIT timeChosen(slider_->timeAt(step)); });
    connect(time_, &QLineEdit::returnPressed, this, &TimelineBar::takeTypedTime);
    connect(time_, &QLineEdit::editingFinished, this, [this] { time_->setModified(false); });
}

void TimelineBar::showView(const MachineView& view) {
    const QSignalBlocker notByHand(slider_);
    start_ = view.start;
    slider_->begin = view.begin;
    slider_->end = view.end;
    if (!slider_->isSliderDown())
        slider_->setValue(slider_->stepOf(view.now));
    slider_->update();
    if (const QString time = ageText(view.now - view.start) + " s";
        !time_->isModified() && time != time_->text() && (view.halt || !time_->hasFocus()))
        time_->setText(time);
    cycles_->setText("cycle " + QLocale(QLocale::English).toString(static_cast<qulonglong>(view.cycles)));
    slider_->setEnabled(!view.isRemote);
    time_->setReadOnly(view.isRemote);
}

void TimelineBar::setMoments(std::vector<Instant> moments) {
    slider_->moments = std::move(moments);
    slider_->update();
}

void TimelineBar::takeTypedTime() {
    QString text = time_->text().remove(' ').replace(',', '.');
    if (!text.isEmpty() && text.back().isDigit())
        text += 's';
    try {
        const Instant time = start_ + parseDuration(text.toStdString());
        if (time > slider_->end + 1us)
            throw InputError("The program has only run for " + ageText(slider_->end - start_).toStdString() +
                             " s");
        Q_EMIT timeChosen(time);
    } catch (const InputError& error) {
        Q_EMIT refused(error.what());
    }
}

} // namespace serialglow

#include "moc_timeline_bar.cpp"
