#include "app/window/shell/docks.h"

#include <QAction>
#include <QApplication>

namespace serialglow {
namespace {

// The largest share of the space that a dock may take from the display. A side dock is as high as the window,
// so it gets less.
constexpr double mostOfHeight = 0.34;
constexpr double mostOfWidth = 0.28;

constexpr Qt::DockWidgetAreas aboveOrBelow = Qt::TopDockWidgetArea | Qt::BottomDockWidgetArea;

int extentOf(QSize size, Qt::Orientation across) {
    return across == Qt::Vertical ? size.height() : size.width();
}

void setMaximumExtent(QWidget& widget, Qt::Orientation across, int extent) {
    across == Qt::Vertical ? widget.setMaximumHeight(extent) : widget.setMaximumWidth(extent);
}

void bringToFront(QDockWidget& dock) {
    dock.show();
    dock.raise();
    dock.activateWindow();
    dock.widget()->setFocus();
}

} // namespace

Docks::Docks(QMainWindow& window, CentralArea& centralArea) : window_(window), centralArea_(centralArea) {
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    limitSoon_.setSingleShot(true);
    limitSoon_.callOnTimeout([this] { limitSizes(); });
    window.installEventFilter(this);
    centralArea.installEventFilter(this);
}

void Docks::add(QAction* toggle, QWidget* content, Qt::DockWidgetArea area) {
    auto* dock = new QDockWidget(toggle->iconText(), &window_);
    dock->setObjectName(toggle->objectName().remove("show").toLower() + "Dock");
    dock->setWidget(content);
    window_.addDockWidget(area, dock);
    for (QDockWidget* neighbour : std::as_const(docks_)) {
        if (window_.dockWidgetArea(neighbour) == area)
            window_.tabifyDockWidget(neighbour, dock);
    }
    docks_ << dock;
    dock->hide();
    // Qt's own action would close a dock that lies behind another tab. This one brings it to the front.
    toggle->setCheckable(true);
    connect(dock, &QDockWidget::visibilityChanged, toggle, &QAction::setChecked);
    connect(toggle, &QAction::triggered, this, [this, dock](bool wanted) {
        if (wanted)
            return bringToFront(*dock);
        const bool hadFocus = dock->isAncestorOf(QApplication::focusWidget());
        dock->hide();
        if (hadFocus) { // Or a text box would get it, and with it the switches' keys.
            window_.activateWindow();
            centralArea_.setFocus();
        }
    });
    const auto limitSoon = [this] { limitSoon_.start(); };
    connect(dock, &QDockWidget::visibilityChanged, this, limitSoon);
    connect(dock, &QDockWidget::dockLocationChanged, this, limitSoon);
    connect(dock, &QDockWidget::topLevelChanged, this, limitSoon);
}

void Docks::hideAll() {
    for (QDockWidget* dock : std::as_const(docks_))
        dock->hide();
}

void Docks::setFont(const QFont& font) {
    for (QDockWidget* dock : std::as_const(docks_))
        dock->setFont(font);
}

void Docks::toggleFloating() {
    for (QDockWidget* dock : std::as_const(docks_)) {
        if (!dock->isAncestorOf(QApplication::focusWidget()))
            continue;
        dock->setFloating(!dock->isFloating());
        return bringToFront(*dock);
    }
}

bool Docks::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Resize ||
        (event->type() == QEvent::LayoutRequest && watched == &centralArea_))
        limitSoon_.start();
    if (event->type() == QEvent::Show && watched == &window_ && !event->spontaneous())
        QTimer::singleShot(0, this, &Docks::showUndockedAgain);
    return false;
}

/// Qt restores them before the window is on the screen, and a window manager then puts them behind it.
void Docks::showUndockedAgain() {
    for (QDockWidget* dock : std::as_const(docks_)) {
        if (!dock->isFloating() || dock->isHidden())
            continue;
        dock->hide();
        dock->show();
        window_.activateWindow();
    }
}

void Docks::limitSizes() {
    if (centralArea_.display() == nullptr)
        return;
    limitSizes(Qt::Horizontal, centralArea_.display()->width(), mostOfWidth);
    limitSizes(Qt::Vertical, centralArea_.display()->height(), mostOfHeight);
}

/// This sets a maximum size for the docks. A minimum size for the display would stop the user from making the
/// window smaller.
void Docks::limitSizes(Qt::Orientation across, int displayExtent, double share) {
    const Qt::DockWidgetAreas sides =
        across == Qt::Vertical ? aboveOrBelow : Qt::LeftDockWidgetArea | Qt::RightDockWidgetArea;
    QList<QDockWidget*> limited;
    std::map<Qt::DockWidgetArea, int> taken;
    for (QDockWidget* dock : std::as_const(docks_)) {
        const Qt::DockWidgetArea area = window_.dockWidgetArea(dock);
        if (dock->isFloating() || !sides.testFlag(area)) {
            setMaximumExtent(*dock->widget(), across, QWIDGETSIZE_MAX);
        } else if (!dock->isHidden()) {
            limited << dock;
            if (window_.rect().intersects(dock->geometry())) // One behind a tab lies outside.
                taken[area] = std::max(taken[area], extentOf(dock->size(), across));
        }
    }
    int shared = displayExtent;
    for (const auto& [area, extent] : taken)
        shared += extent;
    for (QDockWidget* dock : std::as_const(limited)) {
        QWidget& content = *dock->widget();
        const int extent = extentOf(content.size(), across);
        const int frame = std::max(0, extentOf(dock->size(), across) - extent);
        const int room = static_cast<int>(shared * share) / std::max<int>(1, std::ssize(taken)) - frame;
        const int most =
            std::max(room, extentOf(content.minimumSizeHint().expandedTo(content.minimumSize()), across));
        const bool wasHeldBack = extent >= extentOf(content.maximumSize(), across);
        setMaximumExtent(content, across, most);
        if (const int wanted = std::min(most, extentOf(content.sizeHint(), across));
            wasHeldBack && wanted > extent)
            window_.resizeDocks({dock}, {wanted + frame}, across);
    }
}

} // namespace serialglow
