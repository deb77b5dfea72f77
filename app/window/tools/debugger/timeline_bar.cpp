#include "app/window/tools/debugger/timeline_bar.h"

#include "app/window/common/banner.h"
#include "app/window/controller/traffic_row.h"

namespace serialglow {

Instant TimelineBar::timeAt(int step) const {
    return step == SeekSlider::steps
               ? end_
               : begin_ +
                     std::chrono::duration_cast<Duration>((end_ - begin_) * (1.0 * step / SeekSlider::steps));
}

int TimelineBar::stepOf(Instant time) const {
    return end_ > begin_ ? qRound((time - begin_) * 1.0 * SeekSlider::steps / (end_ - begin_))
                         : SeekSlider::steps;
}

TimelineBar::TimelineBar() {
    time_->setFixedWidth(fontMetrics().horizontalAdvance("000000.000000 s"));
    time_->setAlignment(Qt::AlignRight);
    cycles_->setMinimumWidth(fontMetrics().horizontalAdvance("cycle 00,000,000,000"));
    setLayout(rowOf({slider_, time_, cycles_}, slider_));
    connect(slider_, &QSlider::valueChanged, this, [this](int step) { Q_EMIT timeChosen(timeAt(step)); });
    connect(time_, &QLineEdit::returnPressed, this, &TimelineBar::takeTypedTime);
    connect(time_, &QLineEdit::editingFinished, this, [this] { time_->setModified(false); });
}

void TimelineBar::showView(const MachineView& view) {
    const QSignalBlocker notByHand(slider_);
    start_ = view.start;
    begin_ = view.begin;
    end_ = view.end;
    if (!slider_->isSliderDown())
        slider_->setValue(stepOf(view.now));
    if (const QString time = ageText(view.now - view.start) + " s";
        !time_->isModified() && time != time_->text() && (view.halt || !time_->hasFocus()))
        time_->setText(time);
    cycles_->setText("cycle " + QLocale(QLocale::English).toString(static_cast<qulonglong>(view.cycles)));
    slider_->setEnabled(!view.isRemote);
    time_->setReadOnly(view.isRemote);
}

void TimelineBar::markMoments(const std::vector<Instant>& warnings, const std::vector<Instant>& presses) {
    std::vector<SeekSlider::Mark> marks;
    for (const auto& [moments, tone] :
         {std::pair(&presses, Banner::Tone::Remark), {&warnings, Banner::Tone::Warning}}) {
        for (const Instant moment : *moments) {
            if (moment >= begin_ && moment <= end_)
                marks.push_back({stepOf(moment), Banner::colourOf(tone).rgb()});
        }
    }
    slider_->setMarks(std::move(marks));
}

void TimelineBar::takeTypedTime() {
    QString text = time_->text().remove(' ').replace(',', '.');
    if (!text.isEmpty() && text.back().isDigit())
        text += 's';
    try {
        const Instant time = start_ + parseDuration(text.toStdString());
        if (time > end_ + 1us)
            throw InputError("The program has only run for " + ageText(end_ - start_).toStdString() + " s");
        Q_EMIT timeChosen(time);
    } catch (const InputError& error) {
        Q_EMIT refused(error.what());
    }
}

} // namespace serialglow

#include "moc_timeline_bar.cpp"
