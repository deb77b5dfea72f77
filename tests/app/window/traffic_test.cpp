#include "app/window/tools/traffic/traffic_model.h"
#include "tests/app/window/window_driver.h"
#include "tests/support/transcript.h"

#include <QClipboard>
#include <QScrollBar>

namespace serialglow::test {

class TrafficTest : public WindowSuite {
    Q_OBJECT

    static void sendFrames(const WindowDriver& user, const PtyHost& host, int count) {
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        const int before = user.rows();
        for (int frame = 0; frame < count; ++frame)
            host.send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.rows(), before + count * 9); // Each is answered with two bytes.
        WindowDriver::settle();
    }

    static bool showsNewestRow(const WindowDriver& user) {
        const QRect newest = user.table().visualRect(user.table().model()->index(user.rows() - 1, 0));
        return user.table().viewport()->rect().contains(newest.center());
    }

private Q_SLOTS:
    void explainsFiltersAndCopiesTraffic() {
        WindowDriver user;
        user.press("Ctrl+T");
        user.send("80 77 24 2E 6D 2E 6B 06 FF");
        EVENTUALLY_EQUAL(user.rows(), 13); // Power on, nine bytes and three replies.
        QCOMPARE(user.cell(5, TrafficModel::HexByte), "2E");
        QCOMPARE(user.cell(5, TrafficModel::Bits), "00101110");
        QCOMPARE(user.cell(5, TrafficModel::Character), ".");
        QCOMPARE(user.cell(5, TrafficModel::Meaning), "minutes, left digit: 4");

        user.pick("trafficShow", "Warnings");
        QCOMPARE(user.rows(), 1);
        VERIFY_CONTAINS(user.cell(0, TrafficModel::Meaning), "unused-byte");
        user.pick("trafficShow", "Everything");
        user.type("trafficSearch", "MINUTES");
        user.click("copyTraffic");
        QCOMPARE(QGuiApplication::clipboard()->text().count('\n'), 2);
        VERIFY_CONTAINS(QGuiApplication::clipboard()->text(), "\t6D\t01101101\tm\tminutes, right digit: 3\n");
    }

    void pausesClearsAndSavesTraffic() {
        WindowDriver user;
        user.press("Ctrl+T");
        user.click("pauseTraffic");
        user.send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        QCOMPARE(user.rows(), 1);
        user.click("pauseTraffic");
        QCOMPARE(user.rows(), 10);
        const QString path = user.folder.filePath("traffic.scenario");
        user.chooseWithFile("saveTraffic", path);
        QCOMPARE(readFace(Played(contentOf(path)).face).front(), "01:23:45");
        QCOMPARE(user.label("news"), "Saved the traffic as " + path);
        user.click("clearTraffic");
        QCOMPARE(user.rows(), 0);
    }

    void theHistoryIsBounded() {
        WindowDriver user;
        user.press("Ctrl+T");
        PtyHost host(user.port());
        QCOMPARE(host.write(Bytes(2000, 0x80)), 2000); // Two rows each.
        host.send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        QCOMPARE(user.rows(), static_cast<int>(mostTrafficRows));
        QCOMPARE(user.cell(user.rows() - 1, TrafficModel::HexByte), "02");
    }

    void aRowShowsThePastWhileRepliesGoOn() {
        WindowDriver user;
        const auto marked = [&] {
            return hasPixel(user.view().grab().toImage(), [](QColor each) { return each == Theme().mark(); });
        };
        user.press("Ctrl+T");
        PtyHost host(user.port());
        host.send("24 24 24 24 24 24 06 5D 5D 5D 5D 5D 5D 06");
        EVENTUALLY_EQUAL(user.face(), "22:22:22");
        QVERIFY(!marked());
        user.clickRow(user.rows() - 4);
        QCOMPARE(user.face(), "11:11:11");
        VERIFY_CONTAINS(user.label("pastBanner"), "seconds, right digit: 2");
        QVERIFY(marked());

        host.send("6D 6D 6D 6D 6D 6D 06 6D");
        EVENTUALLY_EQUAL(host.replies(), "01 02 01 02 01 02");
        EVENTUALLY_EQUAL(user.label("progress"), "byte 1 of 7 received");
        QCOMPARE(user.face(), "11:11:11");
        user.press("Esc");
        QCOMPARE(user.face(), "33:33:33");
        QCOMPARE(user.label("pastBanner"), "");
    }

