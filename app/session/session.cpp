#include "app/session/session.h"

#include <QScopeGuard>

#include <utility>

namespace serialglow {
namespace {

constexpr auto usbAdapterDelay = "16ms";

/// Counts received characters, so that a step can end at the next one.
struct SymbolCounter final : Listener {
    void onStep(const Step& step) override { count += step.symbol ? 1 : 0; }
    int count = 0;
};

} // namespace

Session::Session(const Settings& settings, SessionObserver& observer)
    : observer_(observer), chosen_(settings),
      pacer_(emulator_,
             {[this] { return activeLink(); }, [this] { return deadline(); }, [this] { settle(); }}),
      recordings_(
          emulator_, [this](const Notice& each) { notice(each); }, [this] { settle(); }) {
    emulator_.install(chosen_);
}

Session::~Session() {
    if (activeLink() != nullptr)
        link_->finish();
    if (recordings_.areActive() && (!playback_ || !playback_->finished()))
        catchUp();
    recordings_.stopAll(); // Before a scenario lets go of its buttons as it ends.
}

void Session::startObserving() {
    if (std::exchange(observed_, true))
        return;
    emulator_.addListener(observer_);
    pacer_.set(1, false);
}

void Session::joinLink() {
    pacer_.add(*link_);
    emulator_.addListener(*link_);
}

void Session::leaveLink() {
    pacer_.remove(*link_);
    emulator_.removeListener(*link_);
}

void Session::closeLink() {
    if (!link_)
        return;
    recordings_.saveTrace(); // It names the signals of one link.
    leaveLink();
    link_.reset();
    emulator_.leavePast();
}

void Session::setLink(const LinkOpener& open) {
    catchUp();
    if (playback_)
        installChosen();
    closeLink();
    pacer_.set(1, !observed_);
    const auto settleAfterwards = qScopeGuard([this] { settle(); });
    notice({Notice::Topic::Link});
    notice({Notice::Topic::Program});
    link_ = open(*this);
    if (!link_)
        return;
    joinLink();
    // A display that is plugged into a board or a cable starts afresh, with its prompt.
    if (observed_ && !linksTo(FarEnd::Program))
        installChosen();
}

void Session::replaceLink(const LinkOpener& open) {
    stopPlaying(); // A port opens in the format of the display.
    std::unique_ptr<Link> opened = open(*this);
    setLink([&](LinkOwner& /*owner*/) { return std::move(opened); });
}

LinkStatus Session::linkStatus() const {
    return activeLink() != nullptr ? link_->status() : LinkStatus{};
}

void Session::installChosen() {
    startObserving();
    endPlayback();
    Settings settings = chosen_;
    if (linksTo(FarEnd::Cable) && settings.has(adapterDelaySetting) &&
        settings.isDefault(adapterDelaySetting))
        settings.set({std::string(adapterDelaySetting), usbAdapterDelay});
    emulator_.install(settings);
}

/// Both together: a host or a display that is left in mid-command would put the other out of step.
void Session::startAfresh() {
    if (observed_ && activeLink() != nullptr)
        link_->restart();
    installChosen();
}

void Session::setDisplay(const Settings& settings) {
    catchUp();
    chosen_ = settings;
    startAfresh();
    settle();
}

void Session::restart() {
    catchUp();
    if (playback_)
        playback_->restart();
    else
        startAfresh();
    settle();
}

void Session::restartAsNew() {
    if (playback_ || !linksTo(FarEnd::Simulation))
        return restart();
    catchUp();
    link_->bench()->powerOn(chosen_, false);
    installChosen();
    settle();
}

void Session::perform(const Action& action) {
    catchUp();
    emulator_.perform(action);
    if (const auto* change = std::get_if<Assignment>(&action); change != nullptr && !playback_)
        chosen_.set(*change);
    settle();
}

void Session::send(const Bytes& bytes) {
    catchUp();
    for (const std::uint8_t byte : bytes) {
        emulator_.receive({byte});
        afterSymbol();
    }
    settle();
}

void Session::play(ScenarioFile file, Playback::Role role, Part part) {
    catchUp();
    startObserving();
    endPlayback();
    // Checks give points to the program, so the program keeps running for a scenario that has checks.
    if (linksTo(FarEnd::Simulation) && file.outline().isHost() && file.outline().checks.empty()) {
        leaveLink(); // Two hosts at once would garble each other.
        standsAside_ = true;
    }
    pacer_.set(1, false);
    playingRole_ = role; // Before the scenario's display powers on and sends a prompt.
    playback_ = std::make_unique<Playback>(std::move(file), role, part, emulator_, activeLink(),
                                           [this](const Notice& each) { notice(each); });
    playback_->setLooping(looping_);
    pacer_.add(*playback_);
    settle();
}

void Session::playToFirstByte(ScenarioFile file) {
    play(std::move(file), Playback::Role::Host);
    pacer_.set(1, true);
    stepByte();
}

void Session::endPlayback() {
    if (!playback_)
        return;
    pacer_.remove(*playback_);
    playback_.reset();
    playingRole_.reset();
    notice({Notice::Topic::Scenario});
    if (std::exchange(standsAside_, false)) {
        joinLink();
        link_->restart();
    }
    pacer_.set(1, false);
}

void Session::stopPlaying() {
    if (playback_)
        setDisplay(Settings(chosen_));
}

void Session::setLooping(bool looping) {
    catchUp();
    looping_ = looping;
    if (playback_)
        playback_->setLooping(looping);
    settle();
}

void Session::stopAwaitingHost() {
    catchUp();
    yieldToHost();
    settle();
}

void Session::plugBackIn() {
    if (linksTo(FarEnd::Program))
        link_->setPlugged(true);
}

void Session::noteHostEnd(HostEnd end) {
    catchUp();
    if (playback_)
        playback_->noteHostEnd(end);
    catchUp();
    settle();
}

const Dialogue& Session::openDialogue(std::function<void(const Dialogue::Answer&)> answer) {
    dialogue_ = std::make_unique<Dialogue>(emulator_, hooksFor(link_.get()), std::move(answer),
                                           [this] { return isLinkBusy(); });
    pacer_.add(*dialogue_);
    return *dialogue_;
}

void Session::tell(std::vector<std::string> lines) {
    takeInWaitingBytes();
    for (std::string& line : lines)
        dialogue_->add(std::move(line));
    catchUp();
    settle();
}

void Session::takeInWaitingBytes() {
    if (activeLink() != nullptr)
        link_->readWaiting();
    catchUp();
    settle();
}

std::optional<Instant> Session::deadline() const {
    if (activeLink() == nullptr || linksTo(FarEnd::Simulation) || !servesHost())
        return std::nullopt;
    return earliest(playback_ ? playback_->nextDue() : std::nullopt,
                    dialogue_ ? dialogue_->nextDue() : std::nullopt);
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
                "The " + interrupted + " has stopped, because a host is using the port", Notice::Kind::News});
}

