#pragma once

#include "app/window/common/preferences.h"
#include "app/window/shell/central_area.h"
#include "app/window/shell/docks.h"
#include "widgets/theme.h"

#include <QAction>
#include <QMainWindow>
#include <QMenu>
#include <QToolBar>

namespace serialglow {

/// The window's frame: menus, bars, docks and the stage. It knows no tool; each adds its own parts, in the
/// order in which the tools are made.
class Shell final : public QObject {
    Q_OBJECT

public:
    enum class Menu : std::uint8_t { File, Display, Run, View, Help, None };

    struct Command {
        const char* name = "";
        QString text;
        QKeySequence keys;
        QString purpose;
    };

    /// What the user has chosen on top of a display's own look.
    struct Appearance {
        std::optional<LedColour> colour;
        bool light = false;
    };

    Shell(QMainWindow& window, Preferences& preferences);
    ~Shell() override;

    QMainWindow& window() { return window_; }
    Preferences& preferences() { return preferences_; }
    CentralArea& centralArea() { return *centralArea_; }
    QMenu& menu(Menu which) { return *menus_.at(static_cast<std::size_t>(which)); }

    QAction* addCommand(Menu menu, const Command& command, const std::function<void()>& work);
    QAction* addToggle(Menu menu, const Command& command, const std::function<void(bool)>& work);
    /// In the top bar, on the left.
    void addToBar(QAction* action);
    void addToBar(QWidget* widget);
    /// A bar under the top one.
    void addBar(const char* name, QWidget* content);
    /// It starts closed. Gives its toggle, which is in the View menu and at the right of the top bar.
    QAction* addDock(const Command& command, QWidget* content, Qt::DockWidgetArea area);
    /// Comes once every tool has added its parts.
    void restoreLayout();

    const Appearance& appearance() const { return appearance_; }
    void setAppearance(const Appearance& appearance);
    Theme themeFor(const DisplaySpec& spec) const;

    /// Only the stage is left, and it fills the screen.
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
