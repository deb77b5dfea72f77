#include "app/window/main_window.h"

#include "app/board/board_link.h"
#include "app/files/output_file.h"
#include "app/files/playable_file.h"
#include "app/toolchain/file_kinds.h"
#include "app/toolchain/open_program.h"
#include "app/window/docks.h"
#include "app/window/file_prompts.h"
#include "app/window/help_viewer.h"
#include "app/window/link_bar.h"
#include "app/window/stage.h"
#include "core/catalog.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QDropEvent>
#include <QMessageBox>
#include <QMimeData>

namespace serialglow {

void MainWindow::reportingErrors(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        stage_->showMessage(error.what());
    }
}

void MainWindow::connectFileCommands() {
    const auto on = [this](QAction* action, const std::function<void()>& work) {
        connect(action, &QAction::triggered, this, [this, work] { reportingErrors(work); });
    };
    const auto displayId = [this] { return toQt(settings_->spec().id); };
    on(actions_.openScenario, [this] { openFile(askForScenario(this)); });
    on(actions_.openFirmware, [this] { openProgram(askForProgram(this)); });
    on(actions_.openProject, [this] { openProgram(askForFolder(this)); });
    on(actions_.record, [this] { setRecording(actions_.record->isChecked()); });
    on(actions_.saveTraffic, [this, displayId] {
        // Taken first: traffic goes on while the dialog is open.
        const std::string scenario = scenarioOf(docks_->traffic->rows());
        if (scenario.empty())
            throw InputError("There is no traffic to save");
        if (const QString path = askWhereToSave(this, "Save the traffic", displayId() + ".scenario");
            !path.isEmpty())
            saveFile(path, QByteArray::fromStdString(scenario));
    });
    on(actions_.savePicture, [this, displayId] {
        const QImage picture = stage_->picture();
        if (const QString path = askWhereToSave(this, "Save the display", displayId() + ".png");
            !path.isEmpty())
            savePng(path, picture);
    });
    on(actions_.copyPicture, [this] { QGuiApplication::clipboard()->setImage(stage_->picture()); });
    on(actions_.quit, [] { QApplication::closeAllWindows(); });
    on(actions_.exampleFirmware, [this] { runExampleFirmware(); });
    on(actions_.protocolHelp, [this, displayId] { showHelp(displayId()); });
    on(actions_.windowHelp, [this] { showHelp("window"); });
    on(actions_.about, [this] {
        QMessageBox::about(this, "About SerialGlow",
                           "SerialGlow " SERIALGLOW_VERSION
                           "\nAn emulator of RS-232 displays, built with Qt.");
    });
}

void MainWindow::connectSessionCommands() {
    const auto forward = [this](QAction* action, const SessionThread::Job& job) {
        connect(action, &QAction::triggered, this, [this, job] { session_.post(job); });
    };
    forward(actions_.powerCycle, [](Session& session) { session.perform(PowerCycle{}); });
    forward(actions_.step, &Session::stepByte);
    forward(actions_.restart, &Session::restart);
    forward(actions_.stop, &Session::stopPlaying);
    connect(actions_.demo, &QAction::triggered, this,
            [this] { play([spec = &settings_->spec()] { return ScenarioFile::demo(*spec); }); });
    connect(actions_.loop, &QAction::triggered, this,
            [this](bool on) { session_.post([on](Session& session) { session.setLooping(on); }); });
    connect(actions_.pause, &QAction::triggered, this,
            [this](bool on) { session_.post([on](Session& session) { session.setPaused(on); }); });
    connect(stage_, &Stage::speedChosen, this,
            [this](double speed) { session_.post([speed](Session& session) { session.setSpeed(speed); }); });
    const auto operateBoard = [this](auto work) {
        session_.post([work](Session& session) { session.operate<BoardLink>(work); });
    };
    connect(&stage_->board(), &BoardPanel::switched, this, [operateBoard](int number, bool down) {
        operateBoard([number, down](BoardLink& board) { board.press({std::nullopt, number}, down); });
    });

    const auto send = [this](const Bytes& bytes) {
        session_.post([bytes](Session& session) { session.send(bytes); });
    };
    connect(docks_->sendBox, &SendBox::send, this, send);
    connect(docks_->builder, &SegmentBuilder::send, this, send);

    const auto pick = [this](qsizetype index) { chooseDisplay(catalog()[static_cast<std::size_t>(index)]); };
    connect(displayPicker_, &QComboBox::activated, this, pick);
    connect(actions_.displays, &QActionGroup::triggered, this,
            [this, pick](QAction* action) { pick(actions_.displays->actions().indexOf(action)); });
    connect(docks_->settings, &SettingsPanel::changed, this, &MainWindow::changeSetting);

    connect(linkBar_, &LinkBar::chosen, this, &MainWindow::chooseLink);
    connect(linkBar_, &LinkBar::mistake, stage_, &Stage::showMessage);
    connect(linkBar_, &LinkBar::baudChosen, this, [this](const QString& baud) {
        changeSetting({"baud", baud.toStdString()});
    });
    connect(linkBar_, &LinkBar::wiringChosen, this, [this, operateBoard](const FirmwareChoice& choice) {
        preferences_.setLink(choice);
        operateBoard([wiring = choice.board.wiring](BoardLink& board) { board.setWiring(wiring); });
    });
}