void Session::afterSymbol() {
    if (playback_)
        playback_->glance();
    if (dialogue_)
        dialogue_->glance();
}

void Session::followRestart() {
    if (standsAside_) // Like a host that connects, a program that is saved takes the display back.
        installChosen();
    else if (playback_)
        playback_->restart();
    else
        emulator_.install(Settings(emulator_.settings()));
}

void Session::setPace(double speed, bool paused) {
    catchUp();
    if (playback_ || linksTo(FarEnd::Simulation))
        pacer_.set(speed, paused);
    settle();
}

void Session::setPaused(bool paused) {
    catchUp();
    const auto settleAfterwards = qScopeGuard([this] { settle(); });
    if (activeLink() != nullptr)
        link_->setHalted(paused);
    setPace(pacer_.speed(), paused);
}

void Session::runOn(Duration headStart) {
    constexpr auto longestHurry = 100ms;
    pacer_.set(pacer_.speed(), false);
    const auto deadline = Pace::WallClock::now() + longestHurry;
    pacer_.hurry(emulator_.now() + headStart, [&] { return Pace::WallClock::now() > deadline; });
}

void Session::endScenario() {
    if (standsAside_)
        return installChosen();
    if (!playback_)
        return;
    if (!playback_->finished())
        notice({Notice::Topic::Request,
                "The " + playback_->title() + " has stopped. What it has pressed so far is replayed",
                Notice::Kind::News});
    pacer_.remove(*playback_); // Its verdict stays on show.
    playback_.reset();
    playingRole_.reset();
}

void Session::stepByte() {
    // Simulated time, and that of whoever is waiting.
    constexpr auto longestStep = 1h;
    constexpr auto longestSearch = 1s;
    if (!playback_ && !linksTo(FarEnd::Simulation))
        return;
    catchUp();
    if (activeLink() != nullptr)
        link_->setHalted(false);
    SymbolCounter symbols;
    emulator_.addListener(symbols);
    const Instant start = emulator_.now();
    const auto deadline = Pace::WallClock::now() + longestSearch;
    const auto hasEnded = [&] { return playback_ && playback_->finished(); };
    const auto isDead = [&] {
        return !playback_ && (link_->status().fate == Fate::Crashed || link_->status().fate == Fate::Stopped);
    };
    pacer_.hurry(start + longestStep, [&] {
        // What a dying program has handed to its transmitter still goes out.
        return symbols.count > 0 || hasEnded() || Pace::WallClock::now() > deadline ||
               (isDead() && !link_->nextDue());
    });
    if (symbols.count == 0 && !hasEnded() && !pacer_.isHalted())
        notice({Notice::Topic::Request,
                isDead() ? "The program sends nothing more"
                         : QString::fromStdString("No byte came in " + roundedText(emulator_.now() - start)),
                Notice::Kind::News});
    emulator_.removeListener(symbols);
    pacer_.set(pacer_.speed(), true);
    settle();
}

void Session::skipToEnd(const std::function<bool()>& cancelled) {
    catchUp();
    pacer_.hurry(Instant::max(), [&] { return !playback_ || playback_->finished() || cancelled(); });
    settle();
}

void Session::startRecording(const RecordingChoice& choice, const LineFormat& line) {
    catchUp();
    recordings_.start(choice, line, link_ && link_->farEnd() == FarEnd::Simulation);
    settle();
}

void Session::stopRecording(void (Recordings::*how)()) {
    if (!recordings_.areActive())
        return;
    catchUp();
    std::invoke(how, recordings_);
    settle();
}

void Session::settle() {
    if (activeLink() != nullptr)
        link_->flush();
    if (!observed_)
        return;
    pacer_.schedule(playback_ != nullptr);
    observer_.onSettled(status(), emulator_);
}

SessionStatus Session::status() const {
    SessionStatus status{.link = linkStatus(),
                         .simulates = linksTo(FarEnd::Simulation),
                         .hasProgram = linksTo(FarEnd::Simulation) || standsAside_,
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
