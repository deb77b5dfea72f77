#include "app/cli/event_printer.h"

#include "app/links/cable.h"
#include "app/platform/console.h"
#include "app/platform/interrupts.h"

#include <thread>

namespace serialglow {

EventPrinter::EventPrinter(std::unique_ptr<EventFormat> format, std::function<void()> readerGone)
    : format_(std::move(format)),
      output_(os::Stream::Output,
              {[this](std::size_t count) { return format_ ? format_->dropped(count) : ""; },
               std::move(readerGone)}),
      errors_(os::Stream::Errors, {}) {
    // A live display must not delay a reply to start a thread. A plain test may never need one.
    if (format_) {
        output_.start();
        errors_.start();
    }
}

EventPrinter::~EventPrinter() {
    formatWaitingEvents();
    if (format_)
        add(format_->finish());
}

void EventPrinter::printWithoutDropping(std::string lines) {
    formatWaitingEvents();
    output_.addWithoutDropping(std::move(lines));
    output_.flush();
}

void EventPrinter::onReady(const Settings& settings, const QString& port, Time time) {
    mayPause_ = time == Time::Virtual;
    connected_ = false;
    if (format_)
        printWithoutDropping(format_->ready(settings, port, {}));
}

void EventPrinter::onHostOutput(std::string_view line) {
    errors_.add("    | " + printable(line) + "\n");
    errors_.flush();
}

void EventPrinter::onDisplayEvent(const DisplayEvent& event) {
    constexpr std::size_t mostWaiting = 64;
    if (!format_)
        return;
    if (event.action != nullptr || waiting_.size() == mostWaiting) {
        formatWaitingEvents();
        // Nobody waits for a reply in virtual time, so nothing need be dropped.
        for (; mayPause_ && isBehind() && !os::interrupted(); std::this_thread::sleep_for(1ms))
            output_.flush();
    }
    if (event.action != nullptr)
        add(format_->displayEvent(event));
    else if (event.faceChanged || !event.warnings.empty() || !event.faults.empty() || format_->showsTraffic())
        waiting_.push_back(event); // Formatted after the replies have been sent.
}

void EventPrinter::onJump(const DisplayEvent& present) {
    formatWaitingEvents();
    if (format_)
        add(format_->jump(present));
}

void EventPrinter::onRepeats(Instant at, const Repeats& repeats) {
    formatWaitingEvents();
    if (format_)
        add(format_->repeats(at, repeats));
}

void EventPrinter::onBatchDone(const SessionStatus& status, const Emulator& emulator) {
    formatWaitingEvents();
    const bool connected = status.link.state == LinkStatus::State::Connected;
    if (std::exchange(connected_, connected) != connected && format_)
        add(format_->link(emulator.now(), connected, status.link.detail));
    if (std::exchange(linkError_, status.link.detail) != status.link.detail)
        onNotice({Notice::Topic::Link, linkError_});
    if (std::exchange(remark_, status.link.remark) != status.link.remark)
        onNotice({Notice::Topic::Link, remark_, Notice::Kind::Info});
    const bool isSilent =
        status.link.silence == LinkStatus::Silence::SinceOpening && !status.link.isFindingBaud;
    if (std::exchange(wasSilent_, isSilent) != isSilent && isSilent)
        onNotice({Notice::Topic::Link, silenceChecklist(status.link.address), Notice::Kind::Info});
    output_.flush();
}

void EventPrinter::onNotice(const Notice& notice) {
    if (notice.text.isEmpty())
        return;
    errors_.add("serialglow: " + printableLines(notice.text.toStdString()));
    errors_.flush();
}

void EventPrinter::add(std::string lines) {
    if (!lines.empty())
        output_.add(std::move(lines));
}

void EventPrinter::formatWaitingEvents() {
    for (const DisplayEvent& event : waiting_)
        add(format_->displayEvent(event));
    waiting_.clear();
}

} // namespace serialglow
