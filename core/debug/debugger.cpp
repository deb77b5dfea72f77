#include "core/debug/debugger.h"

#include "core/emulator/firmware_warnings.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

bool isArrival(const DisplayEvent& event, StopCondition::Arrival wanted) {
    return event.character &&
           (wanted == StopCondition::Arrival::Byte ||
            (wanted == StopCondition::Arrival::Frame && event.endsCommand && event.redrawn));
}

} // namespace

Debugger::Debugger(Board& board, Emulator& emulator, History::Limits limits)
    : board_(board), emulator_(emulator), history_(board, emulator, limits) {}

void Debugger::setBreakpoints(const Breakpoints& breakpoints) {
    breakpoints_ = breakpoints;
    if (!halt_)
        resume(StopCondition(stopCondition_));
}

void Debugger::watchFor(const StopCondition& stopCondition, const Breakpoints& breakpoints,
                        Direction direction) {
    const bool needsTraps = stopCondition.instructions.any() || stopCondition.access ||
                            breakpoints.code.any() || !breakpoints.data.empty();
    board_.setTraps(nullptr);
    stopCondition_ = stopCondition;
    monitor_ = needsTraps ? std::make_unique<BreakpointMonitor>(board_, stopCondition, breakpoints, direction)
                          : nullptr;
}

void Debugger::resume(const StopCondition& stopCondition) {
    const avr::Chip& chip = board_.chip();
    if (!stopCondition.isEmpty() && chip.cpu().crashed && !chip.peripherals().watchdog.enabled() &&
        !emulator_.isInPast())
        return stop({Halt::Reason::Crashed});
    search_.reset();
    watchFor(stopCondition, breakpoints_, Direction::Forward);
    if (std::exchange(halt_, std::nullopt) && monitor_)
        monitor_->passPresentInstruction();
    sent_.reset();
    board_.setTraps(monitor_.get());
}

void Debugger::pause() {
    if (!halt_ || search_)
        stop({Halt::Reason::Paused});
}

void Debugger::stop(const Halt& why) {
    halt_ = why;
    search_.reset();
    watchFor({}, {}, Direction::Forward);
}

void Debugger::act() {
    history_.act();
    if (monitor_ && monitor_->hit() && emulator_.now() >= board_.crystal().timeOf(board_.chip().cycle()))
        stop(Halt(monitor_->hit()->why));
}

void Debugger::onDisplayEvent(const DisplayEvent& event) {
    history_.onDisplayEvent(event);
    if (event.startsRun() && halt_) { // The history that the search was in is gone.
        stop({Halt::Reason::Paused});
        sent_.reset();
    }
    if (halt_ && event.character)
        lastByte_ = {*event.character, event.sender, event.meaning, event.place};
    if (search_ && event.at < search_->start && isArrival(event, stopCondition_.arrival))
        search_->arrival = event.at;
    if (halt_)
        return;
    if (isArrival(event, stopCondition_.arrival))
        stop({Halt::Reason::Arrived});
    else if (std::ranges::count(event.warnings, &warnings::cpuCrashed, &Warning::kind) > 0 &&
             (breakpoints_.atCrash || !stopCondition_.isEmpty())) // Last, since it looks at all of flash.
        stop({Halt::Reason::Crashed});
}

/// The chip always finishes its instruction, so it can be slightly ahead of the emulator. The listeners must
/// get that time's events before it becomes the past.
void Debugger::syncWithChip() {
    stop({Halt::Reason::Paused});
    history_.runTo(std::max(emulator_.now(), board_.crystal().timeOf(board_.chip().cycle())));
    sent_.reset();
}

void Debugger::goTo(Instant time) {
    syncWithChip();
    const Emulator::RewindScope rewind(emulator_, *this);
    history_.goTo(std::min(time, history_.end()));
    halt_ = {Halt::Reason::Arrived};
}

void Debugger::searchBack(const StopCondition& stopCondition, BreakpointPolicy policy) {
    const Instant start = emulator_.now();
    syncWithChip();
    watchFor(stopCondition, policy == BreakpointPolicy::Stop ? breakpoints_ : Breakpoints(),
             Direction::Backward);
    constexpr avr::Cycle firstStretch = 64;
    const Crystal& crystal = board_.crystal();
    search_ = {start, crystal.timeOf(firstStretch) - crystal.timeOf(0)};
    halt_ = {Halt::Reason::Searching};
}

void Debugger::searchSender(Instant arrival) {
    goTo(arrival - 1ns);
    const Emulator::RewindScope rewind(emulator_, *this);
    lastByte_.reset();
    history_.runTo(std::clamp(arrival, history_.begin(), history_.end()));
    const std::optional<SentByte> byte = lastByte_;
    if (byte && byte->sender == Sender::Program) {
        history_.goTo(arrival - emulator_.line().timeOfCharacters(1)); // The start bit.
        // Without the transmitter, the program makes the bits itself.
        const bool usesUsart = board_.chip().peripherals().usart.drivesTxd();
        searchBack({.access = Watchpoint{dataAddressOf(usesUsart ? avr::io("UDR") : avr::io("PORTD"))},
                    .needsRoomInUdr = usesUsart},
                   BreakpointPolicy::Ignore);
    }
    sent_ = byte;
}

void Debugger::continueSearch(const std::function<bool()>& shouldPause) {
    if (!search_)
        return;
    const Emulator::RewindScope rewind(emulator_, *this);
    Instant until = emulator_.now();
    while (search_ && !searchSpan(*search_, until)) {
        if (shouldPause())
            return history_.goTo(until);
    }
}

/// The replays start short and grow, because the target is usually near. A replay never crosses a snapshot.
bool Debugger::searchSpan(Search& search, Instant& until) {
    const auto land = [this](Instant time, Halt why) {
        stop(why);
        history_.goTo(time);
        return true;
    };
    if (until <= history_.begin() || (!monitor_ && stopCondition_.arrival == StopCondition::Arrival::None))
        return land(history_.begin(), {Halt::Reason::Beginning});

    const Instant from = std::max(until - search.span, history_.snapshotBefore(until));
    history_.goTo(from);
    search.arrival.reset();
    if (monitor_)
        monitor_->restart();
    board_.setTraps(monitor_.get());
    history_.runTo(until);
    const bool wasTooLong = board_.isHeld();
    board_.setTraps(nullptr);
    if (wasTooLong) {
        search.span = (until - from) / 8;
        return false;
    }

    const std::optional<BreakpointMonitor::Hit> hit = monitor_ ? monitor_->hit() : std::nullopt;
    if (hit && board_.crystal().timeOf(hit->cycle) > search.arrival.value_or(Instant::min()))
        return land(board_.crystal().timeOf(hit->cycle), hit->why);
    if (search.arrival)
        return land(*search.arrival, {Halt::Reason::Arrived});
    search.span = std::min<Duration>(search.span * 4, 1h);
    until = from;
    return false;
}

} // namespace serialglow
