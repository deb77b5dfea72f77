#include "core/catalog.h"
#include "tests/app/window_driver.h"

#include "tests/support/files.h"
#include "tests/support/transcript.h"
#include <QClipboard>
#include <QListWidget>
#include <QTcpSocket>

#include <atomic>
#include <poll.h>
#include <thread>

namespace serialglow::test {

/// The window as the far end of a cable: links, displays and their settings.
class WindowLinksTest : public QObject {
    Q_OBJECT

    static qsizetype entriesIn(const char* folder) {
        return QDir(folder).entryList(QDir::AllEntries | QDir::System).size();
    }

private Q_SLOTS:
    void init() { WindowDriver::forgetPreferences(); }

    void aNewcomerIsToldWhereToSend() {
        WindowDriver user;
        VERIFY_CONTAINS(user.label("hint"), user.port());
        user.click("copyPath");
        PtyHost host(QGuiApplication::clipboard()->text());
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        host.send("80 77 24 5D 6D");
        EVENTUALLY_EQUAL(user.label("progress"), "byte 4 of 7 received");
        QCOMPARE(user.label("hint"), "");
        host.send("2E 6B 0E"); // With the buzzer, on a machine without sound.
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        EVENTUALLY_EQUAL(host.replies(), "03 01 02");
        user.press("Ctrl+P");
        EVENTUALLY_EQUAL(user.face().trimmed(), "");
    }

    void repliesDoNotWaitForTheWindow() {
        WindowDriver user;
        PtyHost host(user.port());
        host.send("80");
        for (const QDeadlineTimer deadline(30s); host.replies().isEmpty() && !deadline.hasExpired();)
            QThread::msleep(1); // No events are processed meanwhile.
        QCOMPARE(host.replies(), "03");
    }

    void aHostKeepsItsPortWhenTheDisplayChanges() {
        WindowDriver user;
        PtyHost host(user.port());
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        user.pick("displayPicker", "BIF-RL");
        EVENTUALLY_EQUAL(host.replies(), "3E");
        host.send("D0");
        EVENTUALLY_EQUAL(user.label("progress"), "waiting at the 'N' prompt");
    }

    void theLastOfTwoQuickChoicesWins() {
        WindowDriver user;
        user.pick("displayPicker", "C10607");
        user.pick("displayPicker", "Alarm clock");
        user.type("sendEntry", "77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
    }

    void settingsActAtOnceAndBadOnesAreRefused() {
        WindowDriver user({.display = &findDisplay("dc-digital")});
        user.press("Ctrl+,");
        user.type("setting-units", "aa,ab");
        EVENTUALLY_EQUAL(user.face().count('\n'), 1);
        user.type("setting-units", "<b>");
        VERIFY_CONTAINS(user.label("message"), "a group and a channel letter");
        QCOMPARE(user.find<QLabel>("message").textFormat(), Qt::PlainText);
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
        host.connectToHost(QHostAddress::LocalHost,
                           user.find<QLineEdit>("tcpAddress").text().section(':', -1).toUShort());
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
            host.connectToHost(QHostAddress::LocalHost,
                               user.find<QLineEdit>("rfc2217Address").text().section(':', -1).toUShort());
            host.write("\x81");
            EVENTUALLY_EQUAL(host.peek(9).toHex(), "fffb00fffd0003"); // WILL and DO BINARY, and the reply.
        }
    }

