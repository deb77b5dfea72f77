#include "app/window/docks.h"

#include <QMainWindow>
#include <QMenu>

namespace serialglow {
namespace {

QWidget* sendPage(SendBox* sendBox, SegmentBuilder* builder) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->addWidget(sendBox);
    column->addWidget(builder);
    column->addStretch();
    // On a small screen it scrolls, and does not squeeze the display.
    auto* scroller = new QScrollArea;
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidget(page);
    scroller->setMinimumWidth(310);
    scroller->setFocusProxy(sendBox);
    return scroller;
}

/// Qt's own action would close a dock that lies behind another tab. This one brings it to the front.
QAction* toggleFor(QDockWidget* dock) {
    auto* toggle = new QAction(dock->windowTitle(), dock);
    toggle->setObjectName("show" + dock->windowTitle());
    toggle->setCheckable(true);
    QObject::connect(dock, &QDockWidget::visibilityChanged, toggle, &QAction::setChecked);
    QObject::connect(toggle, &QAction::triggered, dock, [dock](bool wanted) {
        dock->setVisible(wanted);
        if (!wanted)
            return;
        dock->raise();
        dock->widget()->setFocus();
    });
    return toggle;
}

} // namespace

Docks::Docks(QMainWindow& window, const Actions& actions, const QStringList& sendHistory)
    : traffic(new TrafficPanel(actions.saveTraffic)), sendBox(new SendBox(sendHistory)) {
    QAction* restOfMenu = actions.viewMenu->actions().first();
    const auto add = [&](const QString& title, QWidget* content, Qt::DockWidgetArea area, const QString& keys,
                         const QString& purpose) {
        auto* dock = new QDockWidget(title, &window);
        dock->setObjectName(title.toLower() + "Dock");
        dock->setWidget(content);
        window.addDockWidget(area, dock);
        QAction* toggle = toggleFor(dock);
        toggle->setShortcut(keys);
        toggle->setToolTip(purpose + " (" + keys + ")");
        window.addAction(toggle);
        actions.viewMenu->insertAction(restOfMenu, toggle);
        toggles << toggle;
        all << dock;
    };
    add("Traffic", traffic, Qt::BottomDockWidgetArea, "Ctrl+T", "Every byte, and what it meant");
    add("Warnings", warnings, Qt::RightDockWidgetArea, "Ctrl+I", "The mistakes seen so far");
    add("Send", sendPage(sendBox, builder), Qt::RightDockWidgetArea, "Ctrl+E",
        "Send bytes yourself, and build digits");
    add("Settings", settings, Qt::RightDockWidgetArea, "Ctrl+,", "The display's jumpers and line format");
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    window.tabifyDockWidget(all[1], all[2]);
    window.tabifyDockWidget(all[2], all[3]);
    for (QDockWidget* dock : all)
        dock->hide();
}

} // namespace serialglow