void MainWindow::connectViewCommands() {
    connect(actions_.colours, &QActionGroup::triggered, this, [this](QAction* action) {
        preferences_.setValue("view/colour", actions_.colours->actions().indexOf(action));
        applyLook();
    });
    connect(actions_.light, &QAction::toggled, this, [this](bool light) {
        preferences_.setValue("view/light", light);
        applyLook();
    });
    connect(actions_.mute, &QAction::toggled, this, [this](bool muted) {
        preferences_.setValue("sound/muted", muted);
        buzzer_.setMuted(muted);
    });
    connect(actions_.present, &QAction::toggled, this, &MainWindow::setPresenting);
    connect(actions_.leave, &QAction::triggered, this, [this] {
        if (stage_->showsPast())
            docks_->traffic->backToLive();
        else
            actions_.present->setChecked(false);
    });
    connect(docks_->traffic, &TrafficPanel::rowChosen, this,
            [this](const TrafficRow* row) { stage_->showPast(row); });
}

void MainWindow::chooseDisplay(const DisplaySpec& spec) {
    preferences_.setDisplay(spec);
    docks_->traffic->backToLive();
    stage_->showMessage({});
    session_.post([settings = preferences_.settings(spec)](Session& session) {
        // Only the session knows for sure: the window's picture of it may be a moment old.
        if (&session.settings().spec() != &settings.spec())
            session.setDisplay(settings);
    });
}

void MainWindow::changeSetting(const Assignment& change) {
    try {
        Settings changed = *settings_;
        const Assignment stored = changed.set(change);
        if (sessionStatus_.playback == SessionStatus::Playback::None)
            preferences_.setSetting(changed.spec(), stored);
        session_.post([stored](Session& session) {
            if (session.settings().value(stored.name) != stored.value)
                session.perform(stored);
        });
    } catch (const InputError& error) {
        stage_->showMessage(error.what());
    }
}

void MainWindow::chooseLink(const LinkChoice& choice) {
    if (const auto* firmware = std::get_if<FirmwareChoice>(&choice); firmware != nullptr && !firmware->opened)
        return openFirmware(*firmware);
    awaitedProgram_.reset();
    preferences_.setLink(choice);
    // Picking the open port again must not throw its host out.
    const bool sameVirtualPort = std::holds_alternative<PtyChoice>(choice) &&
                                 std::holds_alternative<PtyChoice>(link_) &&
                                 sessionStatus_.link.state != LinkStatus::State::None;
    if (!sameVirtualPort)
        useLink(choice);
}

void MainWindow::useLink(const LinkChoice& choice) {
    awaitedProgram_.reset();
    link_ = choice;
    awaitsFirstByte_ = true;
    linkBar_->showChoice(choice);
    stage_->showMessage({});
    session_.post([open = openerOf(choice, linkOptions_)](Session& session) { session.setLink(open); });
}

/// A bad file must not cost the user the link that is open, so the link changes only once there is a program.
void MainWindow::openFirmware(const FirmwareChoice& choice) {
    const auto take = [this, choice](const std::shared_ptr<const OpenedProgram>& opened) {
        if (!opened->program)
            return stage_->showWarning(
                (QStringList(opened->error.section('\n', 0, 0)) + opened->notes).join(". "),
                Stage::Weight::Foremost);
        // Later, as it ends the watcher that may be calling.
        QTimer::singleShot(0, this, [this, ready = FirmwareChoice{choice.path, choice.board, opened}] {
            chooseLink(ready);
        });
    };
    awaitedProgram_.reset();
    if (needsBuilding(kindOf(choice.path)))
        awaitedProgram_ = std::make_unique<ProgramWatcher>(choice, take);
    else
        take(choice.open());
}

void MainWindow::openProgram(const QString& path) {
    if (path.isEmpty())
        return;
    FirmwareChoice choice = linkBar_->firmware();
    choice.path = QDir::cleanPath(path);
    openFirmware(choice);
    stage_->setFocus();
}

void MainWindow::openFile(const QString& path) {
    if (path.isEmpty() || isMeantAsProgram(path))
        openProgram(path);
    else
        play([&] { return loadPlayable(path, *settings_); });
}

void MainWindow::play(const std::function<ScenarioFile()>& load) {
    reportingErrors([&] {
        const ScenarioFile file = load();
        awaitedProgram_.reset();
        if (std::holds_alternative<FirmwareChoice>(link_) && file.outline().isHost())
            useLink(PtyChoice{});
        docks_->traffic->backToLive();
        stage_->showMessage({});
        session_.post([file](Session& session) { session.play(file, Playback::Role::Host); });
    });
}

void MainWindow::runExampleFirmware() {
    const FirmwareChoice example{exampleProgramPath()};
    session_.post([](Session& session) { session.setDisplay(Settings(catalog().front())); });
    useLink(example);
    stage_->showMessage(
        "SW0 steps through the time and the alarm, and SW1 counts up. Hold the keys 0 and 1, or click.");
    stage_->setFocus();
}

void MainWindow::setRecording(bool recording) {
    if (!recording) {
        session_.post(&Session::stopRecording);
        return;
    }
    actions_.record->setChecked(false); // Until the session says that it records.
    const QString path = askWhereToSave(this, "Record to", toQt(settings_->spec().id) + ".scenario");
    if (path.isEmpty())
        return;
    session_.post([path](Session& session) {
        session.record(path, Recorder::IfExists::Overwrite);
        session.restart(); // A scenario starts at power-on.
    });
}

void MainWindow::showHelp(const QString& page) {
    if (help_ == nullptr)
        help_ = new HelpViewer(this);
    help_->open(page);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->urls().value(0).isLocalFile())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    reportingErrors([&] { openFile(event->mimeData()->urls().value(0).toLocalFile()); });
}

} // namespace serialglow