    void switchingUnderAFloodLeaksNothing() {
        WindowDriver user;
        const QString recording = user.folder.filePath("flood.scenario");
        user.triggerWithFile("record", recording); // Also loads what Qt loads on first use.
        EVENTUALLY(user.label("linkState").contains("recording"));
        user.trigger("record");
        EVENTUALLY(!user.label("linkState").contains("recording"));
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

    void recordsFromPowerOn() {
        WindowDriver user;
        const QString path = user.folder.filePath("take.scenario");
        user.triggerWithFile("record", path);
        EVENTUALLY(user.label("linkState").contains("recording"));
        PtyHost(user.port()).send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        user.trigger("record");
        EVENTUALLY(!user.label("linkState").contains("recording"));
        QCOMPARE(readFace(Played(contentOf(path)).face).front(), "01:23:45");
    }

    void runsFirmwareWithKeysAndMouse() {
        WindowDriver user({.display = &findDisplay("daystar")});
        user.trigger("exampleFirmware");
        EVENTUALLY(user.face().startsWith("12:00:0"));
        EVENTUALLY_EQUAL(user.find<QWidget>("LED0").accessibleName(), "on");

        QTest::keyPress(&user.window, Qt::Key_0);
        EVENTUALLY(user.face().startsWith("  :")); // The hours blink.
        QVERIFY(user.find<QAbstractButton>("SW0").isDown());
        QTest::keyRelease(&user.window, Qt::Key_0);
        QTest::mousePress(&user.find<QWidget>("SW1"), Qt::LeftButton);
        EVENTUALLY(user.face().startsWith("13:"));
        QTest::mouseRelease(&user.find<QWidget>("SW1"), Qt::LeftButton);

        user.pick("speed", "60×");
        EVENTUALLY(user.face().mid(3, 2) > "01");
        user.press("F6");
        EVENTUALLY(user.label("linkState").contains("paused"));
        user.pick("speed", "1×");
        user.press("F8");
        EVENTUALLY_EQUAL(user.face().trimmed(), "");
        user.press("F6");
        EVENTUALLY(user.face().startsWith("12:00:0"));
    }

    void aSourceIsBuiltWhenItIsDroppedAndWhenItIsSaved() {
        WindowDriver user;
        const QByteArray lights =
            "ser r16\nout DDRB, r16\nout PINB, r16\nout PINC, r16\nout PINC, r16\nend: rjmp end";
        user.fileWith("main.asm", "nop\nnonsense");
        user.drop(user.folder.path());
        EVENTUALLY(user.label("message").startsWith("main.asm:2: "));
        QVERIFY(!user.find<QWidget>("boardPanel").isVisible());

        user.fileWith("main.asm", lights);
        EVENTUALLY_EQUAL(user.find<QWidget>("LED0").accessibleName(), "on");
        QCOMPARE(user.label("remark"), "Took main.asm");
        const auto& list = user.find<QListWidget>("warningList");
        EVENTUALLY(list.count() >= 3);
        QVERIFY(user.label("message").startsWith("read-only: main.asm:3: "));
        QVERIFY(list.item(0)->text().startsWith("read-only: main.asm:3: "));
        QVERIFY(list.item(2)->text().startsWith("read-only: main.asm:5: "));

        user.fileWith("main.asm", "\n\n\nnonsense");
        EVENTUALLY(user.label("message").startsWith("main.asm:4: "));
        QCOMPARE(user.find<QWidget>("LED0").accessibleName(), "on");

        user.fileWith("main.asm", "ldi r17, 7\nagain: out PINA, r17\ndec r17\nbrne again\nend: rjmp end");
        EVENTUALLY(list.item(0)->text().startsWith("read-only (7 times): main.asm:2: "));
        EVENTUALLY_EQUAL(user.find<QWidget>("LED0").accessibleName(), "off");
    }

    void aDimmedLedSaysHowBrightItIs() {
        WindowDriver user;
        // DDRB = 08, OCR0 = 3F and TCCR0 = 69: fast PWM that is high for 64 counts in 256.
        user.drop(user.fileWith("dim.hex", ":0E00000008E007BB0FE30CBF09E603BFFFCF0C\n:00000001FF\n"));
        EVENTUALLY_EQUAL(user.find<QWidget>("LED3").accessibleName(), "on at 75%");
        QCOMPARE(user.find<QWidget>("LED2").accessibleName(), "off");
        user.drop(user.fileWith("dim.eep", ":00000001FF\n"));
        VERIFY_CONTAINS(user.label("message"), "an EEPROM file, not a program");
    }

    void aDroppedProgramRunsAndABadOneIsRefused() {
        WindowDriver user;
        user.drop(user.fileWith("bad.hex", ":02000000FFCF31\n"));
        VERIFY_CONTAINS(user.label("message"), "bad.hex:1: bad checksum");
        QVERIFY(QFileInfo(user.port()).isSymLink());
        user.drop(QCoreApplication::applicationDirPath() + "/alarm-clock.elf");
        EVENTUALLY(user.face().startsWith("12:00:0"));
    }
};

const bool windowLinksRegistered = registerSuite<WindowLinksTest>("window_links_test");

} // namespace serialglow::test

#include "window_links_test.moc"
