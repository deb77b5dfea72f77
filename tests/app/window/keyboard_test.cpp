#include "tests/app/window/debugger_driver.h"

#include <QAccessible>
#include <QMenu>
#include <QMenuBar>
#include <QTabBar>

namespace serialglow::test {

/// Every control can be reached without a mouse, and tells a screen reader what it is.
class KeyboardTest : public WindowSuite {
    Q_OBJECT

    static constexpr int mostTabs = 150;

    static bool isControl(const QWidget* widget) {
        // Qt's own buttons on a dock, a bar or a text box only repeat what keys and menus do.
        const QWidget* parent = widget->parentWidget();
        if (widget->objectName().startsWith("qt_") || qobject_cast<const QLineEdit*>(parent) != nullptr ||
            qobject_cast<const QComboBox*>(parent) != nullptr ||
            qobject_cast<const QTabBar*>(parent) != nullptr || widget->inherits("QHeaderView"))
            return false;
        return std::ranges::any_of(std::array{"QAbstractButton", "QComboBox", "QLineEdit",
                                              "QAbstractItemView", "QTextEdit", "QPlainTextEdit", "QSlider"},
                                   [&](const char* kind) { return widget->inherits(kind); });
    }

    static void tabTo(const QWidget& control) {
        for (int tabs = 0; !control.hasFocus(); ++tabs) {
            QVERIFY(tabs < mostTabs);
            WindowDriver::press("Tab");
        }
    }

    static void verifyControlsOf(const QWidget& window) {
        WindowDriver::settle();
        QSet<const QWidget*> reached;
        for (int tabs = 0; tabs < mostTabs; ++tabs) {
            QTest::keyClick(window.windowHandle(), Qt::Key_Tab);
            reached << QApplication::focusWidget();
        }
        int controls = 0;
        for (QWidget* widget : window.findChildren<QWidget*>()) {
            if (!isControl(widget) || !widget->isVisible() || widget->window() != &window)
                continue;
            const QString name = nameOf(*widget);
            QVERIFY2(!name.isEmpty(), qPrintable(widget->objectName() + " has no name"));
            QVERIFY2(reached.contains(widget) || !widget->isEnabled(), qPrintable(name + " is out of reach"));
            ++controls;
        }
        QVERIFY(controls > 4);
    }

    /// On Linux a combo box gives its present text for a name, so there its own is asked for.
    static QString nameOf(QWidget& control) {
        return control.inherits("QComboBox")
                   ? control.accessibleName()
                   : QAccessible::queryAccessibleInterface(&control)->text(QAccessible::Name);
    }

private Q_SLOTS:
    void onTheFirstScreen() {
        WindowDriver user;
        user.drop(user.fileWith("bad.scenario", "nonsense")); // A recent file, and a banner.
        verifyControlsOf(user.window);
    }

    void onEachLinksPage() {
        const WindowDriver user;
        user.find<QLineEdit>("tcpAddress").setText("0");
        user.find<QLineEdit>("rfc2217Address").setText("0");
        for (const char* page : {"Serial port", "TCP", "RFC 2217", "Firmware", "Example firmware"}) {
            user.pick("linkKind", page);
            EVENTUALLY_EQUAL(user.shows("SW0"), user.shows("exampleWiring"));
            verifyControlsOf(user.window);
        }
    }

    void inEachToolOfEachDisplay() {
        for (const DisplaySpec& spec : catalog()) {
            preferencesStore().clear();
            const WindowDriver user({.display = &spec, .demo = true});
            user.press("F6");
            for (const char* tool : {"Ctrl+T", "Ctrl+I", "Ctrl+E", "Ctrl+,"}) {
                user.press(tool);
                verifyControlsOf(user.window);
            }
        }
    }

    void onTheBoardAndInAPresentation() {
        const WindowDriver user;
        user.press("Shift+F5");
        EVENTUALLY(user.shows("SW0"));
        verifyControlsOf(user.window);
        user.press("F11");
        verifyControlsOf(user.window);
    }

    void inProblemsAndChecks() {
        DebuggerDriver user(QByteArray(countsToThree).replace("clr count", "nop"));
        EVENTUALLY(!user.problems().isEmpty());
        verifyControlsOf(user.window);
        user.drop(
            user.fileWith("lab.scenario", "display clock\ncheck \"a\"\nexpect digits 6 \"4\" within 1s\n"));
        EVENTUALLY_EQUAL(user.label("checkTotal"), "0 of 1 points");
        user.press("Ctrl+I, Ctrl+I");
        verifyControlsOf(user.window);
    }

    void inTheDebugger() {
        const DebuggerDriver user;
        user.openAtReset();
        verifyControlsOf(user.find<QWidget>("debuggerWindow"));
    }

    void inTheHelp() {
        const WindowDriver user;
        user.press("F1");
        verifyControlsOf(user.find<QWidget>("helpWindow"));
    }

    void spaceWorksTheControlThatHasTheFocus() {
        const WindowDriver user;
        user.press("Shift+F5");
        EVENTUALLY(user.face().startsWith("12:00:0"));
        for (const char* keys : {"Ctrl+L", "F11"}) { // In a presentation, Space would step.
            user.press(keys);
            tabTo(user.find<QWidget>("SW0"));
            user.hold(Qt::Key_Space);
            EVENTUALLY(user.find<QAbstractButton>("SW0").isChecked());
            user.release(Qt::Key_Space);
            EVENTUALLY(!user.find<QAbstractButton>("SW0").isChecked());
        }
    }

    void noTwoEntriesOfAMenuShareAKey() {
        const DebuggerDriver user;
        user.openDebugger();
        QList<const QWidget*> menus;
        for (const QMenuBar* bar : user.window.findChildren<QMenuBar*>())
            menus << bar;
        for (const QMenu* menu : user.window.findChildren<QMenu*>())
            menus << menu;
        for (const QWidget* menu : std::as_const(menus)) {
            QList<QKeySequence> taken;
            for (const QAction* entry : menu->actions()) {
                const QKeySequence key = QKeySequence::mnemonic(entry->text());
                QVERIFY2(key.isEmpty() || !taken.contains(key), qPrintable(entry->text()));
                taken << key;
            }
        }
    }
};

const bool keyboardRegistered = registerSuite<KeyboardTest>("keyboard_test");

} // namespace serialglow::test

#include "keyboard_test.moc"
