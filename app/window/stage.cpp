#include "app/window/stage.h"

#include "app/window/segment_builder.h"
#include "app/window/traffic_model.h"
#include "core/catalog.h"

#include <QFileInfo>

namespace serialglow {

Stage::Stage(const Actions& actions)
    : pastBanner_(new Banner("pastBanner", 0x30A8E0, buttonFor(actions.leave))),
      liveDisplay_(&catalog().front()) {
    auto* dismiss = makeButton("dismiss", "Dismiss", "Hide this message");
    message_ = new Banner("message", 0xE8A010, dismiss);
    connect(dismiss, &QToolButton::clicked, this, [this] { showMessage({}); });

    auto* dismissRemark = makeButton("dismissRemark", "Dismiss", "Hide this remark");
    remark_ = new Banner("remark", 0x30A8E0, dismissRemark);
    connect(dismissRemark, &QToolButton::clicked, this, [this] { showRemark({}); });

    view_->setObjectName("faceView");
    view_->segments().setSegmentNamer(
        [this](Segment segment) { return describeSegment(shownDisplay(), segment); });
    for (QLabel* label : {caption_, hint_}) {
        label->setAlignment(Qt::AlignCenter);
        label->hide();
    }
    hint_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    for (const double speed : {0.01, 0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 60.0})
        speed_->addItem(QString("%1×").arg(speed), speed);
    connect(speed_, &QComboBox::activated, this,
            [this] { Q_EMIT speedChosen(speed_->currentData().toDouble()); });
    onlyForScenarios_ = {buttonFor(actions.step), buttonFor(actions.loop), buttonFor(actions.stop)};
    transport_->setLayout(
        rowOf({title_, buttonFor(actions.pause), onlyForScenarios_[0], buttonFor(actions.restart), speed_,
               onlyForScenarios_[1], onlyForScenarios_[2]},
              title_));
    transport_->hide();
    board_->hide();

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 6, 8, 6);
    for (QWidget* part : std::initializer_list<QWidget*>{pastBanner_, view_, caption_, hint_, board_,
                                                         message_, remark_, transport_})
        column->addWidget(part, part == view_ ? 1 : 0);
    setAutoFillBackground(true);
    setFocusPolicy(Qt::ClickFocus); // A click on the display takes the keys away from a text box.
}

void Stage::apply(const Update& update) {
    // Another run, host or setting may have mended it.
    if (update.restarted || update.reconfigured)
        showsRootCause_ = false;
    liveFace_ = update.face;
    liveDisplay_ = &update.settings->spec();
    refreshFace();
    if (update.restarted || update.caption)
        caption_->setText(update.caption.value_or("").left(600));
    applyStatus(update.status);
    caption_->setVisible(!caption_->text().isEmpty());
}

void Stage::applyStatus(const SessionStatus& status) {
    const bool plays = status.playback != SessionStatus::Playback::None;
    transport_->setVisible(plays || status.simulates);
    for (QWidget* control : onlyForScenarios_)
        control->setVisible(plays);
    title_->setText(plays ? status.playbackTitle : QFileInfo(status.link.address).fileName());
    speed_->setCurrentIndex(speed_->findData(status.speed));
    board_->setVisible(!status.link.leds.empty());
    board_->setLeds(status.link.leds);
}

void Stage::showPast(const TrafficRow* row) {
    past_ = row != nullptr ? std::optional(*row) : std::nullopt;
    QString text;
    if (row != nullptr) {
        const QString byte = row->isByte() ? ", " + TrafficModel::text(*row, TrafficModel::HexByte) : "";
        text = "As it was at " + TrafficModel::text(*row, TrafficModel::Time) + " s" + byte + ": " +
               TrafficModel::text(*row, TrafficModel::Meaning);
    }
    pastBanner_->setMessage(text);
    refreshFace();
}

void Stage::showMessage(const QString& text) {
    showsRootCause_ = false;
    message_->setMessage(text);
}

void Stage::showWarning(const QString& text, Weight weight) {
    if (showsRootCause_ && weight != Weight::Foremost) {
        if (weight == Weight::Cause)
            message_->setMessage(rootCause_ + "\nThere is more under Warnings.");
        return;
    }
    message_->setMessage(rootCause_ = text);
    showsRootCause_ = weight != Weight::Symptom;
}

void Stage::setHint(const QString& text) {
    hint_->setText(text);
    hint_->setVisible(!text.isEmpty());
}

void Stage::setLook(std::optional<LedColour> colour, bool light) {
    colour_ = colour;
    light_ = light;
    QPalette ground;
    ground.setColor(QPalette::Window, theme().ground());
    setPalette(ground);
    refreshFace();
}

const DisplaySpec& Stage::shownDisplay() const {
    return past_ ? past_->settings->spec() : *liveDisplay_;
}

Theme Stage::theme() const {
    const Look& look = shownDisplay().look;
    return {look.housing, colour_.value_or(look.colour), light_};
}

void Stage::refreshFace() {
    if (!liveFace_)
        return;
    view_->setTheme(theme());
    view_->setFace(past_ ? past_->face : liveFace_);
    view_->setMark(past_ ? past_->place : std::nullopt);
}

QImage Stage::picture() const {
    return renderFace(past_ ? *past_->face : *liveFace_, theme());
}

void Stage::resizeEvent(QResizeEvent* /*event*/) {
    // Captions grow with the window, to be read from the back of a room.
    QFont large = font();
    large.setPixelSize(std::clamp(std::min(width() / 52, height() / 20), fontInfo().pixelSize() + 1, 40));
    caption_->setFont(large);
    QFont medium = font();
    medium.setPixelSize(std::max(fontInfo().pixelSize(), large.pixelSize() * 3 / 5));
    for (QWidget* part : std::initializer_list<QWidget*>{pastBanner_, message_, remark_, hint_})
        part->setFont(medium);
    // Room for two lines, so that the display does not jump from one caption to the next.
    caption_->setMinimumHeight(2 * QFontMetrics(large).lineSpacing());
}

} // namespace serialglow
