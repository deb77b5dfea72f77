#include "app/window/tools/status/status_strip.h"

namespace serialglow {
namespace {

constexpr QRgb statusGreen = 0x40D060;
constexpr QRgb statusAmber = 0xF0B020;
constexpr QRgb statusRed = 0xF04030;

std::pair<QString, QRgb> describeState(const SessionStatus& status, bool hasFailedBuild) {
    const QString beside = status.playbackTitle.isEmpty() ? "" : ", under " + status.playbackTitle;
    if (hasFailedBuild)
        return {status.simulates ? "The build has failed. This is the old program" : "The build has failed",
                statusRed};
    if (status.board.runState == RunState::Crashed)
        return {"The program has crashed" + beside, statusRed};
    if (status.board.runState == RunState::RunsAfterCrash)
        return {"The program has crashed, but is still running" + beside, statusRed};
    if (status.board.runState == RunState::Stopped)
        return {"The program has stopped" + beside, statusAmber};
    if (status.playback == SessionStatus::Playback::Finished)
        return {"The scenario has ended", statusAmber};
    if (status.playback == SessionStatus::Playback::Running)
        return {(status.paused ? "Paused in " : "Playing ") + status.playbackTitle,
                status.paused ? statusAmber : statusGreen};
    if (status.paused)
        return {status.isInPast ? "The program is paused, in the past" : "The program is paused",
                statusAmber};
    if (status.isInPast)
        return {"The program is replaying its past", statusGreen};
    switch (status.link.state) {
    case LinkStatus::State::Waiting:
        return {"Waiting for a host", statusAmber};
    case LinkStatus::State::Connected:
        if (status.link.isFindingBaud)
            return {"Finding the board's rate", statusAmber};
        if (status.link.silence != LinkStatus::Silence::None)
            return {status.link.silence == LinkStatus::Silence::SinceOpening
                        ? "The port is open, but no byte has arrived"
                        : "The port is open, but the bytes have stopped",
                    statusAmber};
        return {status.simulates ? "The program is running" : "Connected", statusGreen};
    case LinkStatus::State::Lost:
        return {"Disconnected", statusRed};
    case LinkStatus::State::None:
        break;
    }
    return {"No link is open", statusRed};
}

} // namespace

StatusStrip::ActivityLed::ActivityLed(const char* name, const QString& purpose)
    : led(described(new StatusLed(purpose + ":", statusGreen), name, purpose)) {
    off.setSingleShot(true);
    off.callOnTimeout([this] { led->setLit(false); });
}

void StatusStrip::ActivityLed::flash() {
    led->setLit(true);
    off.start(100ms);
}

StatusStrip::StatusStrip() {
    auto* strip = new QWidget;
    QHBoxLayout* row = rowOf(
        {stateLed_, state_, progress_, line_, rx_.led, new QLabel("RX"), tx_.led, new QLabel("TX")}, state_);
    row->setStretchFactor(progress_, 1);
    row->setContentsMargins(4, 0, 4, 0);
    strip->setLayout(row);
    addPermanentWidget(strip, 1);
    setSizeGripEnabled(false);
    stateLed_->setLit(true);
    line_->setContentsMargins(0, 0, 12, 0);
    progress_->setToolTip("How far the present command has come");
}

void StatusStrip::showState(const SessionStatus& status, bool hasFailedBuild) {
    const auto [text, colour] = describeState(status, hasFailedBuild);
    stateLed_->setColour(colour);
    state_->setText(text + (status.recording.isEmpty() ? "" : ", recording") +
                    (status.trace.isEmpty() ? "" : ", tracing"));
}

void StatusStrip::apply(const Update& update) {
    progress_->setText(toQt(update.progress.text()));
    line_->setText(toQt(update.settings->value("baud") + " " + update.settings->value("format")));
    if (update.received)
        rx_.flash();
    if (update.replied)
        tx_.flash();
}

} // namespace serialglow
