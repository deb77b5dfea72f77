#include "app/window/controller/session_controller.h"

#include "app/files/playable_file.h"
#include "app/window/controller/link_manager.h"

#include <QDir>

namespace serialglow {
namespace {

/// "size=4x40, baud=1200": those of the user's settings that a demo does not keep.
QString settingsLeftOut(const Settings& users, const Settings& demos) {
    QStringList texts;
    for (const Assignment& setting : users.all()) {
        if (!users.isDefault(setting.name) && demos.value(setting.name) != setting.value)
            texts << QString::fromStdString(setting.name + "=" + setting.value);
    }
    return texts.join(", ");
}

} // namespace

SessionController::SessionController(Preferences& preferences)
    : preferences_(preferences), switches_([this](int number, bool down) {
          post([=](Session& session) {
              session.withBoard([=](SimulatedTarget& board) { board.press({std::nullopt, number}, down); });
          });
      }),
      links_(std::make_unique<LinkManager>(*this, preferences)) {
    connect(&session_, &SessionThread::updated, this, &SessionController::apply);
    preferences.whenSaved([this](const QString& error) { notify({Notice::Topic::Preferences, error}); });
}

SessionController::~SessionController() {
    preferences_.whenSaved({});
}

void SessionController::start(const RunOptions& options) {
    const DisplaySpec& display = options.display != nullptr ? *options.display : preferences_.display();
    Settings settings = preferences_.settings(display);
    std::optional<ScenarioFile> scenario = options.scenario(display);
    if (options.demo && options.settings.empty())
        scenario = ScenarioFile::demoOn(settings);
    if (scenario)
        settings = preferences_.settings(scenario->read().openingSettings().spec());
    for (const Assignment& change : options.settings)
        settings.set(change);
    LinkChoice link = options.link.value_or(preferences_.link());
    if (scenario && !options.link && std::holds_alternative<FirmwareChoice>(link))
        link = defaultLink();

    played_ = scenario;
    QString failure;
    const LinkOpener open = links_->begin(link, options.linkOptions);
    Q_EMIT linkChosen(link, options.link.has_value());
    session_.start(settings, [&](Session& session) {
        session.setUsualSpeed(options.speed);
        try {
            session.setLink(open);
        } catch (const std::runtime_error& error) {
            if (options.link)
                throw;
            failure = error.what();
        }
        session.startRecording(options.recording,
                               (scenario ? scenario->read().openingSettings() : settings).line());
        if (scenario)
            session.play(*scenario, Playback::Role::Host);
        else
            session.restart();
        if (options.findsBaud)
            session.withPort(&PortLink::findBaud);
    });
    notify({Notice::Topic::Preferences, preferences_.damage()});
    const auto* firmware = std::get_if<FirmwareChoice>(&link);
    if (firmware != nullptr && !failure.isEmpty())
        links_->openFirmware(*firmware); // The stored source does not build, but the user may fix it.
    else if (!failure.isEmpty())
        notify({Notice::Topic::Link, failure});
    if (firmware != nullptr && options.link && !isExample(*firmware))
        remember(firmware->path);
}

void SessionController::apply(const Update& update) {
    const SessionView before = std::exchange(view_, update);
    const bool hasNewWarnings = warnings_.apply(update);
    if (before.settings != view_.settings)
        Q_EMIT settingsChanged(settings());
    for (const Notice& notice : update.notices)
        notify(notice);
    if (before.status.link.detail != status().link.detail)
        notify({Notice::Topic::Link, status().link.detail});
    if (update.jumped)
        liveCommand_.clear();
    extendCommand(liveCommand_, update.rows);
    noteProgram();
    Q_EMIT updated(update);
    if (hasNewWarnings)
        Q_EMIT warningsChanged();
}

void SessionController::post(SessionThread::Job job, Notice::Topic topic) {
    notify({Notice::Topic::Request});
    session_.post(std::move(job), topic);
}

void SessionController::tryRequest(const std::function<void()>& work) {
    notify({Notice::Topic::Request});
    try {
        work();
    } catch (const std::runtime_error& error) {
        notify({Notice::Topic::Request, error.what()});
    }
}

void SessionController::chooseDisplay(const DisplaySpec& spec) {
    preferences_.setDisplay(spec);
    links_->keepDisplay();
    backToLive();
    post([settings = preferences_.settings(spec)](Session& session) {
        // Ask the session, because the window's copy may be out of date.
        if (&session.settings().spec() != &settings.spec())
            session.setDisplay(settings);
    });
}

void SessionController::changeSetting(const Assignment& change) {
    tryRequest([&] {
        const Assignment stored = Settings(settings()).set(change);
        if (status().playback == SessionStatus::Playback::None) {
            preferences_.setSetting(settings().spec(), stored);
            links_->keepDisplay();
        }
        post([stored](Session& session) {
            if (session.settings().value(stored.name) != stored.value)
                session.perform(stored);
        });
    });
}

const LinkChoice& SessionController::link() const {
    return links_->choice();
}

void SessionController::chooseLink(const LinkChoice& choice) {
    tryRequest([&] { links_->choose(choice); });
}

void SessionController::findBaud() {
    post([](Session& session) {
        session.stopPlaying();
        session.withPort(&PortLink::findBaud);
    });
}

void SessionController::clearWarnings() {
    warnings_.clear();
    post([](Session& session) { session.withPort(&PortLink::recheckRate); });
    Q_EMIT warningsChanged();
}

void SessionController::openProgram(const QString& path) {
    tryRequest([&] {
        remember(path);
        links_->openFirmware({QDir::cleanPath(path), links_->ownBoard()});
    });
}

void SessionController::openFile(const QString& path) {
    if (isMeantAsProgram(path))
        return openProgram(path);
    tryRequest([&] {
        remember(path);
        const ScenarioFile file = loadPlayable(path, settings());
        if (!file.info().checks.empty() && hasOwnProgram())
            Q_EMIT rubricOpened(path);
        else
            play(file);
    });
}

void SessionController::remember(const QString& path) {
    preferences_.noteOpened(path);
    Q_EMIT recentFilesChanged();
}

void SessionController::forgetRecentFiles() {
    preferences_.forgetRecentFiles();
    Q_EMIT recentFilesChanged();
}

OutputFile SessionController::approveOutput(const QString& path, OutputKind kind) const {
    OutputGuard guard;
    if (const ScenarioFile* played = playedFile())
        guard.addInputs({played->path()});
    if (const auto* firmware = std::get_if<FirmwareChoice>(&link()))
        guard.addInputs(firmware->files());
    guard.addOutput(status().recording);
    guard.addOutput(status().trace);
    return guard.approve(path, kind, IfExists::Overwrite);
}

void SessionController::runExample() {
    tryRequest([&] { links_->runExample(); });
}

bool SessionController::runsExample() const {
    return serialglow::runsExample(link());
}

bool SessionController::hasOwnProgram() const {
    const auto* firmware = std::get_if<FirmwareChoice>(&link());
    return failedBuild() ||
           (firmware != nullptr && !runsExample() && (firmware->opened || status().hasProgram));
}

std::shared_ptr<const OpenedProgram> SessionController::failedBuild() const {
    return links_->failedBuild() ? links_->failedBuild() : status().board.failedBuild;
}

QString SessionController::buildFailureText() const {
    const std::shared_ptr<const OpenedProgram> failed = failedBuild();
    if (!failed)
        return {};
    const QString errors =
        QString::fromStdString(counted(static_cast<std::int64_t>(failed->errorCount()), "error"));
    return (status().simulates
                ? "The old program is still running, because the new one has " + errors
                : "The program does not build. It has " + errors + ", and starts when you fix and save it") +
           ".\n" + QString::fromStdString(printableLines(failed->whyNot()));
}

void SessionController::noteProgram() {
    // While a scenario takes the program's place, the status has no program, although it is still open.
    const bool isSetAside = status().hasProgram && !status().simulates;
    const ProgramState now{isSetAside && notedProgram_ ? notedProgram_->running : status().board.program,
                           failedBuild(), hasOwnProgram()};
    if (std::exchange(notedProgram_, now) != now)
        Q_EMIT programChanged();
}

void SessionController::stepCaption(int direction) {
    backToLive();
    post([direction](Session& session) {
        if (const Playback* playback = session.playback())
            session.stepper().playCaption(
                std::max<std::int64_t>(1, playback->progress().caption + direction));
    });
}

const ScenarioFile* SessionController::playedFile() const {
    return played_ && status().playback != SessionStatus::Playback::None ? &*played_ : nullptr;
}

void SessionController::playDemo(StartMode startMode) {
    tryRequest([&] {
        // While a scenario plays, the settings are its own.
        const bool plays = status().playback != SessionStatus::Playback::None;
        const Settings users = plays ? preferences_.settings(settings().spec()) : settings();
        const ScenarioFile demo = ScenarioFile::demoOn(users);
        play(demo, startMode);
        if (const QString leftOut = settingsLeftOut(users, demo.read().openingSettings()); !leftOut.isEmpty())
            notifyInfo("The demo's lesson cannot use " + leftOut + ". Stop gives that back");
    });
}

void SessionController::play(const ScenarioFile& file, StartMode startMode) {
    played_ = file;
    links_->stopAwaitingProgram();
    backToLive();
    post([file, startMode](Session& session) {
        if (startMode == StartMode::AtFirstByte)
            session.playToFirstByte(file);
        else
            session.play(file, Playback::Role::Host);
    });
}

void SessionController::showPast(const TrafficRow& row, std::vector<TrafficRow> command) {
    past_ = row;
    pastCommand_ = std::move(command);
    Q_EMIT pastChanged();
}

void SessionController::follow(const JumpTarget& target) {
    if (std::holds_alternative<FailedCheck>(target))
        played_.reset();
    if (status().simulates || std::holds_alternative<FailedCheck>(target))
        Q_EMIT jumpRequested(target);
    else if (const auto* warning = std::get_if<WarningCount>(&target))
        Q_EMIT rowRequested(*warning);
}

void SessionController::backToLive() {
    if (std::exchange(past_, std::nullopt))
        Q_EMIT pastChanged();
}

} // namespace serialglow

#include "moc_session_controller.cpp"
