#include "app/session/session.h"

#include <utility>

namespace serialglow {
namespace {

constexpr auto usbAdapterDelay = "16ms";

} // namespace

Session::Session(const Settings& settings, SessionObserver& observer)
    : observer_(observer), chosen_(settings),
      pacer_(emulator_, {.board = [this] { return activeBoard(); },
                         .mustPause = [this] { return stepper_.isAtEndOfCaption(); },
                         .deadline = [this] { return deadline(); },
                         .readWaiting = [this] { link_.port->readWaiting(); },
                         .woken = [this] { flushAndReschedule(); }}),
      stepper_(*this, pacer_, {[this] { return activeBoard(); }, [this] { return playback_.get(); }}),
      recordings_(
          emulator_, [this](const Notice& each) { notice(each); }, [this] { flushAndReschedule(); }) {
    emulator_.install(chosen_);
}

Session::~Session() {
    if (SimulatedTarget* board = activeBoard())
        board->finish();
    if (recordings_.areActive() && (!playback_ || !playback_->finished()))
        syncToWallClock();
    recordings_.stopAll(); // Before a scenario lets go of its buttons as it ends.
}

void Session::startObserving() {
    if (std::exchange(observed_, true))
        return;
    emulator_.addListener(observer_);
    pacer_.resetSpeed();
}

void Session::joinLink() {
    pacer_.add(*link_.get());
    emulator_.addListener(*link_.get());
}

void Session::leaveLink() {
    pacer_.remove(*link_.get());
    emulator_.removeListener(*link_.get());
}

void Session::closeLink() {
    if (link_.get() == nullptr)
        return;
    recordings_.saveTrace(); // It names the signals of one link.
    leaveLink();
    link_ = {};
    emulator_.discardFuture();
}

void Session::setLink(const LinkOpener& open) {
    const SyncScope sync(*this);
    if (playback_)
        installChosen();
    closeLink();
    pacer_.resetSpeed(!observed_);
    notice({Notice::Topic::Link});
    notice({Notice::Topic::Program});
    link_ = open(*this);
    if (link_.get() == nullptr)
        return;
    joinLink();
    // A display that is connected to a board or a cable restarts, and sends its prompt.
    if (observed_ && (link_.board || isCable()))
        installChosen();
}

void Session::replaceLink(const LinkOpener& open) {
    stopPlaying(); // A port opens in the format of the display.
    OpenedLink opened = open(*this);
    setLink([&](SimulationOwner& /*owner*/) { return std::move(opened); });
}

LinkStatus Session::linkStatus() const {
    return activeLink() != nullptr ? activeLink()->status() : LinkStatus{};
}

BoardStatus Session::boardStatus() const {
    return activeBoard() != nullptr ? activeBoard()->boardStatus() : BoardStatus{};
}

void Session::withPort(void (PortLink::*work)()) {
    const SyncScope sync(*this);
    if (link_.port)
        std::invoke(work, *link_.port);
}

void Session::withBoard(const std::function<void(SimulatedTarget&)>& work) {
    const SyncScope sync(*this);
    if (link_.board)
        work(*link_.board);
}

void Session::installChosen() {
    startObserving();
    endPlayback();
    Settings settings = chosen_;
    if (isCable() && settings.has(adapterDelaySetting) && settings.isDefault(adapterDelaySetting))
        settings.set({std::string(adapterDelaySetting), usbAdapterDelay});
    emulator_.install(settings);
}

/// Both must restart together. If one were left in the middle of a command, the other would lose step.
void Session::restartDisplayAndBoard() {
    if (observed_ && activeBoard() != nullptr)
        link_.board->restart();
    installChosen();
}

void Session::setDisplay(const Settings& settings) {
    const SyncScope sync(*this);
    chosen_ = settings;
    restartDisplayAndBoard();
}

void Session::restart() {
    const SyncScope sync(*this);
    stepper_.cancelSeeking();
    if (playback_)
        playback_->restart();
    else
        restartDisplayAndBoard();
}

void Session::restartAsNew() {
    if (playback_ || activeBoard() == nullptr)
        return restart();
    const SyncScope sync(*this);
    link_.board->powerOn(chosen_);
    installChosen();
}

void Session::perform(const Action& action) {
    const SyncScope sync(*this);
    emulator_.perform(action);
    if (const auto* change = std::get_if<Assignment>(&action); change != nullptr && !playback_)
        chosen_.set(*change);
}

void Session::send(const Bytes& bytes) {
    const SyncScope sync(*this);
    for (const std::uint8_t byte : bytes) {
        emulator_.receive({byte});
        afterCharacter();
    }
}

void Session::play(ScenarioFile file, Playback::Role role, TestCase testCase) {
    const SyncScope sync(*this);
    startObserving();
    endPlayback();
    // Checks give points to the program, so the program keeps running for a scenario that has checks.
    if (activeBoard() != nullptr && role == Playback::Role::Host && file.info().isHost() &&
        file.info().checks.empty()) {
        leaveLink(); // Two hosts at once would garble each other.
        isBoardDetached_ = true;
    }
    pacer_.resetSpeed();
    playingRole_ = role; // Before the scenario's display powers on and sends a prompt.
    playedBoard_ =
        file.info().board.empty() ? std::nullopt : std::optional(BoardSetup().with(file.info().board));
    playback_ =
        std::make_unique<Playback>(std::move(file), role, std::move(testCase), emulator_, link_.port.get(),
                                   activeBoard(), [this](const Notice& each) { notice(each); });
    playback_->setLooping(looping_);
    pacer_.add(*playback_);
}

void Session::playToFirstByte(ScenarioFile file) {
    play(std::move(file), Playback::Role::Host);
    pacer_.resetSpeed(true);
    stepper_.stepByte();
}

void Session::endPlayback() {
    if (!playback_)
        return;
    stepper_.cancelSeeking();
    pacer_.remove(*playback_);
    playback_.reset();
    playingRole_.reset();
    notice({Notice::Topic::Scenario});
    if (std::exchange(isBoardDetached_, false)) {
        joinLink();
        link_.board->restart();
    }
    pacer_.resetSpeed();
}

void Session::stopPlaying() {
    if (playback_)
        setDisplay(Settings(chosen_));
}

void Session::setLooping(bool looping) {
    const SyncScope sync(*this);
    looping_ = looping;
    if (playback_)
        playback_->setLooping(looping);
}

void Session::stopAwaitingHost() {
    const SyncScope sync(*this);
    yieldToHost();
}

void Session::plugBackIn() {
    if (link_.port && !isCable())
        link_.port->setPlugged(true);
}

void Session::noteHostEnd(HostEnd end) {
    const SyncScope sync(*this);
    if (playback_)
        playback_->noteHostEnd(end);
    syncToWallClock();
}

const ControlInterpreter&
Session::startControl(std::function<void(const ControlInterpreter::Answer&)> answer) {
    interpreter_ = std::make_unique<ControlInterpreter>(
        emulator_, hooksFor(link_.port.get(), link_.board.get()), std::move(answer),
        [this] { return isLinkBusy() || hasLateBytes(); });
    pacer_.add(*interpreter_);
    return *interpreter_;
}

void Session::addControlLines(std::vector<std::string> lines) {
    takeInWaitingBytes();
    for (std::string& line : lines)
        interpreter_->add(std::move(line));
    const SyncScope sync(*this);
}

void Session::takeInWaitingBytes() {
    if (link_.port)
        link_.port->readWaiting();
    const SyncScope sync(*this);
}

std::optional<Instant> Session::deadline() const {
    if (!link_.port || !servesHost())
        return std::nullopt;
    return earliest(playback_ ? playback_->nextDue() : std::nullopt,
                    interpreter_ ? interpreter_->nextDue() : std::nullopt);
}

bool Session::servesHost() const {
    return playingRole_ != Playback::Role::Host;
}

void Session::yieldToHost() {
    if (servesHost()) {
        if (playback_)
            playback_->noteHostHasCome();
        return;
    }
    const QString interrupted = playback_->finished() ? "" : playback_->title();
    installChosen();
    if (!interrupted.isEmpty())
        notice({Notice::Topic::Scenario,
                "The " + interrupted + " has stopped, because a host is using the port", Notice::Kind::Info});
}

void Session::afterCharacter() {
    if (playback_)
        playback_->checkMidBurst();
    if (interpreter_)
        interpreter_->checkMidBurst();
}

void Session::followRestart() {
    stepper_.cancelSeeking();
    if (isBoardDetached_) // Like a host that connects, a program that is saved takes the display back.
        installChosen();
    else if (playback_)
        playback_->restart();
    else
        emulator_.install(Settings(emulator_.settings()));
}

void Session::resumeTime(Duration headStart) {
    constexpr auto longestFastForward = 100ms;
    stepper_.cancelSeeking();
    pacer_.set(pacer_.speed(), false);
    const auto deadline = ScaledClock::WallClock::now() + longestFastForward;
    pacer_.fastForward(emulator_.now() + headStart, [&] { return ScaledClock::WallClock::now() > deadline; });
}

void Session::endScenario() {
    if (isBoardDetached_)
        return installChosen();
    if (!playback_)
        return;
    if (!playback_->finished())
        notice({Notice::Topic::Request,
                "The " + playback_->title() + " has stopped. Its presses so far will be replayed",
                Notice::Kind::Info});
    stepper_.cancelSeeking();
    pacer_.remove(*playback_); // Its verdict stays visible.
    playback_.reset();
    playingRole_.reset();
}

void Session::startRecording(const RecordingChoice& choice, const LineFormat& line) {
    const SyncScope sync(*this);
    recordings_.start(choice, line, link_.board != nullptr, [this]() -> const BoardSetup* {
        if (link_.board)
            return &link_.board->setup();
        return playingRole_ && playedBoard_ ? &*playedBoard_ : nullptr;
    });
}

void Session::stopRecording(void (Recordings::*how)()) {
    if (!recordings_.areActive())
        return;
    const SyncScope sync(*this);
    std::invoke(how, recordings_);
}

void Session::flushAndReschedule() {
    if (Link* link = activeLink())
        link->flush();
    if (!observed_)
        return;
    pacer_.schedule(playback_ != nullptr);
    observer_.onBatchDone(status(), emulator_);
}

SessionStatus Session::status() const {
    SessionStatus status{.link = linkStatus(),
                         .board = boardStatus(),
                         .simulates = activeBoard() != nullptr,
                         .hasProgram = link_.board != nullptr,
                         .paused = pacer_.isPaused(),
                         .speed = pacer_.speed()};
    if (playback_) {
        status.playback =
            playback_->finished() ? SessionStatus::Playback::Finished : SessionStatus::Playback::Running;
        status.playbackTitle = playback_->title();
        status.progress = playback_->progress();
    }
    status.recording = recordings_.scenarioPath();
    status.trace = recordings_.tracePath();
    status.isInPast = emulator_.isInPast();
    return status;
}

} // namespace serialglow
