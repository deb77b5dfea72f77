#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"
#include "tests/support/transcript.h"

#include <QProcess>

namespace serialglow::test {

class RecordingTest : public WindowSuite {
    Q_OBJECT

    static int statusOfTest(const QString& scenario, const QString& program) {
        return QProcess::execute(QCoreApplication::applicationDirPath() + "/serialglow",
                                 {"test", "--firmware", program, scenario});
    }

private Q_SLOTS:
    void recordsFromPowerOn() {
        WindowDriver user;
        const QString path = user.folder.filePath("take.scenario");
        user.chooseWithFile("record", path);
        EVENTUALLY(user.label("linkState").contains("recording"));
        PtyHost(user.port()).send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        user.press("Ctrl+R");
        EVENTUALLY(!user.label("linkState").contains("recording"));
        EVENTUALLY_EQUAL(user.label("news"), "Saved the recording as " + path);
        QCOMPARE(readFace(Played(contentOf(path)).face).front(), "01:23:45");
    }

    void aRunByHandBecomesATest() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", programs::sendsOnPress));
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is running");
        const QString recording = user.folder.filePath("take.scenario");
        user.chooseWithFile("record", recording);
        EVENTUALLY(user.label("linkState").contains("recording"));
        user.press("Ctrl+T");
        user.click("clearTraffic");
        user.hold(Qt::Key_0);
        EVENTUALLY_EQUAL(user.rows(), 3); // The press, the byte and its reply.
        user.release(Qt::Key_0);
        EVENTUALLY_EQUAL(user.rows(), 4);
        user.holdMouse("SW0");
        EVENTUALLY_EQUAL(user.rows(), 7);
        user.releaseMouse("SW0");
        EVENTUALLY_EQUAL(user.rows(), 8);
        user.press("Ctrl+R");
        EVENTUALLY(!user.label("linkState").contains("recording"));
        const QString traffic = user.folder.filePath("traffic.scenario");
        user.chooseWithFile("saveTraffic", traffic);

        for (const QString& path : {recording, traffic}) {
            const QByteArray text = QByteArray::fromStdString(contentOf(path));
            QCOMPARE(text.count("hold SW0"), 2);
            QCOMPARE(text.count("release SW0"), 2);
            QCOMPARE(hexText(Played(text.toStdString()).transcript.replies), "03 03"); // Without a program.
        }
        // With one, it is the program that has to send.
        const QString test = user.fileWith("test.scenario", QByteArray::fromStdString(contentOf(recording)) +
                                                                "expect reply 03 03\n");
        QCOMPARE(statusOfTest(test, user.folder.filePath("main.asm")), 0);
        QCOMPARE(statusOfTest(test, user.fileWith("deaf.asm", programs::mirror)), 1);
    }

    void sigrokReadsATraceFromTheFileMenu() {
        WindowDriver user;
        const QString path = user.folder.filePath("line.vcd");
        user.chooseWithFile("trace", path);
        EVENTUALLY(user.isOn("trace"));
        PtyHost(user.port()).send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        user.choose("trace");
        EVENTUALLY_EQUAL(user.label("news"), "Saved the trace as " + path);
        QProcess sigrok;
        sigrok.start("sigrok-cli",
                     {"-I", "vcd", "-i", path, "-P", "uart:rx=rx:baudrate=19200", "-B", "uart=rx"});
        QVERIFY(sigrok.waitForFinished());
        QCOMPARE(sigrok.readAllStandardOutput().toHex(' '), "77 24 5d 6d 2e 6b 06");
    }

    void aFileThatCannotBeWrittenIsNoRecording() {
        WindowDriver user;
        QVERIFY(QFile::link("/nonexistent/take", user.folder.filePath("take.scenario")));
        user.chooseWithFile("record", user.folder.filePath("take.scenario"));
        EVENTUALLY(user.label("message").contains("take.scenario"));
        QVERIFY(!user.isOn("record"));
    }
};

const bool recordingRegistered = registerSuite<RecordingTest>("recording_test");

} // namespace serialglow::test

#include "recording_test.moc"
