#include "app/session/pacer.h"

#include <utility>

namespace serialglow {
namespace {

/// A simulation or a dense recording can need more than the machine has. The event loop must still get its
/// turn.
constexpr auto longestSync = 20ms;
/// A backlog longer than this is dropped. Otherwise the emulator would run too fast later, to catch up.
constexpr auto longestBacklog = 1s;
/// A timer on a machine that is not busy is late by less.
constexpr auto usualLateness = 10ms;

} // namespace

Pacer::Pacer(Emulator& emulator, Hooks hooks) : emulator_(emulator), hooks_(std::move(hooks)) {
    clock_.set({}, 1, true);
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.callOnTimeout([this] {
        timerSetFor_.reset();
        syncToWallClock();
        hooks_.woken();
    });
}

bool Pacer::isHalted() const {
    const SimulatedTarget* board = hooks_.board();
    return (board != nullptr && board->isHalted()) || hooks_.mustPause();
}

void Pacer::syncToWallClock() {
    const Instant target = clock_.now();
    if (const std::optional<Instant> deadline = hooks_.deadline(); deadline && *deadline <= target)
        hooks_.readWaiting();
    runUntil(std::max(target, emulator_.now()));
}

void Pacer::syncBeforeInput(Duration margin) {
    const Instant now = clock_.now();
    const std::optional<Instant> deadline = hooks_.deadline();
    runUntil(deadline && *deadline <= now ? std::max(emulator_.now(), *deadline - margin - 1us) : now);
}

bool Pacer::isRunningLate() const {
    const std::optional<Instant> deadline = hooks_.deadline();
    return deadline && clock_.now() - *deadline > usualLateness * clock_.speed();
}

void Pacer::runUntil(Instant target) {
    behind_ = false;
    if (clock_.paused() || isHalted())
        return;
    std::optional<ScaledClock::WallClock::time_point> deadline;
    for (timeline_.step(target); !behind_ && !timeline_.reached(target) && !isHalted();
         timeline_.step(target)) {
        const auto wallNow = ScaledClock::WallClock::now();
        deadline = deadline.value_or(wallNow + longestSync);
        behind_ = wallNow > deadline;
    }
    if (behind_ && clock_.wallTimeUntil(emulator_.now()) < -longestBacklog)
        clock_.anchor(emulator_.now());
}

void Pacer::fastForward(Instant limit, const std::function<bool()>& isDone) {
    while (emulator_.now() < limit && !isHalted() && !isDone())
        timeline_.step(limit);
    clock_.anchor(emulator_.now());
}

void Pacer::schedule(bool evenIfUnchanged) {
    if (isHalted())
        set(speed(), true);
    std::optional<Instant> next = behind_ ? emulator_.now() : timeline_.nextStop();
    if (const SimulatedTarget* board = hooks_.board(); board != nullptr && !behind_)
        next = board->nextWake(next, clock_.speed());
    if (clock_.paused())
        next.reset();
    if (std::exchange(timerSetFor_, next) == next && !evenIfUnchanged)
        return;
    if (next)
        timer_.start(
            std::max(0ms, std::chrono::ceil<std::chrono::milliseconds>(clock_.wallTimeUntil(*next))));
    else
        timer_.stop();
}

} // namespace serialglow
