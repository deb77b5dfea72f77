#include "app/window/tools/traffic/traffic_model.h"
#include "tests/app/window/debugger_driver.h"
#include "tests/app/window/programs.h"

#include <QProcess>
#include <QRegularExpression>

namespace serialglow::test {

/// The program, its LEDs, the display and Traffic go back together.
class RewindTest : public WindowSuite {
    Q_OBJECT

    /// Sends 81 when SW0 goes down, and then lights LED1.
    const QByteArray remembers = "sbi PORTB, 1\nsbi DDRB, 1\n" +
                                 QByteArray(programs::sendsOnPress).replace("down:", "cbi PORTB, 1\ndown:");

    static bool isDimmed(const WindowDriver& user, int row) {
        return user.table().model()->index(row, 0).data(Qt::ForegroundRole).isValid();
    }

    /// Gives the press, the byte, its reply and the release in Traffic.
    static void pressOnceThenGoBack(DebuggerDriver& user) {
        user.press("Ctrl+T");
        user.click("clearTraffic");
        user.hold(Qt::Key_0);
        EVENTUALLY(user.isLit(1) && user.rows() == 3);
        user.release(Qt::Key_0);
        EVENTUALLY_EQUAL(user.rows(), 4);
        user.openDebugger();
        user.press("Shift+F5");
        EVENTUALLY_EQUAL(user.label("debugCycles"), "cycle 0");
        EVENTUALLY(!user.isLit(1) && isDimmed(user, 0));
    }

private Q_SLOTS:
    void theTimelineReachesAnyMoment() {
        const DebuggerDriver user;
        user.awaitDigit("?");
        user.openDebugger();
        user.type("debugTime", "0,25");
        user.awaitDigit("2");
        EVENTUALLY_EQUAL(user.label("debugCycles"), "cycle 2,764,800");
        QCOMPARE(user.label("linkState"), "The program is paused, in the past");
        user.type("debugTime", "150 ms");
        user.awaitDigit("1");

        auto& timeline = user.find<QWidget>("timeline");
        user.click(timeline, {timeline.width() - 1, timeline.height() / 2});
        user.awaitDigit("?");
        user.press("Home");
        EVENTUALLY_EQUAL(user.time(), "0.000000 s");
        user.type("debugTime", "1h");
        EVENTUALLY(user.label("debugNotice").contains("has only run for"));
        QCOMPARE(user.label("debugCycles"), "cycle 0");
    }

    void aRowOfTrafficLeadsToTheInstructionThatSentIt() {
        const DebuggerDriver user;
        user.awaitDigit("?");
        user.press("Ctrl+T");
        const int rows = user.rows();
        const QModelIndexList found = user.table().model()->match(
            user.table().model()->index(0, TrafficModel::HexByte), Qt::DisplayRole, "5D");
        QCOMPARE(found.size(), 1);
        user.clickRow(found.first().row());
        user.click("rewindTraffic");
        user.awaitDebugger();
        EVENTUALLY(user.headline().contains("sends the byte 5D"));
        QCOMPARE(user.present(), "out UDR, temp");
        user.awaitDigit("1");
        QVERIFY(isDimmed(user, found.first().row()) && !isDimmed(user, 1));

        user.press("F5");
        EVENTUALLY(user.headline().startsWith("Running. "));
        QVERIFY(!isDimmed(user, rows - 1));
        QCOMPARE(user.table()
                     .model()
                     ->match(user.table().model()->index(0, TrafficModel::HexByte), Qt::DisplayRole, "5D", -1)
                     .size(),
                 1);
    }

    void runningOnReplaysThePresses() {
        DebuggerDriver user(remembers);
        pressOnceThenGoBack(user);
        user.press("F5");
        EVENTUALLY(user.isLit(1) && !isDimmed(user, 3));
        QCOMPARE(user.rows(), 4);
    }

    void aNewPressEndsTheReplay() {
        DebuggerDriver user(remembers);
        pressOnceThenGoBack(user);
        user.press("5"); // In the debugger's window.
        EVENTUALLY_EQUAL(user.rows(), 2);
        VERIFY_CONTAINS(user.cell(0, TrafficModel::Meaning), "SW5");
        user.click("forwardOverButton");
        EVENTUALLY_EQUAL(user.present(), "sbi DDRB, 1");
        user.press("F5");
        EVENTUALLY(user.headline().startsWith("Running. "));
        QVERIFY(!user.isLit(1));
    }

    void aRecordingEndsWhereThePastIsChanged() {
        DebuggerDriver user(remembers);
        const QString path = user.folder.filePath("take.scenario");
        user.chooseWithFile("record", path);
        EVENTUALLY(user.label("linkState").contains("recording"));
        pressOnceThenGoBack(user);
        user.press("F7");
        EVENTUALLY(!isDimmed(user, 1));
        QVERIFY(user.isOn("record"));
        user.press("5");
        EVENTUALLY(!user.isOn("record"));
        const QByteArray text = QByteArray::fromStdString(contentOf(path));
        QCOMPARE(text.count("hold SW0"), 1);
        QVERIFY(text.contains("release SW0") && !text.contains("SW5"));
    }

    void theWindowFollowsGdb() {
        const QTemporaryDir folder;
        storeFile(folder.filePath("main.asm"), countsToThree);
        const WindowDriver user(
            {.link = FirmwareChoice{.path = folder.filePath("main.asm"), .board = {}, .gdb = TcpChoice{}}});
        const QRegularExpression address(R"(127\.0\.0\.1:\d+)");
        EVENTUALLY(user.label("remark").contains(address));
        QProcess gdb;
        gdb.start("avr-gdb",
                  {"-nx", "-q", "-ex", "target remote " + address.match(user.label("remark")).captured()});
        user.press("Ctrl+D");
        EVENTUALLY(user.label("debugHeadline").startsWith("GDB controls the program"));
        QVERIFY(!user.find<QAction>("backInto").isEnabled() && !user.find<QWidget>("timeline").isEnabled());
        gdb.write("stepi 3\n");
        EVENTUALLY_EQUAL(DebuggerDriver::presentIn(user.find<CodeView>("source")), "ldi temp, low(RAMEND)");
        gdb.write("reverse-stepi\n");
        EVENTUALLY_EQUAL(DebuggerDriver::presentIn(user.find<CodeView>("source")), "out SPH, temp");
        gdb.write("detach\nquit\n");
        EVENTUALLY(user.label("debugHeadline").startsWith("Running"));
        QVERIFY(user.find<QAction>("backInto").isEnabled());
        EVENTUALLY_EQUAL(gdb.state(), QProcess::NotRunning);
    }
};

const bool rewindRegistered = registerSuite<RewindTest>("rewind_test");

} // namespace serialglow::test

#include "rewind_test.moc"
