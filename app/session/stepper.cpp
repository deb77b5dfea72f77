#include "app/session/stepper.h"

#include <QDeadlineTimer>

namespace serialglow {

namespace {

/// Counts received characters, so that a step can end at the next one.
struct CharacterCounter final : Listener {
    void onDisplayEvent(const DisplayEvent& event) override { count += event.character ? 1 : 0; }
    int count = 0;
};

} // namespace

Stepper::Stepper(SimulationOwner& owner, Pacer& pacer, Hooks hooks)
    : owner_(owner), pacer_(pacer), hooks_(std::move(hooks)) {
    nextTurn_.setSingleShot(true);
    nextTurn_.callOnTimeout([this] {
        try {
            const SyncScope sync(owner_);
            continueSeeking();
        } catch (const InputError& error) { // GDB has taken the board meanwhile.
            owner_.notice({Notice::Topic::Request, error.what()});
        }
    });
}

void Stepper::setSpeed(double speed) {
    const bool paused = isPaused();
    const SyncScope sync(owner_);
    if (controlsTime())
        pacer_.set(speed, paused);
}

void Stepper::setPaused(bool paused) {
    const SyncScope sync(owner_);
    cancelSeeking();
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
    cancelSeeking();
    SimulatedTarget* board = hooks_.board();
    if (board != nullptr)
        board->setHalted(false);
    const Playback* playback = hooks_.playback();
    const std::int64_t shownCaption = playback != nullptr ? playback->progress().caption : 0;
    const auto wouldSkipCaption = [&] {
        return playback != nullptr && playback->isBeforeCaption() &&
               playback->progress().caption > shownCaption;
    };
    Emulator& emulator = owner_.emulator();
    CharacterCounter characters;
    emulator.addListener(characters);
    const Instant start = emulator.now();
    const auto deadline = ScaledClock::WallClock::now() + longestWallTime;
    pacer_.fastForward(start + longestSimulatedTime, [&] {
        // A program that has ended may still have a byte in its transmitter.
        return characters.count > 0 || wouldSkipCaption() || hasScenarioEnded() ||
               ScaledClock::WallClock::now() > deadline || (hasProgramEnded() && !board->nextDue());
    });
    if (characters.count == 0 && !wouldSkipCaption() && !hasScenarioEnded() && !pacer_.isHalted())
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

void Stepper::playCaption(std::int64_t number) {
    const SyncScope sync(owner_);
    Playback* playback = hooks_.playback();
    if (playback == nullptr)
        return;
    if (number <= playback->progress().caption)
        playback->restart();
    startSeeking({[number](const Playback& played) { return played.progress().caption >= number; },
                  [this, number] {
                      setPaused(false);
                      playedCaption_ = number;
                  }});
}

bool Stepper::isAtEndOfCaption() const {
    const Playback* playback = hooks_.playback();
    return playedCaption_ != 0 && playback != nullptr && playback->isBeforeCaption() &&
           playback->progress().caption == playedCaption_;
}

void Stepper::seek(double share) {
    const SyncScope sync(owner_);
    Playback* playback = hooks_.playback();
    if (playback == nullptr)
        return;
    const auto hasArrived = [share](const Playback& played) {
        return played.progress().shareAt(played.elapsed()).value_or(1) >= share;
    };
    if (hasArrived(*playback) || playback->hasEnded())
        playback->restart();
    Seek wanted{hasArrived,
                seek_ ? seek_->onArrival : [this, wasPaused = isPaused()] { setPaused(wasPaused); }};
    if (const std::optional<Duration> duration = playback->progress().duration)
        wanted.limit =
            owner_.emulator().now() - playback->elapsed() + std::chrono::ceil<Duration>(*duration * share);
    startSeeking(std::move(wanted));
}

void Stepper::runToFailure() {
    const SyncScope sync(owner_);
    startSeeking({[](const Playback& /*played*/) { return false; },
                  [this] {
                      owner_.emulator().perform(Caption{}); // It would stay while the program runs on.
                      owner_.endScenario();
                      setPaused(true);
                  }});
}

void Stepper::cancelSeeking() {
    seek_.reset();
    playedCaption_ = 0;
}

void Stepper::startSeeking(Seek seek) {
    cancelSeeking();
    seek_ = std::move(seek);
    continueSeeking();
}

void Stepper::continueSeeking() {
    constexpr auto longestTurn = 50ms;
    const Playback* playback = hooks_.playback();
    if (!seek_ || playback == nullptr)
        return;
    const Seek wanted = *std::exchange(seek_, std::nullopt);
    const auto hasArrived = [&] {
        return playback->hasEnded() || owner_.emulator().now() >= wanted.limit ||
               wanted.hasArrived(*playback);
    };
    pacer_.set(pacer_.speed(), true);
    for (const QDeadlineTimer turn(longestTurn); !hasArrived() && !turn.hasExpired();) {
        if (SimulatedTarget* board = hooks_.board())
            board->setHalted(false); // A breakpoint on the way must not end the seeking.
        pacer_.fastForward(wanted.limit, [&] { return hasArrived() || turn.hasExpired(); });
    }
    if (hasArrived())
        return wanted.onArrival();
    seek_ = wanted;
    nextTurn_.start(0);
}

} // namespace serialglow
