#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QTcpServer>
#include <QTcpSocket>

#include <atomic>
#include <thread>

namespace serialglow::test {

/// The window as the far end of a cable.
class LinksTest : public WindowSuite {
    Q_OBJECT

    static qsizetype entriesIn(const char* folder) {
        return QDir(folder).entryList(QDir::AllEntries | QDir::System).size();
    }

    static quint16 portIn(const WindowDriver& user, const char* address) {
        return user.find<QLineEdit>(address).text().section(':', -1).toUShort();
    }

private Q_SLOTS:
    void repliesDoNotWaitForTheWindow() {
        WindowDriver user;
        PtyHost host(user.port());
        host.send("80");
        for (const QDeadlineTimer deadline(30s); host.replies().isEmpty() && !deadline.hasExpired();)
            QThread::msleep(1); // No events are processed meanwhile.
        QCOMPARE(host.replies(), "03");
    }

    void picksASerialPortOrTcp() {
        WindowDriver user;
        const QString firstPort = user.port();
        const int master = ::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
        ::unlockpt(master);
        user.pick("linkKind", "Serial port");
        user.type("serialName", ::ptsname(master));
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        QVERIFY(!QFileInfo(firstPort).isSymLink());
        QCOMPARE(::write(master, "\x77\x24\x5D\x6D\x2E\x6B\x06", 7), 7);
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        ::close(master);
        EVENTUALLY_EQUAL(user.label("linkState"), "Disconnected");
        QCOMPARE(user.face(), "01:23:45");

        user.find<QLineEdit>("tcpAddress").setText("0");
        user.pick("linkKind", "TCP");
        EVENTUALLY(user.label("hint").contains("socket://"));
        QTcpSocket host;
        host.connectToHost(QHostAddress::LocalHost, portIn(user, "tcpAddress"));
        host.write("\x81");
        EVENTUALLY_EQUAL(host.peek(9), "\x03");
    }

    void picksRfc2217AndRemembersIt() {
        for (const bool isFirstRun : {true, false}) {
            WindowDriver user;
            if (isFirstRun) {
                user.find<QLineEdit>("rfc2217Address").setText("0");
                user.pick("linkKind", "RFC 2217");
            }
            EVENTUALLY(user.label("hint").contains("rfc2217://127.0.0.1:"));
            QTcpSocket host;
            host.connectToHost(QHostAddress::LocalHost, portIn(user, "rfc2217Address"));
            host.write("\x81");
            EVENTUALLY_EQUAL(host.peek(9).toHex(), "fffb00fffd0003"); // WILL and DO BINARY, and the reply.
        }
    }

    void askingForTheOpenLinkAgainKeepsItsHost() {
        const WindowDriver user({.link = TcpChoice{}});
        EVENTUALLY(user.label("hint").contains("socket://"));
        QTcpSocket host;
        host.connectToHost(QHostAddress::LocalHost, portIn(user, "tcpAddress"));
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        user.click("listen");
        user.type("tcpAddress", QString::number(host.peerPort()));
        user.pick("linkKind", "TCP");

        // Nor does one that cannot be had cost the host its place.
        QTcpServer other;
        QVERIFY(other.listen(QHostAddress::LocalHost));
        user.type("tcpAddress", QString::number(other.serverPort()));
        EVENTUALLY(user.label("message").contains(QString::number(other.serverPort())));
        host.write("\x81");
        EVENTUALLY_EQUAL(host.peek(9), "\x03");
        user.type("tcpAddress", QString::number(host.peerPort()));
        EVENTUALLY_EQUAL(user.label("message"), "");
        QCOMPARE(host.state(), QAbstractSocket::ConnectedState);
    }

    void pickingTheVirtualPortAgainKeepsItsHost() {
        const WindowDriver user;
        PtyHost host(user.port());
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        user.pick("linkKind", "Virtual port");
        user.send("81");
        EVENTUALLY_EQUAL(host.replies(), "03");
    }

