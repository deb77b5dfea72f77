#include "tests/app/window/window_driver.h"

#include <QRegularExpression>
#include <QSignalSpy>
#include <QToolButton>

namespace serialglow::test {

/// Shortcuts, docks, and what keeps the tools apart.
class ShellTest : public WindowSuite {
    Q_OBJECT

    struct ShowOrder final : QObject {
        ShowOrder() { QCoreApplication::instance()->installEventFilter(this); }
        bool eventFilter(QObject* watched, QEvent* event) override {
            const auto* widget = qobject_cast<QWidget*>(watched);
            if (event->type() == QEvent::Show && widget != nullptr && widget->isWindow())
                last = widget->objectName();
            return false;
        }
        QString last;
    };

private Q_SLOTS:
    void releasedShortcutsKeepTheirCommands() {
        const WindowDriver user;
        const std::map<QString, QString> released{{"Ctrl+O", "openScenario"},
                                                  {"Ctrl+Shift+O", "openFirmware"},
                                                  {"Ctrl+R", "record"},
                                                  {"Ctrl+S", "saveTraffic"},
                                                  {"Ctrl+Shift+S", "savePicture"},
                                                  {"Ctrl+Shift+C", "copyPicture"},
                                                  {"Ctrl+Q", "quit"},
                                                  {"Ctrl+P", "powerCycle"},
                                                  {"Ctrl+M", "mute"},
                                                  {"F5", "demo"},
                                                  {"Shift+F5", "exampleFirmware"},
                                                  {"F6", "pause"},
                                                  {"F7", "step"},
                                                  {"F8", "restart"},
                                                  {"F9", "stop"},
                                                  {"Ctrl+T", "showTraffic"},
                                                  {"Ctrl+I", "showWarnings"},
                                                  {"Ctrl+E", "showSend"},
                                                  {"Ctrl+,", "showSettings"},
                                                  {"Ctrl+L", "light"},
                                                  {"F11", "present"},
                                                  {"F1", "protocolHelp"}};
        user.press("Ctrl+E"); // A text box has the focus, and would like some of them for itself.
        for (const auto& [keys, name] : released) {
            // Only the key's way to the command is tried here.
            auto& action = user.find<QAction>(name);
            action.disconnect();
            action.setEnabled(true);
            const QSignalSpy triggered(&action, &QAction::triggered);
            QTest::keySequence(user.window.windowHandle(), QKeySequence(keys));
            QVERIFY2(triggered.count() == 1, qPrintable(keys));
        }
        for (int number = 1;
             const char* title : {"Alarm clock", "C10607", "BIF-RL", "DC-Digital", "Daystar", "Terminal"}) {
            user.press(qPrintable(QString("Ctrl+%1").arg(number++)));
            EVENTUALLY(user.window.windowTitle().contains(title));
        }
    }

    /// CTest runs it under X11 too. Only there does a text box want Ctrl+E and Ctrl+K.
    void aTextBoxKeepsOnlyTheKeysThatAreNotTheWindows() {
        const WindowDriver user;
        user.press("Ctrl+E");
        user.fill("sendEntry", "80 77");
        user.press("Home, Ctrl+K"); // The latch's, but there is no board.
        QCOMPARE(user.choice("sendEntry"), QGuiApplication::platformName() == "xcb" ? "" : "80 77");
        user.press("Ctrl+E");
        QVERIFY(!user.shows("sendDock"));
        user.press("Ctrl+T");
        user.fill("trafficSearch", "6D");
        user.press("Ctrl+E");
        QVERIFY(user.find<QWidget>("sendEntry").hasFocus());
    }

    void aDockBehindAnotherComesToTheFront() {
        const WindowDriver user;
        for (const char* keys : {"Ctrl+E", "Ctrl+I", "Ctrl+E"})
            user.press(keys);
        EVENTUALLY(!user.find<QWidget>("sendEntry").visibleRegion().isEmpty());
        QVERIFY(!user.isOn("showWarnings"));
    }

    void anUndockedToolIsBackAtTheNextStart_data() {
        QTest::addColumn<bool>("presents");
        QTest::newRow("quitting the window") << false;
        QTest::newRow("quitting a presentation") << true;
    }

    void anUndockedToolIsBackAtTheNextStart() {
        QFETCH(bool, presents);
        {
            const WindowDriver user;
            user.press("Ctrl+T");
            user.press("Ctrl+Shift+D");
            QVERIFY(user.find<QDockWidget>("trafficDock").isFloating());
            if (presents)
                user.press("F11");
            user.press("Ctrl+Q");
            QVERIFY(!user.window.isVisible() && !user.shows("trafficDock"));
        }
        const ShowOrder order;
        const WindowDriver user;
        QCOMPARE(order.last, "trafficDock"); // Or a window manager puts it behind the window.
        QVERIFY(user.find<QDockWidget>("trafficDock").isFloating() && user.shows("trafficDock"));
        QVERIFY(user.isOn("showTraffic"));
        QVERIFY(!user.window.isFullScreen() && user.shows("commandBar"));
    }

    void aToggleThatIsOnLooksItInBothLooks() {
        WindowDriver user;
        user.press("Ctrl+T");
        user.press("Shift+F5");
        EVENTUALLY(user.shows("latchButton"));
        for (const char* style : {"dark", "light"}) {
            for (const char* name : {"latchButton", "pauseButton", "pauseTraffic"}) {
                auto& toggle = user.find<QToolButton>(name);
                const auto isColoured = [&] {
                    return toggle.grab().toImage().pixelColor(3, toggle.height() / 2).hsvSaturation() > 150;
                };
                QVERIFY2(!isColoured(), style);
                user.click(name);
                EVENTUALLY(isColoured());
                user.click(name);
                EVENTUALLY(!toggle.isChecked());
            }
            user.press("Ctrl+L");
        }
    }
};

const bool shellRegistered = registerSuite<ShellTest>("shell_test");

} // namespace serialglow::test

#include "shell_test.moc"
