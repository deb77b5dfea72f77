#pragma once

#include "app/window/common/icons.h"
#include "app/window/common/preferences.h"
#include "app/window/shell/central_area.h"
#include "app/window/shell/docks.h"
#include "widgets/theme.h"

#include <QAction>
#include <QMainWindow>
#include <QMenu>
#include <QToolBar>

namespace serialglow {

/// The window's frame: menus, bars, docks and the central area. It knows no tool. Each tool adds its own
/// parts, in the order in which the tools are made.
class Shell final : public QObject {
    Q_OBJECT

public:
    enum class Menu : std::uint8_t { File, Display, Run, View, Help, None };

    struct Command {
        const char* name = "";
        QString text;
        QKeySequence keys;
        QString purpose;
        Icon icon = Icon::None;
    };

    /// The user's changes to a display's own style.
    struct Appearance {
        std::optional<LedColour> colour;
        bool light = false;
        bool outlines = false;
    };

    Shell(QMainWindow& window, Preferences& preferences);
    ~Shell() override;

    QMainWindow& window() { return window_; }
    Preferences& preferences() { return preferences_; }
    CentralArea& centralArea() { return *centralArea_; }
    QMenu& menu(Menu which) { return *menus_.at(static_cast<std::size_t>(which)); }

    QAction* addCommand(Menu menu, const Command& command, const std::function<void()>& work);
    QAction* addToggle(Menu menu, const Command& command, const std::function<void(bool)>& work);
    /// In the top bar, on the left. Hide the action that this returns to hide the widget.
    QAction* addToBar(QWidget* widget);
    void addSeparatorToBar() { commandBar_->insertSeparator(barGap_); }
    /// A bar under the top one.
    void addBar(const char* name, QWidget* content);
    /// The dock starts closed. Returns its toggle, which is in the View menu. If the command has an icon, the
    /// toggle is also at the right of the top bar.
    QAction* addDock(const Command& command, QWidget* content, Qt::DockWidgetArea area);
    /// Opens the dock of `content`, and leaves the keyboard where it is. It does nothing in a presentation.
    void revealDock(QWidget& content) const;
    /// Call this after every tool has added its parts.
    void restoreLayout();

    const Appearance& appearance() const { return appearance_; }
    void setAppearance(const Appearance& appearance);
    Theme themeFor(const DisplaySpec& spec) const;

    /// While presenting, the central area alone fills the screen.
    void setPresenting(bool presenting);
    bool isPresenting() const { return beforePresenting_.has_value(); }

Q_SIGNALS:
    void appearanceChanged();
    void presentingChanged(bool presenting);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Layout {
        QByteArray geometry;
        QByteArray state;
    };

    QAction* makeAction(Menu menu, const Command& command);
    void storeLayout();

    QMainWindow& window_;
    Preferences& preferences_;
    CentralArea* centralArea_ = new CentralArea;
    Docks docks_{window_, *centralArea_};
    std::vector<QMenu*> menus_;
    QToolBar* commandBar_;
    QAction* barGap_ = nullptr;
    Appearance appearance_;
    std::optional<Layout> beforePresenting_;
    bool isLayoutStored_ = false;
};

} // namespace serialglow