    void theExampleLeavesTheUsersBoardAlone() {
        const QTemporaryDir folder;
        const QString program = folder.filePath("mine.asm");
        storeFile(program, programs::mirror);
        const auto verifyOwnBoard = [&](const WindowDriver& user) {
            EVENTUALLY_EQUAL(user.choice("linkKind"), "Firmware");
            QCOMPARE(user.find<QLineEdit>("firmwarePath").text(), program);
            QCOMPARE(user.choice("cpuHz"), "8000000");
            QCOMPARE(user.choice("wiring"), "Switches on port C");
        };
        {
            WindowDriver user;
            user.drop(program);
            EVENTUALLY(user.shows("cpuHz"));
            user.pick("cpuHz", "8000000");
            user.pick("wiring", "Switches on port C");
            user.choose("exampleFirmware");
            EVENTUALLY(user.face().startsWith("12:00:0")); // Which it would not be at 8 MHz.
            user.drop(program);
            verifyOwnBoard(user);
            user.choose("exampleFirmware");
            EVENTUALLY(user.face().startsWith("12:00:0"));
            user.pick("exampleWiring", "Switches on port D");
        }
        verifyOwnBoard(WindowDriver());
    }

    void theCrystalCanComeFromTheProgram() {
        const QTemporaryDir folder;
        storeFile(folder.filePath("mine.asm"), ".equ F_CPU = 8000000\nend: rjmp end");
        {
            WindowDriver user;
            user.drop(folder.filePath("mine.asm"));
            EVENTUALLY(user.shows("cpuHz"));
            user.pick("cpuHz", "auto");
            EVENTUALLY(user.label("remark").contains("The crystal is 8000000 Hz"));
        }
        const WindowDriver user;
        EVENTUALLY(user.label("remark").contains("The crystal is 8000000 Hz"));
        QCOMPARE(user.choice("cpuHz"), "auto");
    }

    void theUsersDisplayComesBackAfterTheExample() {
        const WindowDriver user;
        user.press("Ctrl+5");
        EVENTUALLY(user.window.windowTitle().startsWith("Daystar"));
        user.press("Ctrl+,");
        user.pick("setting-size", "4x40");
        user.press("Shift+F5");
        EVENTUALLY(user.face().startsWith("12:00:0"));
        user.pick("linkKind", "Virtual port");
        EVENTUALLY_EQUAL(user.face().section('\n', 3, 3).size(), 40);
    }

    void switchingUnderAFloodLeaksNothing() {
        WindowDriver user;
        const QString recording = user.folder.filePath("flood.scenario");
        user.chooseWithFile("record", recording); // Also loads what Qt loads on first use.
        EVENTUALLY(user.label("linkState").contains("recording"));
        user.choose("record");
        EVENTUALLY(!user.label("linkState").contains("recording"));
        user.pick("linkKind", "Virtual port");
        const auto usage = [] { return std::pair(entriesIn("/proc/self/fd"), entriesIn("/proc/self/task")); };
        const auto before = usage();
        for (int round = 0; round < 4; ++round) {
            user.find<QLineEdit>("tcpAddress").setText("0");
            {
                PtyHost host(user.port());
                std::atomic<bool> flooding = true;
                std::thread flood([&] {
                    for (const Bytes noise(512, 0x41); flooding; std::this_thread::yield())
                        host.write(noise);
                });
                for (const DisplaySpec& spec : catalog()) {
                    user.pick("displayPicker", QString::fromStdString(std::string(spec.title)));
                    QTest::qWait(10);
                }
                user.pick("displayPicker", "Daystar Nova LCD");
                if (round % 2 == 0)
                    user.pick("linkKind", "TCP");
                flooding = false;
                flood.join();
                if (round % 2 == 1) { // The host was connected throughout, and is still heard.
                    // The flood may have left room for none or only some of it.
                    QVERIFY(QTest::qWaitFor([&] { return host.write(parseBytes("11 01 12 \"end\"")) == 6; },
                                            30'000));
                    EVENTUALLY(user.face().startsWith("end "));
                    user.pick("linkKind", "TCP");
                }
            }
            EVENTUALLY(!QFileInfo(user.port()).isSymLink());
            user.pick("linkKind", "Virtual port");
            EVENTUALLY(QFileInfo(user.port()).isSymLink());
        }
        EVENTUALLY(usage() <= before);
    }
};

const bool linksRegistered = registerSuite<LinksTest>("links_test");

} // namespace serialglow::test

#include "links_test.moc"
