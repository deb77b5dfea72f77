#pragma once

#include "app/window/shell/central_area.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QTimer>

namespace serialglow {

/// The tools around the stage. However they are opened, moved or dragged, the display stays larger than any
/// of them.
class Docks final : public QObject {
public:
    Docks(QMainWindow& window, CentralArea& centralArea);

    /// The toggle's text is the title, and names the dock in the settings file.
    void add(QAction* toggle, QWidget* content, Qt::DockWidgetArea area);
    void hideAll();
    /// Of the one that has the focus.
    void toggleFloating();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showUndockedAgain();
    void limitSizes();
    void limitSizes(Qt::Orientation across, int displayExtent, double share);

    QMainWindow& window_;
    CentralArea& centralArea_;
    QList<QDockWidget*> docks_;
    QTimer limitSoon_;
};

} // namespace serialglow
