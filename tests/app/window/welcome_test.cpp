#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QClipboard>

namespace serialglow::test {

/// The first screen.
class WelcomeTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void startsCalmWithThreeWaysIn() {
        const WindowDriver user;
        for (const QDockWidget* dock : user.window.findChildren<QDockWidget*>())
            QVERIFY(!dock->isVisible());
        QVERIFY(user.shows("wayProgram") && user.shows("wayLink") && user.shows("wayDemo"));
        QVERIFY(!user.shows("recent0") && !user.shows("boardPanel") && !user.shows("speed"));
    }

    void opensMyProgram() {
        WindowDriver user;
        user.answerWithFile([&] { user.click("wayProgram"); }, user.fileWith("mine.asm", programs::mirror));
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is running");
        QVERIFY(!user.shows("waysIn"));
        user.hold(Qt::Key_3);
        EVENTUALLY(user.isLit(3));
    }

    void connectsABoard() {
        const WindowDriver user;
        QTimer::singleShot(0, [&] { user.choose("waySerial"); }); // The button waits for its menu.
        user.click(user.find<QWidget>("wayLink"), {9, 9});
        EVENTUALLY_EQUAL(user.choice("linkKind"), "Serial port");
        QVERIFY(user.find<QComboBox>("serialName").hasFocus());
        QCOMPARE(user.label("message"), "");
    }

    void playsADemoAndComesBack() {
        const WindowDriver user;
        user.click("wayDemo");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        QVERIFY(!user.shows("waysIn"));
        user.click("stopButton");
        EVENTUALLY(user.shows("waysIn"));
    }

    void offersWhatWasOpenedLast() {
        const QTemporaryDir folder;
        storeFile(folder.filePath("lesson.scenario"), "display clock\nsay \"Look\"\n");
        WindowDriver().drop(folder.filePath("lesson.scenario"));
        const WindowDriver user;
        QVERIFY(!user.shows("recent1"));
        user.click("recent0");
        EVENTUALLY_EQUAL(user.label("caption"), "Look");
    }

    void someoneWhoAskedForAPortMeetsOnlyTheDisplay() {
        const WindowDriver user({.link = PtyChoice{}});
        QVERIFY(!user.shows("waysIn"));
    }

    void aNewcomerIsToldWhereToSend() {
        WindowDriver user;
        VERIFY_CONTAINS(user.label("hint"), user.port());
        user.click("copyPath");
        PtyHost host(QGuiApplication::clipboard()->text());
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        host.send("80 77 24 5D 6D");
        EVENTUALLY_EQUAL(user.label("progress"), "byte 4 of 7 received");
        QCOMPARE(user.label("hint"), "");
        QVERIFY(!user.shows("waysIn"));
        host.send("2E 6B 0E"); // With the buzzer, on a machine without sound.
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        EVENTUALLY_EQUAL(host.replies(), "03 01 02");
        user.press("Ctrl+P");
        EVENTUALLY_EQUAL(user.face().trimmed(), "");
    }
};

const bool welcomeRegistered = registerSuite<WelcomeTest>("welcome_test");

} // namespace serialglow::test

#include "welcome_test.moc"
