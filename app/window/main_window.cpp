#include "app/window/main_window.h"

#include "app/window/docks.h"
#include "app/window/link_bar.h"
#include "app/window/newcomer_hint.h"
#include "app/window/palettes.h"
#include "app/window/stage.h"
#include "app/window/status_strip.h"
#include "core/catalog.h"

#include <QApplication>
#include <QMenuBar>
#include <QScreen>
#include <QToolBar>

namespace serialglow {

MainWindow::MainWindow()
    : actions_(*this), stage_(new Stage(actions_)),
      docks_(std::make_unique<Docks>(*this, actions_, preferences_.value("send/history").toStringList())),
      linkBar_(new LinkBar(preferences_, actions_.openFirmware)), status_(new StatusStrip),
      displayPicker_(makeCombo("displayPicker", "Which display to emulate")) {
    QApplication::setWindowIcon(QIcon(":/serialglow.png"));
    QApplication::setDesktopFileName("serialglow");
    setCentralWidget(stage_);
    setStatusBar(status_);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    buildToolBars();

    const QList<QAction*> colours = actions_.colours->actions();
    colours.value(preferences_.value("view/colour").toInt(), colours.first())->setChecked(true);
    actions_.light->setChecked(preferences_.value("view/light").toBool());
    actions_.mute->setChecked(preferences_.value("sound/muted").toBool());
    buzzer_.setMuted(actions_.mute->isChecked());
    applyLook();
    constexpr QSize roomForFrame(12, 44);
    resize(QSize(980, 560).boundedTo(screen()->availableSize() - roomForFrame));
    restoreGeometry(preferences_.value("window/geometry").toByteArray());
    restoreState(preferences_.value("window/state").toByteArray());

    connectFileCommands();
    connectSessionCommands();
    connectViewCommands();
    connect(&session_, &SessionThread::updated, this, &MainWindow::apply);
    stage_->setFocus();
}

MainWindow::~MainWindow() {
    const bool presenting = actions_.present->isChecked();
    preferences_.setValue("window/geometry", presenting ? geometryBeforePresenting_ : saveGeometry());
    preferences_.setValue("window/state", presenting ? stateBeforePresenting_ : saveState());
    preferences_.setValue("send/history", docks_->sendBox->history());
    // The parts outlive our members, and some of them signal as they are hidden.
    for (const QObject* part : findChildren<QObject*>())
        part->disconnect(this);
}

void MainWindow::buildToolBars() {
    for (const DisplaySpec& spec : catalog()) {
        displayPicker_->addItem(toQt(spec.title));
        displayPicker_->setItemData(displayPicker_->count() - 1, toQt(spec.summary), Qt::ToolTipRole);
    }
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    QToolBar* commands = addToolBar("Commands");
    commands->setObjectName("commandBar");
    commands->addWidget(displayPicker_);
    commands->addActions(
        {actions_.demo, actions_.exampleFirmware, actions_.powerCycle, actions_.record, actions_.mute});
    commands->addWidget(gap);
    commands->addActions(docks_->toggles);
    for (QToolButton* button : commands->findChildren<QToolButton*>())
        button->setFocusPolicy(Qt::TabFocus);

    addToolBarBreak();
    QToolBar* link = addToolBar("Link");
    link->setObjectName("linkBar");
    link->addWidget(linkBar_);
    for (QToolBar* bar : {commands, link})
        bar->setMovable(false);
}

void MainWindow::start(const RunOptions& options) {
    const DisplaySpec& display = options.display != nullptr ? *options.display : preferences_.display();
    const std::optional<ScenarioFile> scenario = options.scenario(display);
    Settings settings = preferences_.settings(scenario ? scenario->read().openingSettings().spec() : display);
    for (const Assignment& change : options.settings)
        settings.set(change);
    link_ = options.link.value_or(preferences_.link());
    if (scenario && !options.link && std::holds_alternative<FirmwareChoice>(link_))
        link_ = PtyChoice{};
    linkOptions_ = options.linkOptions;
    linkBar_->showChoice(link_);

    QString trouble = preferences_.damage();
    session_.start(settings, [&](Session& session) {
        try {
            session.setLink(openerOf(link_, linkOptions_));
        } catch (const std::runtime_error& error) {
            if (options.link)
                throw;
            trouble = error.what() + (trouble.isEmpty() ? "" : "\n" + trouble);
        }
        if (!options.recordPath.isEmpty())
            session.record(options.recordPath, options.ifRecordingExists);
        if (scenario)
            session.play(*scenario, Playback::Role::Host);
        else
            session.restart();
    });
    stage_->showMessage(trouble);
    if (const auto* firmware = std::get_if<FirmwareChoice>(&link_);
        firmware != nullptr && !sessionStatus_.simulates)
        openFirmware(*firmware); // The remembered source does not build, and may be mended.
}

void MainWindow::apply(const Update& update) {
    stage_->apply(update);
    if (std::exchange(settings_, update.settings) != update.settings)
        applySettings(*settings_);
    if (update.restarted) {
        awaitsFirstByte_ = true;
        docks_->warnings->forget();
    }
    applyStatus(update.status);
    status_->apply(update);
    buzzer_.follow(*update.face);
    docks_->traffic->append(update.rows);
    applyWarnings(update);

    awaitsFirstByte_ = awaitsFirstByte_ && !update.received;
    const bool hints = awaitsFirstByte_ && update.status.playback == SessionStatus::Playback::None;
    stage_->setHint(hints ? newcomerHint(link_, update.status.link, *settings_) : QString());
}

void MainWindow::applyWarnings(const Update& update) {
    using enum Stage::Weight;
    const QString notice = update.notice.value_or("").section('\n', 0, 0);
    // A program that has been reloaded may have made its first mistake already.
    const bool isReload = update.restarted && update.status.simulates;
    if (update.notice && isReload)
        stage_->showMessage(notice);
    for (const WarningCount& each : update.warnings) {
        const Warning& warning = each.latest;
        const bool isMistake = warning.standsAlone() && !warning.kind->isHint();
        stage_->showWarning(docks_->warnings->add(each), warning.kind == &warnings::baudMismatch
                                                             ? Foremost
                                                             : (isMistake ? Cause : Symptom));
    }
    for (const auto& [warning, count] : update.repeats)
        docks_->warnings->add({warning, {}, count});
    // A build error must outlast what the last good program goes on to do.
    if (update.notice && !isReload)
        update.status.simulates ? stage_->showWarning(notice, Foremost) : stage_->showMessage(notice);
}

void MainWindow::applySettings(const Settings& settings) {
    const DisplaySpec& spec = settings.spec();
    const auto index = static_cast<int>(&spec - catalog().data());
    setWindowTitle(toQt(spec.title) + " - SerialGlow");
    displayPicker_->setCurrentIndex(index);
    actions_.displays->actions()[index]->setChecked(true);
    linkBar_->showBaud(toQt(settings.value("baud")));
    docks_->settings->showSettings(settings);
    docks_->sendBox->setDisplay(spec);
    docks_->builder->setDisplay(spec);
    docks_->builder->setTheme(stage_->theme());
}

void MainWindow::applyStatus(const SessionStatus& status) {
    if (status.link.detail != sessionStatus_.link.detail)
        stage_->showMessage(status.link.detail);
    if (status.link.remark != sessionStatus_.link.remark)
        stage_->showRemark(status.link.remark);
    if (status.recording != sessionStatus_.recording)
        actions_.record->setChecked(!status.recording.isEmpty());
    sessionStatus_ = status;
    linkBar_->showStatus(status.link);
    const bool plays = status.playback != SessionStatus::Playback::None;
    for (QAction* action : {actions_.pause, actions_.restart})
        action->setEnabled(plays || status.simulates);
    actions_.step->setEnabled(status.playback == SessionStatus::Playback::Running);
    actions_.stop->setEnabled(plays);
    actions_.pause->setChecked(status.paused);
}

void MainWindow::applyLook() {
    const qsizetype colour = actions_.colours->actions().indexOf(actions_.colours->checkedAction());
    const bool light = actions_.light->isChecked();
    applyPalette(light);
    stage_->setLook(colour > 0 ? std::optional(static_cast<LedColour>(colour - 1)) : std::nullopt, light);
    docks_->builder->setTheme(stage_->theme());
}

void MainWindow::setPresenting(bool presenting) {
    if (presenting) {
        stateBeforePresenting_ = saveState();
        geometryBeforePresenting_ = saveGeometry();
        for (QWidget* bar : findChildren<QToolBar*>())
            bar->hide();
        for (QWidget* dock : docks_->all)
            dock->hide();
    }
    menuBar()->setVisible(!presenting);
    statusBar()->setVisible(!presenting);
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    if (!presenting)
        restoreState(stateBeforePresenting_);
}

} // namespace serialglow
