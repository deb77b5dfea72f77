#include "core/debug/debugger.h"

#include "core/emulator/firmware_warnings.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

bool isArrival(const Step& step, Goal::Arrival wanted) {
    return step.symbol && (wanted == Goal::Arrival::Byte ||
                           (wanted == Goal::Arrival::Frame && step.endsCommand && step.redrawn));
}

} // namespace

Debugger::Debugger(Board& board, Emulator& emulator, History::Limits limits)
    : board_(board), emulator_(emulator), history_(board, emulator, limits) {}

void Debugger::setBreakpoints(const Breakpoints& breakpoints) {
    breakpoints_ = breakpoints;
    if (!halt_)
        resume(Goal(goal_));
}

void Debugger::watchFor(const Goal& goal, const Breakpoints& breakpoints, Direction direction) {
    const bool needsTraps =
        goal.instructions.any() || goal.access || breakpoints.code.any() || !breakpoints.data.empty();
    board_.setTraps(nullptr);
    goal_ = goal;
    lookout_ = needsTraps ? std::make_unique<Lookout>(board_, goal, breakpoints, direction) : nullptr;
}

void Debugger::resume(const Goal& goal) {
    const avr::Chip& chip = board_.chip();
    if (!goal.isEmpty() && chip.cpu().crashed && !chip.peripherals().watchdog.enabled() &&
        !emulator_.isInPast())
        return stop({Halt::Reason::Crashed});
    search_.reset();
    watchFor(goal, breakpoints_, Direction::Forward);
    if (std::exchange(halt_, std::nullopt) && lookout_)
        lookout_->passPresentInstruction();
    sent_.reset();
    board_.setTraps(lookout_.get());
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
    if (lookout_ && lookout_->hit() && emulator_.now() >= board_.crystal().timeOf(board_.chip().cycle()))
        stop(Halt(lookout_->hit()->why));
}

void Debugger::onStep(const Step& step) {
    history_.onStep(step);
    if (step.startsRun() && halt_) { // The past that it was about is gone.
        stop({Halt::Reason::Paused});
        sent_.reset();
    }
    if (halt_ && step.symbol)
        lastByte_ = {*step.symbol, step.sender, step.meaning, step.place};
    if (search_ && step.at < search_->start && isArrival(step, goal_.arrival))
        search_->arrival = step.at;
    if (halt_)
        return;
    if (isArrival(step, goal_.arrival))
        stop({Halt::Reason::Arrived});
    else if (std::ranges::count(step.warnings, &warnings::cpuCrashed, &Warning::kind) > 0 &&
             (breakpoints_.atCrash || !goal_.isEmpty())) // Last, since it looks at all of flash.
        stop({Halt::Reason::Crashed});
}

/// The chip finishes its instruction, and so can be a little ahead. The listeners must hear of that time
/// before it becomes the past.
void Debugger::catchUpWithChip() {
    stop({Halt::Reason::Paused});
    history_.runTo(std::max(emulator_.now(), board_.crystal().timeOf(board_.chip().cycle())));
    sent_.reset();
}

void Debugger::goTo(Instant time) {
    catchUpWithChip();
    const Emulator::Excursion excursion(emulator_, *this);
    history_.goTo(std::min(time, history_.end()));
    halt_ = {Halt::Reason::Arrived};
}

void Debugger::searchBack(const Goal& goal, Heed heed) {
    const Instant start = emulator_.now();
    catchUpWithChip();
    watchFor(goal, heed == Heed::Breakpoints ? breakpoints_ : Breakpoints(), Direction::Backward);
    constexpr avr::Cycle firstStretch = 64;
    const Crystal& crystal = board_.crystal();
    search_ = {start, crystal.timeOf(firstStretch) - crystal.timeOf(0)};
    halt_ = {Halt::Reason::Searching};
}

void Debugger::searchSender(Instant arrival) {
    goTo(arrival - 1ns);
    const Emulator::Excursion excursion(emulator_, *this);
    lastByte_.reset();
    history_.runTo(std::clamp(arrival, history_.begin(), history_.end()));
    const std::optional<SentByte> byte = lastByte_;
    if (byte && byte->sender == Sender::Program) {
        history_.goTo(arrival - emulator_.line().timeOfCharacters(1)); // The start bit.
        // Without the transmitter, the program makes the bits itself.
        const bool usesUsart = board_.chip().peripherals().usart.drivesTxd();
        searchBack({.access = Watchpoint{dataAddressOf(usesUsart ? avr::io("UDR") : avr::io("PORTD"))},
                    .needsRoomInUdr = usesUsart},
                   Heed::OnlyGoal);
    }
    sent_ = byte;
}

void Debugger::searchOn(const std::function<bool()>& isImpatient) {
    if (!search_)
        return;
    const Emulator::Excursion excursion(emulator_, *this);
    Instant until = emulator_.now();
    while (search_ && !searchStretch(*search_, until)) {
        if (isImpatient())
            return history_.goTo(until);
    }
}

/// The stretches start short and grow, as what is sought is usually near, but never pass a snapshot.
bool Debugger::searchStretch(Search& search, Instant& until) {
    const auto land = [this](Instant time, Halt why) {
        stop(why);
        history_.goTo(time);
        return true;
    };
    if (until <= history_.begin() || (!lookout_ && goal_.arrival == Goal::Arrival::None))
        return land(history_.begin(), {Halt::Reason::Beginning});

    const Instant from = std::max(until - search.stretch, history_.snapshotBefore(until));
    history_.goTo(from);
    search.arrival.reset();
    if (lookout_)
        lookout_->restart();
    board_.setTraps(lookout_.get());
    history_.runTo(until);
    const bool wasTooLong = board_.isHeld();
    board_.setTraps(nullptr);
    if (wasTooLong) {
        search.stretch = (until - from) / 8;
        return false;
    }

    const std::optional<Lookout::Hit> hit = lookout_ ? lookout_->hit() : std::nullopt;
    if (hit && board_.crystal().timeOf(hit->cycle) > search.arrival.value_or(Instant::min()))
        return land(board_.crystal().timeOf(hit->cycle), hit->why);
    if (search.arrival)
        return land(*search.arrival, {Halt::Reason::Arrived});
    search.stretch = std::min<Duration>(search.stretch * 4, 1h);
    until = from;
    return false;
}

} // namespace serialglow
