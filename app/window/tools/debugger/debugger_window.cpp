#include "app/window/tools/debugger/debugger_window.h"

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
    layOut();
    resize((QSize(86, 48) * fontMetrics().height()).boundedTo(screen()->availableSize() - QSize(12, 44)));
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
    // The main window says it too, but may well be hidden behind this one.
    connect(&controller, &SessionController::noticed, this, [this](const Notice& notice) {
        notices_[notice.topic] = notice.kind == Notice::Kind::Info ? QString() : notice.text;
        const QString& request = notices_[Notice::Topic::Request];
        notice_->setMessage(request.isEmpty() ? notices_[Notice::Topic::Program] : request,
                            Banner::Tone::Error);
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
    addAction("Select nothing", Qt::Key_Escape, this, [this] { tree().clearSelection(); });
}

void DebuggerWindow::layOut() {
    const int line = fontMetrics().lineSpacing();
    QFont bold = font();
    bold.setBold(true);
    headline_->setFont(bold);
    headline_->setFixedHeight(2 * line + 2); // The code must not jump from one step to the next.
    headline_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    face_->setObjectName("debugFace");
    face_->setToolTip("Click a digit to find the instruction that sent it");
    auto* side = new QSplitter(Qt::Vertical);
    side->addWidget(face_);
    side->addWidget(tabs_);
    side->setSizes({1000, 3200});
    auto* halves = new QSplitter;
    halves->addWidget(code_);
    halves->addWidget(side);
    halves->setSizes({3100, 1900});

    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(6, 2, 6, 6);
    column->addWidget(headline_);
    column->addWidget(halves, 1);
    column->addWidget(notice_);
    const auto button = [this](const char* name) { return buttonFor(commands_->action(name)); };
    column->addLayout(rowOf(
        {button("backFrame"), button("backByte"), button("forwardByte"), button("forwardFrame"), timeline_},
        timeline_));
}

void DebuggerWindow::closeEvent(QCloseEvent* /*event*/) {
    shell_.preferences().setValue("debugger/geometry", saveGeometry());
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
    } else {
        const auto& warning = std::get<WarningCount>(target);
        commands_->move(
            [warning](DebugControl& control) { control.goToWarning(warning.latest, warning.latestAt); });
    }
    tree().clearSelection();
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
    if (!update.warnings.empty() || !update.repeats.empty() || update.restarted || update.forkedAt ||
        !before || before->end != view->end)
        showWarnings();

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
        code_->setFocus();
    }
}

void DebuggerWindow::showFace() {
    const SessionView& live = controller_.view();
    face_->setTheme(shell_.themeFor(live.settings->spec()));
    face_->setFace(live.face);
    face_->setMark(live.mark());
}

void DebuggerWindow::showWarnings() {
    std::vector<Instant> moments;
    for (const WarningLog::Entry& entry : controller_.warnings().entries())
        moments.push_back(entry.total.firstAt);
    timeline_->setMoments(std::move(moments));
    code_->setWarnings(controller_.warnings().entries());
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
    showState();
}

void DebuggerWindow::showState() {
    if (!view_)
        return;
    const std::optional before =
        view_ == stop_ && stopBefore_ ? std::optional(stateOf(*stopBefore_)) : std::nullopt;
    tree().showState(stateOf(*view_), before ? &*before : nullptr);
    nameLastWrite();
}

/// Unless the user has selected something, it is the value that the present instruction passes on.
void DebuggerWindow::nameLastWrite() {
    if (!view_)
        return;
    const MachineState state = stateOf(*view_);
    const avr::Cpu& cpu = view_->chip.cpu();
    std::optional<StateTree::Choice> choice = tree().choice(state);
    const std::optional<std::uint16_t> source = sourceOf(view_->chip.flash()[cpu.pc], cpu);
    if (!choice && source && view_ == stop_)
        choice = {{*source}, toQt(printable(state.dataName(*source)))};
    commands_->setLastWriteOf(choice);
}

} // namespace serialglow

#include "moc_debugger_window.cpp"
