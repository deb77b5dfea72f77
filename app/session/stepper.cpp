#include "app/session/stepper.h"

namespace serialglow {

namespace {

/// Counts received characters, so that a step can end at the next one.
struct CharacterCounter final : Listener {
    void onDisplayEvent(const DisplayEvent& event) override { count += event.character ? 1 : 0; }
    int count = 0;
};

} // namespace

void Stepper::setSpeed(double speed) {
    const bool paused = isPaused();
    const SyncScope sync(owner_);
    if (controlsTime())
        pacer_.set(speed, paused);
}

void Stepper::setPaused(bool paused) {
    const SyncScope sync(owner_);
    if (SimulatedTarget* board = hooks_.board())
        board->setHalted(paused);
    if (controlsTime())
        pacer_.set(pacer_.speed(), paused);
}

bool Stepper::hasScenarioEnded() const {
    const Playback* playback = hooks_.playback();
    return playback != nullptr && playback->finished();
}

bool Stepper::hasProgramEnded() const {
    if (hooks_.playback() != nullptr)
        return false;
    const RunState state = hooks_.board()->boardStatus().runState;
    return state == RunState::Crashed || state == RunState::Stopped;
}

void Stepper::stepByte() {
    constexpr auto longestSimulatedTime = 1h;
    constexpr auto longestWallTime = 1s;
    if (!controlsTime())
        return;
    const SyncScope sync(owner_);
    SimulatedTarget* board = hooks_.board();
    if (board != nullptr)
        board->setHalted(false);
    Emulator& emulator = owner_.emulator();
    CharacterCounter characters;
    emulator.addListener(characters);
    const Instant start = emulator.now();
    const auto deadline = ScaledClock::WallClock::now() + longestWallTime;
    pacer_.fastForward(start + longestSimulatedTime, [&] {
        // A program that has ended may still have a byte in its transmitter.
        return characters.count > 0 || hasScenarioEnded() || ScaledClock::WallClock::now() > deadline ||
               (hasProgramEnded() && !board->nextDue());
    });
    if (characters.count == 0 && !hasScenarioEnded() && !pacer_.isHalted())
        owner_.notice({Notice::Topic::Request,
                       hasProgramEnded()
                           ? "The program sends nothing more"
                           : QString::fromStdString("No byte came in " + roundedText(emulator.now() - start)),
                       Notice::Kind::Info});
    emulator.removeListener(characters);
    pacer_.set(pacer_.speed(), true);
}

void Stepper::skipToEnd(const std::function<bool()>& isCancelled) {
    const SyncScope sync(owner_);
    pacer_.fastForward(Instant::max(),
                       [&] { return hooks_.playback() == nullptr || hasScenarioEnded() || isCancelled(); });
}

} // namespace serialglow
