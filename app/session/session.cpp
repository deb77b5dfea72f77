#include "app/session/session.h"

#include <QScopeGuard>

#include <utility>

namespace serialglow {
namespace {

/// A simulation or a dense recording can need more than the machine has. The event loop must still get its
/// turn.
constexpr auto longestCatchUp = 20ms;
/// Beyond this backlog the lost time is given up, or a slower speed would race to make it good.
constexpr auto longestBacklog = 1s;
constexpr auto usbAdapterDelay = "16ms";

/// Counts received characters, so that a step can end at the next one.
struct SymbolCounter final : Listener {
    void onStep(const Step& step) override { count += step.symbol ? 1 : 0; }
    int count = 0;
};

} // namespace

Session::Session(const Settings& settings, SessionObserver& observer)
    : observer_(observer), chosen_(settings) {
    emulator_.install(chosen_);
    pace_.set({}, 1, true); // Time 0 is the first power-on that anyone sees.
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.callOnTimeout([this] {
        timerSetFor_.reset();
        catchUp();
        settle();
    });
}

Session::~Session() {
    if (activeLink() != nullptr)
        link_->finish();
    if (recorder_) {
        if (!playback_ || !playback_->finished())
            catchUp();
        recorder_->finish(emulator_.now());
        emulator_.removeListener(*recorder_); // A scenario lets go of its buttons as it ends.
    }
}

void Session::startObserving() {
    if (std::exchange(observed_, true))
        return;
    emulator_.addListener(observer_);
    pace_.set(emulator_.now(), 1, false);
}

void Session::joinLink() {
    timeline_.add(*link_);
    emulator_.addListener(*link_);
}

void Session::leaveLink() {
    timeline_.remove(*link_);
    emulator_.removeListener(*link_);
}

void Session::closeLink() {
    if (!link_)
        return;
    leaveLink();
    link_.reset();
}

void Session::setLink(const LinkOpener& open) {
    catchUp();
    if (playback_)
        installChosen();
    closeLink();
    pace_.set(emulator_.now(), 1, !observed_);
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
    if (linksTo(FarEnd::Simulation) && file.outline().isHost()) {
        leaveLink(); // Two hosts at once would garble each other.
        standsAside_ = true;
    }
    pace_.set(emulator_.now(), 1, false);
    playingRole_ = role; // Before the scenario's display powers on and sends a prompt.
    playback_ = std::make_unique<Playback>(std::move(file), role, part, emulator_, activeLink(),
                                           [this](const Notice& each) { notice(each); });
    playback_->setLooping(looping_);
    timeline_.add(*playback_);
    settle();
}

void Session::playToFirstByte(ScenarioFile file) {
    play(std::move(file), Playback::Role::Host);
    pace_.set(emulator_.now(), 1, true);
    stepByte();
}

void Session::endPlayback() {
    if (!playback_)
        return;
    timeline_.remove(*playback_);
    playback_.reset();
    playingRole_.reset();
    notice({Notice::Topic::Scenario});
    if (std::exchange(standsAside_, false)) {
        joinLink();
        link_->restart();
    }
    pace_.set(emulator_.now(), 1, false);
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
    dialogue_ = std::make_unique<Dialogue>(emulator_, hooksFor(link_.get()), std::move(answer));
    timeline_.add(*dialogue_);
    return *dialogue_;
}

void Session::tell(std::vector<std::string> lines) {
    catchUp();
    for (std::string& line : lines)
        dialogue_->add(std::move(line));
    catchUp();
    settle();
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
        pace_.set(emulator_.now(), speed, paused);
    settle();
}

void Session::stepByte() {
    // Simulated time, and that of whoever is waiting.
    constexpr auto longestStep = 1h;
    constexpr auto longestSearch = 1s;
    if (!playback_ && !linksTo(FarEnd::Simulation))
        return;
    catchUp();
    SymbolCounter symbols;
    emulator_.addListener(symbols);
    const Instant start = emulator_.now();
    const auto deadline = Pace::WallClock::now() + longestSearch;
    const auto hasEnded = [&] { return playback_ && playback_->finished(); };
    const auto isDead = [&] {
        return !playback_ && (link_->status().fate == Fate::Crashed || link_->status().fate == Fate::Stopped);
    };
    while (symbols.count == 0 && !hasEnded() && emulator_.now() < start + longestStep &&
           Pace::WallClock::now() < deadline) {
        // What a dying program has handed to its transmitter still goes out.
        if (isDead() && !link_->nextDue())
            break;
        timeline_.step(start + longestStep);
    }
    if (symbols.count == 0 && !hasEnded())
        notice({Notice::Topic::Request,
                isDead() ? "The program sends nothing more"
                         : QString::fromStdString("No byte came in " + roundedText(emulator_.now() - start)),
                Notice::Kind::News});
    emulator_.removeListener(symbols);
    pace_.set(emulator_.now(), pace_.speed(), true);
    settle();
}

void Session::skipToEnd(const std::function<bool()>& cancelled) {
    catchUp();
    while (playback_ && !playback_->finished() && !cancelled())
        timeline_.step(Instant::max());
    pace_.anchor(emulator_.now());
    settle();
}

void Session::record(const QString& path, Recorder::IfExists ifExists) {
    stopRecording();
    recorder_ = std::make_unique<Recorder>(path, ifExists, [this](const QString& why) {
        notice({Notice::Topic::Recording, why});
        QTimer::singleShot(0, &timer_, [this] { settle(); }); // The status has changed.
    });
    emulator_.addListener(*recorder_);
    notice({Notice::Topic::Recording});
}

void Session::stopRecording() {
    if (!recorder_)
        return;
    catchUp();
    recorder_->finish(emulator_.now());
    emulator_.removeListener(*recorder_);
    recorder_.reset();
    settle();
}

void Session::saveRecording() {
    if (!recorder_)
        return;
    const QString path = recorder_->path();
    catchUp();
    recorder_->finish(emulator_.now());
    const bool isWhole = !recorder_->hasFailed();
    stopRecording();
    if (isWhole)
        notice({Notice::Topic::Recording, "Saved the recording as " + path, Notice::Kind::News});
}

void Session::catchUp() {
    behind_ = false;
    if (pace_.paused())
        return;
    const Instant target = pace_.now();
    std::optional<Pace::WallClock::time_point> deadline;
    for (timeline_.step(target); !behind_ && !timeline_.reached(target); timeline_.step(target)) {
        const auto wallNow = Pace::WallClock::now();
        deadline = deadline.value_or(wallNow + longestCatchUp);
        behind_ = wallNow > deadline;
    }
    if (behind_ && pace_.wallTimeUntil(emulator_.now()) < -longestBacklog)
        pace_.anchor(emulator_.now());
}

void Session::settle() {
    if (activeLink() != nullptr)
        link_->flush();
    if (!observed_)
        return;
    schedule();
    observer_.onSettled(status(), emulator_);
}

void Session::schedule() {
    std::optional<Instant> next = behind_ ? emulator_.now() : timeline_.nextStop();
    if (activeLink() != nullptr && !behind_)
        next = link_->nextWake(next, pace_.speed());
    if (pace_.paused())
        next.reset();
    if (std::exchange(timerSetFor_, next) == next && !playback_)
        return;
    if (next)
        timer_.start(std::max(0ms, std::chrono::ceil<std::chrono::milliseconds>(pace_.wallTimeUntil(*next))));
    else
        timer_.stop();
}

SessionStatus Session::status() const {
    SessionStatus status{.link = linkStatus(),
                         .simulates = linksTo(FarEnd::Simulation),
                         .hasProgram = linksTo(FarEnd::Simulation) || standsAside_,
                         .paused = pace_.paused(),
                         .speed = pace_.speed()};
    if (playback_) {
        status.playback =
            playback_->finished() ? SessionStatus::Playback::Finished : SessionStatus::Playback::Running;
        status.playbackTitle = playback_->title();
        status.progress = playback_->progress();
    }
    if (recorder_ && recorder_->active())
        status.recording = recorder_->path();
    return status;
}

} // namespace serialglow