    void eachFaultIsShownAsOne() {
        WindowDriver user;
        user.press("Ctrl+T");
        user.fill("trafficSearch", "fault");
        user.drop(user.fileWith("faults.scenario",
                                "display clock\nfault drop byte 1\nfault replace reply 1 with 3F\n"
                                "send 81 80\ninject 55\necho on\nstall 1ms\nat 10ms send 77\n"));
        const QStringList expected{"fault drop byte 1",
                                   "fault replace reply 1 with 3F",
                                   "fault drop byte 1 takes place",
                                   "fault: the byte 81 is lost",
                                   "fault replace reply 1 with 3F takes place",
                                   "fault: the bytes received so far are erased (replaced)",
                                   "fault: inject 55",
                                   "fault: not from the display (injected)",
                                   "fault: echo on",
                                   "fault: stall 1ms",
                                   "fault: the host's own byte (echoed)"};
        EVENTUALLY_EQUAL(user.rows(), expected.size());
        for (int row = 0; row < user.rows(); ++row)
            QCOMPARE(user.cell(row, 5), expected[row]);
    }

    void theFilterTakesBytesAsPeopleWriteThem_data() {
        QTest::addColumn<QString>("found");
        for (const char* one : {"6D", "6d", "0x6D", "0X6d", "$6D", "0b01101101", "01101101", "\"m\"", " 6D "})
            QTest::newRow(one) << "6D";
        for (const char* run : {"80 77", "0x80, 0x77", "8077"}) // A reply lies between them.
            QTest::newRow(run) << "80 77";
        QTest::newRow("01 02") << "01 02";
        QTest::newRow("77 80") << "";
        QTest::newRow("right digit: 3") << "6D";
    }

    void theFilterTakesBytesAsPeopleWriteThem() {
        QFETCH(QString, found);
        const WindowDriver user;
        user.press("Ctrl+T");
        user.fill("trafficSearch", QTest::currentDataTag());
        const PtyHost host(user.port());
        host.send("80"); // The rest of a run may come later.
        EVENTUALLY_EQUAL(user.label("hint"), "");
        host.send("77 24 5D 6D 2E 77 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:40");
        QStringList bytes;
        for (int row = 0; row < user.rows(); ++row)
            bytes << user.cell(row, TrafficModel::HexByte);
        QCOMPARE(bytes.join(' '), found);
    }

    void itFollowsAgainWhenTheFilterIsCleared() {
        const WindowDriver user;
        user.press("Ctrl+T");
        const PtyHost host(user.port());
        sendFrames(user, host, 10);
        user.fill("trafficSearch", "minutes");
        user.clickRow(0);
        user.fill("trafficSearch", "");
        QCOMPARE(user.label("pastBanner"), "");
        sendFrames(user, host, 10);
        QVERIFY(showsNewestRow(user));
    }

    void itStaysWhereItIsScrolledToAndFollowsFromTheEnd() {
        const WindowDriver user;
        user.press("Ctrl+T");
        const PtyHost host(user.port());
        sendFrames(user, host, 10);
        QScrollBar& bar = *user.table().verticalScrollBar();
        WindowDriver::click(bar, {bar.width() / 2, 4}); // Its upper arrow.
        sendFrames(user, host, 1);
        QVERIFY(!showsNewestRow(user));
        for (int rows = 0; rows < 10; ++rows)
            WindowDriver::click(bar, {bar.width() / 2, bar.height() - 4});
        sendFrames(user, host, 1);
        QVERIFY(showsNewestRow(user));
    }
};

const bool trafficRegistered = registerSuite<TrafficTest>("traffic_test");

} // namespace serialglow::test

#include "traffic_test.moc"
