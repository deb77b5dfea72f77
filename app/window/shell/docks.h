#pragma once

#include "app/window/shell/central_area.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QTimer>

namespace serialglow {

/// The docks around the central area. The display stays larger than each of them, however they are opened,
/// moved or dragged.
class Docks final : public QObject {
public:
    Docks(QMainWindow& window, CentralArea& centralArea);

    /// The toggle's text is the title. Its name, such as "showSend", names the dock in the settings file.
    void add(QAction* toggle, QWidget* content, Qt::DockWidgetArea area);
    void hideAll();
    void setFont(const QFont& font);
    /// Floats or docks the dock that has the focus.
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
