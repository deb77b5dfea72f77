#include "app/window/shell/shell.h"

#include "app/window/common/controls.h"
#include "app/window/shell/flat_style.h"
#include "app/window/shell/look.h"
#include "app/window/shell/shortcut_guard.h"

#include <QApplication>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>
#include <QToolButton>

namespace serialglow {
namespace {

QSize firstSizeOn(const QScreen& screen) {
    constexpr QSize roomForFrame(12, 44);
    constexpr QSize roomForEveryTool(1012, 640);
    const QSize available = screen.availableSize();
    return (available * 0.7).expandedTo(roomForEveryTool).boundedTo(available - roomForFrame);
}

} // namespace

Shell::Shell(QMainWindow& window, Preferences& preferences)
    : window_(window), preferences_(preferences), commandBar_(window.addToolBar("Commands")) {
    for (const char* title : {"&File", "&Display", "&Run", "&View", "&Help"})
        menus_.push_back(window.menuBar()->addMenu(title));
    window.setCentralWidget(centralArea_);
    window.setContextMenuPolicy(Qt::NoContextMenu);
    commandBar_->setObjectName("commandBar");
    commandBar_->setMovable(false);
    commandBar_->setContentsMargins(spacing / 2, 0, spacing / 2, 1);
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    barGap_ = commandBar_->addWidget(gap);
    new ShortcutGuard(window, this);
    window.installEventFilter(this);
    connect(centralArea_, &CentralArea::rescaled, this,
            [this] { docks_.setFont(isPresenting() ? centralArea_->bodyFont() : QFont()); });
}

Shell::~Shell() {
    if (!isLayoutStored_)
        storeLayout();
}

QAction* Shell::makeAction(Menu menu, const Command& command) {
    auto* action = new QAction(iconOf(command.icon), command.text, &window_);
    action->setObjectName(command.name);
    action->setShortcut(command.keys);
    const QString keys = command.keys.toString(QKeySequence::NativeText);
    action->setToolTip(keys.isEmpty() ? command.purpose : command.purpose + " (" + keys + ")");
    window_.addAction(action); // The shortcut must work while a presentation hides the menu bar.
    if (menu != Menu::None)
        this->menu(menu).addAction(action);
    return action;
}

QAction* Shell::addCommand(Menu menu, const Command& command, const std::function<void()>& work) {
    QAction* action = makeAction(menu, command);
    connect(action, &QAction::triggered, this, work);
    return action;
}

QAction* Shell::addToggle(Menu menu, const Command& command, const std::function<void(bool)>& work) {
    QAction* action = makeAction(menu, command);
    action->setCheckable(true);
    connect(action, &QAction::triggered, this, work);
    return action;
}

QAction* Shell::addToBar(QWidget* widget) {
    if (auto* button = qobject_cast<QToolButton*>(widget))
        button->setAutoRaise(true);
    return commandBar_->insertWidget(barGap_, widget);
}

void Shell::addBar(const char* name, QWidget* content) {
    window_.addToolBarBreak();
    QToolBar* bar = window_.addToolBar(name);
    bar->setObjectName(name);
    bar->setMovable(false);
    bar->addWidget(content);
}

QAction* Shell::addDock(const Command& command, QWidget* content, Qt::DockWidgetArea area) {
    QAction* toggle = makeAction(Menu::View, command);
    docks_.add(toggle, content, area);
    if (command.icon != Icon::None) {
        commandBar_->addAction(toggle);
        auto* button = static_cast<QToolButton*>(commandBar_->widgetForAction(toggle));
        button->setProperty(FlatStyle::opensPanel, true);
        button->setAutoRaise(false);
    }
    return toggle;
}

void Shell::revealDock(QWidget& content) const {
    if (isPresenting())
        return;
    content.parentWidget()->show();
    content.parentWidget()->raise();
}

void Shell::restoreLayout() {
    menu(Menu::View).addSeparator();
    addCommand(Menu::View,
               {"floatTool", "&Undock or dock this tool", QString("Ctrl+Shift+D"),
                "Give the tool that has the focus a window of its own"},
               [this] { docks_.toggleFloating(); });
    QWidget* previous = nullptr;
    for (QAction* action : commandBar_->actions()) {
        QWidget* control = commandBar_->widgetForAction(action);
        if (action == barGap_ || action->isSeparator())
            continue;
        if (qobject_cast<QToolButton*>(control) != nullptr)
            control->setFocusPolicy(Qt::TabFocus);
        if (previous != nullptr)
            QWidget::setTabOrder(previous, control);
        previous = control;
    }
    window_.resize(firstSizeOn(*window_.screen()));
    window_.restoreGeometry(preferences_.value("window/geometry").toByteArray());
    window_.restoreState(preferences_.value("window/state").toByteArray());
    centralArea_->setFocus();
}

void Shell::storeLayout() {
    const Layout layout = beforePresenting_.value_or(Layout{window_.saveGeometry(), window_.saveState()});
    preferences_.setValue("window/geometry", layout.geometry);
    preferences_.setValue("window/state", layout.state);
}

bool Shell::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        // In a narrow window the panels' toggles lose their text, or Qt would hide them behind an arrow.
        constexpr int widthWithTextInLines = 66;
        const bool hasRoom = window_.width() > widthWithTextInLines * window_.fontMetrics().height();
        commandBar_->setToolButtonStyle(hasRoom ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    }
    // Before the undocked tools close with it, and so would count as closed by the user.
    if (event->type() == QEvent::Close) {
        storeLayout();
        isLayoutStored_ = true;
    } else if (event->type() == QEvent::Show) {
        isLayoutStored_ = false;
    }
    return false;
}

void Shell::setAppearance(const Appearance& appearance) {
    appearance_ = appearance;
    applyLook(appearance.light);
    QPalette ground;
    ground.setColor(QPalette::Window, Theme{.light = appearance.light}.ground());
    centralArea_->setPalette(ground);
    Q_EMIT appearanceChanged();
}

Theme Shell::themeFor(const DisplaySpec& spec) const {
    return {spec.style.housing, appearance_.colour.value_or(spec.style.colour), appearance_.light,
            appearance_.outlines};
}

void Shell::setPresenting(bool presenting) {
    if (presenting == isPresenting())
        return;
    const Layout before = beforePresenting_.value_or(Layout{window_.saveGeometry(), window_.saveState()});
    beforePresenting_ = presenting ? std::optional(before) : std::nullopt;
    if (presenting) {
        for (QWidget* bar : window_.findChildren<QToolBar*>(Qt::FindDirectChildrenOnly))
            bar->hide();
        docks_.hideAll();
    }
    window_.menuBar()->setVisible(!presenting);
    window_.statusBar()->setVisible(!presenting);
    centralArea_->setLarge(presenting);
    window_.setWindowState(window_.windowState().setFlag(Qt::WindowFullScreen, presenting));
    Q_EMIT presentingChanged(presenting);
    if (!presenting)
        window_.restoreState(before.state);
    window_.activateWindow();
    centralArea_->setFocus();
}

} // namespace serialglow

#include "moc_shell.cpp"
