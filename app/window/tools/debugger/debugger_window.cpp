#include "app/window/tools/debugger/debugger_window.h"

#include "app/window/common/editor.h"
#include "app/window/views/board_panel.h"
#include "core/debug/halt_text.h"

#include <QScreen>
#include <QSplitter>

namespace serialglow {

DebuggerWindow::DebuggerWindow(Shell& shell, SessionController& controller)
    : QMainWindow(&shell.window()), shell_(shell), controller_(controller),
      commands_(new DebugCommands(*this, controller, *code_)) {
    setObjectName("debuggerWindow");
    setWindowTitle("SerialGlow debugger");
    setAttribute(Qt::WA_QuitOnClose, false);
    setContextMenuPolicy(Qt::NoContextMenu);
    addStateTabs();
    addPressTab();
    layOut();
    resize((QSize(90, 52) * fontMetrics().height()).boundedTo(screen()->availableSize() - QSize(12, 44)));
    restoreGeometry(shell.preferences().value("debugger/geometry").toByteArray());

    refresh_.setSingleShot(true);
    refresh_.setInterval(100ms);
    refresh_.callOnTimeout([this] { showMachine(); });
    face_->setElementHandler([this](const FaceElement& element) { follow(element); });
    connect(code_, &CodePane::breakpointsChanged, this, &DebuggerWindow::breakpointsChanged);
    connect(code_, &CodePane::warningChosen, this, [this](const WarningCount& warning) { follow(warning); });
    connect(timeline_, &TimelineBar::timeChosen, this, &DebuggerWindow::goTo);
    connect(timeline_, &TimelineBar::refused, this, [this](const QString& why) {
        controller_.notify({Notice::Topic::Request, why});
    });
    connect(&shell, &Shell::appearanceChanged, this, &DebuggerWindow::showFace);
    connect(code_, &CodePane::editorWanted, this,
            [this](const QString& path) { controller_.tryRequest([&] { openInEditor(path); }); });
    connect(code_, &CodePane::editAttempted, this, [this] {
        controller_.notifyInfo("This view is read-only. Press Ctrl+E to change the file in your editor");
    });
    code_->setWordNamer([this](const QString& word) {
        return view_ ? toQt(printable(valueOfName(stateOf(*view_), word.toStdString()))) : QString();
    });
    centralWidget()->setEnabled(false);
    showFace();
}

void DebuggerWindow::addStateTabs() {
    tabs_->setObjectName("stateTabs");
    tabs_->setAccessibleName("State");
    tabs_->setDocumentMode(true);
    tabs_->setUsesScrollButtons(false);
    for (const auto& [name, title, maker] : {std::tuple("registers", "&Registers", &registerTable),
                                             {"stack", "&Stack", stackTable},
                                             {"variables", "&Variables", variableTable},
                                             {"ram", "R&AM", ramTable},
                                             {"io", "&I/O", ioTable}}) {
        auto* tree = new StateTree(name, QString(title).remove('&'), maker);
        tree->addAction(commands_->action("lastWrite"));
        tabs_->addTab(tree, title);
        connect(tree, &QTreeWidget::itemSelectionChanged, this, &DebuggerWindow::nameLastWrite,
                Qt::QueuedConnection);
        const auto showCode = [this, tree](const QTreeWidgetItem* item) {
            if (const std::optional<std::uint16_t> address = tree->codeOf(item))
                code_->showAddress(*address);
        };
        connect(tree, &QTreeWidget::itemClicked, this, showCode);
        connect(tree, &QTreeWidget::itemActivated, this, showCode);
    }
    connect(tabs_, &QTabWidget::currentChanged, this, &DebuggerWindow::showState);
    addAction("Select nothing", Qt::Key_Escape, this, [this] {
        clearSelection();
        code_->focusCode();
    });
}

void DebuggerWindow::addPressTab() {
    tabs_->addTab(presses_, "&Presses");
    const auto goToPress = [this](const QModelIndex& index) { goTo(presses_->presses().at(index.row()).at); };
    connect(presses_, &QListWidget::clicked, this, goToPress);
    connect(presses_, &QListWidget::activated, this, goToPress);
}

void DebuggerWindow::clearSelection() const {
    static_cast<QAbstractItemView*>(tabs_->currentWidget())->clearSelection();
}

void DebuggerWindow::layOut() {
    const int line = fontMetrics().lineSpacing();
    headline_->setFont(inBold(font()));
    // Its text must not decide its height, or the code would jump from one step to the next.
    headline_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    headline_->setMinimumHeight(3 * line);
    headline_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    face_->setObjectName("debugFace");
    face_->setToolTip("Click a digit to find the instruction that sent it");
    auto* beside = new QVBoxLayout;
    beside->addWidget(headline_, 1);
    beside->addWidget(new BoardPanel(controller_, "debug"), 0, Qt::AlignLeft);
    auto* hardware = new QWidget;
    QHBoxLayout* row = rowOf({face_});
    row->addLayout(beside, 3);
    row->setStretch(0, 2);
    row->setSpacing(2 * spacing);
    hardware->setLayout(row);
    auto* halves = new QSplitter;
    halves->addWidget(code_);
    auto* state = new QWidget;
    auto* stateColumn = new QVBoxLayout(state);
    stateColumn->setContentsMargins(0, 0, 0, 0);
    stateColumn->addWidget(tabs_);
    stateColumn->addWidget(buttonFor(commands_->action("lastWrite")));
    halves->addWidget(state);
    halves->setSizes({3400, 1600});
    auto* parts = new QSplitter(Qt::Vertical);
    parts->addWidget(hardware);
    parts->addWidget(halves);
    parts->setSizes({1150, 3850});

    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(spacing, spacing, spacing, spacing);
    column->addWidget(messages_);
    column->addWidget(parts, 1);
    const auto button = [this](const char* name) { return buttonFor(commands_->action(name)); };
    column->addLayout(rowOf(
        {button("backFrame"), button("backByte"), button("forwardByte"), button("forwardFrame"), timeline_},
        timeline_));
}

void DebuggerWindow::closeEvent(QCloseEvent* /*event*/) {
    shell_.preferences().setValue("debugger/geometry", saveGeometry());
    messages_->showFailedCheck({});
    Q_EMIT closed();
}

void DebuggerWindow::follow(const JumpTarget& target, std::optional<Instant> shownAt) {
    if (const auto* element = std::get_if<FaceElement>(&target)) {
        commands_->move([element = *element, shownAt](DebugControl& control) {
            if (shownAt)
                control.goTo(*shownAt);
            control.goToOrigin(element);
        });
    } else if (const auto* row = std::get_if<TrafficRow>(&target)) {
        commands_->move([at = row->at, wasSent = row->kind == TrafficRow::Kind::Received](
                            DebugControl& control) { wasSent ? control.goToSender(at) : control.goTo(at); });
    } else if (const auto* failed = std::get_if<FailedCheck>(&target)) {
        controller_.post([replay = failed->replay](Session& session) {
            session.play(ScenarioFile::ofText("check", replay), Playback::Role::Verify);
            session.stepper().runToFailure();
        });
        messages_->showFailedCheck(failed->text +
                                   " To find the cause, click a digit or a lamp, or step backwards.");
        tabs_->setCurrentWidget(presses_);
    } else {
        const auto& warning = std::get<WarningCount>(target);
        commands_->move(
            [warning](DebugControl& control) { control.goToWarning(warning.latest, warning.latestAt); });
    }
    clearSelection();
}

void DebuggerWindow::goTo(Instant time) {
    commands_->move([time, newest = newestSeek_, number = ++*newestSeek_](DebugControl& control) {
        if (number == *newest)
            control.goTo(time);
    });
}

void DebuggerWindow::apply(const Update& update) {
    showFace();
    const View& view = update.status.board.machine;
    if (!view)
        return;
    const View before = std::exchange(view_, view);
    if (!firstView_ || view->program != firstView_->program)
        adopt(view);
    if (!before || view->start != before->start)
        stop_ = stopBefore_ = nullptr;
    if (!update.warnings.empty() || !update.repeats.empty() || update.restarted || update.forkedAt || !before)
        code_->setWarnings(controller_.warnings().entries());

    const bool stands = view->halt && view->halt->reason != Halt::Reason::Searching;
    const bool hasMoved =
        stands && (!stop_ || stop_ != before || view->moves != stop_->moves || view->now != stop_->now);
    if (stands && stop_ && view->now != stop_->now)
        stopBefore_ = stop_;
    if (stands)
        stop_ = view;
    if (stands || !before || before->halt != view->halt)
        showMachine();
    else if (!refresh_.isActive())
        refresh_.start();
    if (hasMoved)
        code_->showAddress(view->chip.cpu().pc);
    if (hasMoved && view->warning && view->warning->source)
        code_->showLine(*view->warning->source);
}

void DebuggerWindow::adopt(const View& view) {
    auto symbolizer = std::make_unique<const Symbolizer>(view->program->required().debug, view->chip.flash());
    code_->setProgram(*view->program, view->chip.flash(), *symbolizer);
    symbolizer_ = std::move(symbolizer);
    stop_ = stopBefore_ = nullptr;
    if (std::exchange(firstView_, view) == nullptr) {
        centralWidget()->setEnabled(true);
        code_->focusCode();
    }
}

void DebuggerWindow::showFace() {
    const SessionView& live = controller_.view();
    face_->setTheme(shell_.themeFor(live.settings->spec()));
    face_->setFace(live.face);
    face_->setMark(live.mark());
}

void DebuggerWindow::showMoments() {
    std::vector<Instant> warnings;
    for (const WarningLog::Entry& entry : controller_.warnings().entries())
        warnings.push_back(entry.total.firstAt);
    std::vector<Instant> presses;
    for (const Presses& each : presses_->presses())
        presses.push_back(each.at);
    timeline_->markMoments(warnings, presses);
}

void DebuggerWindow::showMachine() {
    const MachineView& view = *view_;
    QString text = view.now < view.end ? "Replaying the past, with the same switch presses."
                                       : "Running. Click a digit to find the instruction that sent it.";
    if (view.halt)
        text = toQt(printable(haltText(stateOf(view), *view.halt, view.sent)));
    if (view.halt && view.warning)
        text = controller_.warnings().textOf(*view.warning);
    headline_->setText((view.isRemote ? "GDB controls the program. " : "") +
                       (view.isRemote && !view.halt ? QString("Running.") : text));
    headline_->setToolTip(plainToolTip(headline_->text()));
    commands_->showView(view);
    timeline_->showView(view);
    code_->setPresent(view_ == stop_ ? std::optional(view.chip.cpu().pc) : std::nullopt);
    code_->setTableEntry(view_ == stop_ ? loadedTableEntry(stateOf(view)) : std::nullopt);
    presses_->showView(view);
    showMoments();
    showState();
}

void DebuggerWindow::showState() {
    if (!view_)
        return;
    const std::optional before =
        view_ == stop_ && stopBefore_ ? std::optional(stateOf(*stopBefore_)) : std::nullopt;
    if (StateTree* shown = tree())
        shown->showState(stateOf(*view_), before ? &*before : nullptr);
    nameLastWrite();
}

/// Unless the user has selected something, it is the value that the present instruction passes on.
void DebuggerWindow::nameLastWrite() {
    if (!view_)
        return;
    const MachineState state = stateOf(*view_);
    const avr::Cpu& cpu = view_->chip.cpu();
    std::optional<StateTree::Choice> choice = tree() != nullptr ? tree()->choice(state) : std::nullopt;
    const std::optional<std::uint16_t> source = sourceOf(view_->chip.flash()[cpu.pc], cpu);
    if (!choice && source && view_ == stop_)
        choice = {{*source}, toQt(printable(state.dataName(*source)))};
    commands_->setLastWriteOf(choice);
}

} // namespace serialglow

#include "moc_debugger_window.cpp"
