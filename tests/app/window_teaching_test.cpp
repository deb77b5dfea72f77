#include "app/window/traffic/traffic_model.h"
#include "core/catalog.h"
#include "tests/app/window_driver.h"
#include "tests/support/files.h"
#include "tests/support/transcript.h"

#include <QClipboard>
#include <QDockWidget>
#include <QListWidget>
#include <QMenuBar>
#include <QTextBrowser>
#include <QToolTip>

namespace serialglow::test {

/// The window as an instrument: traffic, warnings, sending, playing and presenting.
class WindowTeachingTest : public QObject {
    Q_OBJECT

    static bool hasPixel(const QImage& image, const std::function<bool(QColor)>& wanted) {
        for (int y = 0; y < image.height(); y += 2) {
            for (int x = 0; x < image.width(); ++x) {
                if (wanted(image.pixelColor(x, y)))
                    return true;
            }
        }
        return false;
    }

private Q_SLOTS:
    void init() { WindowDriver::forgetPreferences(); }

    void startsCalm() {
        const WindowDriver user;
        for (const QDockWidget* dock : user.window.findChildren<QDockWidget*>())
            QVERIFY(!dock->isVisible());
        QVERIFY(user.view().height() > user.window.height() / 2);
    }

    void playsARubricAgainstTheOpenProgram() {
        WindowDriver user;
        user.drop(SOURCE_DIR "/resources/grading/class/reference.asm");
        EVENTUALLY(user.face().contains("00:00:0"));
        user.drop(user.fileWith("rubric.scenario",
                                "display clock\ncheck \"Rings\"\nexpect lamp buzzer on\n"
                                "check \"Counts\" points 2\nsay \"One hour\"\npress SW1 60ms\n"
                                "hold SW0\nexpect digits 1-2 \"01\" within 200ms\n"));
        EVENTUALLY(user.label("message").startsWith(
            "2 of 3 points. Failed: Rings. Line 3: expected lamp buzzer on"));
        QCOMPARE(user.label("caption"), "Check 2 of 2: Counts. One hour");
    }

    void explainsFiltersAndCopiesTraffic() {
        WindowDriver user;
        user.press("Ctrl+T");
        user.type("sendEntry", "80 77 24 2E 6D 2E 6B 06 FF");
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
        user.type("sendEntry", "77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        QCOMPARE(user.rows(), 1);
        user.click("pauseTraffic");
        QCOMPARE(user.rows(), 10);
        const QString path = user.folder.filePath("traffic.scenario");
        user.triggerWithFile("saveTraffic", path);
        QCOMPARE(readFace(Played(contentOf(path)).face).front(), "01:23:45");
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

    void repeatedWarningsCollapse() {
        WindowDriver user;
        for (int i = 0; i < 3; ++i)
            user.type("sendEntry", "3F 06 5B 4F 66 6D 06");
        EVENTUALLY(user.label("message").startsWith("segment-order (3 times)"));
        QCOMPARE(user.find<QListWidget>("warningList").count(), 1);
        user.click("dismiss");
        QCOMPARE(user.label("message"), "");
    }

    void aRootCauseStaysInView() {
        WindowDriver user;
        user.drop(user.fileWith("slow.scenario", "display clock\nlink-warning baud-mismatch \"Too slow.\"\n"
                                                 "line-error framing\nwait 1h"));
        EVENTUALLY_EQUAL(user.find<QListWidget>("warningList").count(), 2);
        QCOMPARE(user.label("message"), "baud-mismatch: Too slow.");
    }

    void aDroppedCapturePlaysAndSaysHowItWasRead() {
        for (const QString& name :
             QDir(SOURCE_DIR "/tests/captures").entryList({"*.txt", "*.log", "*.csv"})) {
            WindowDriver user;
            user.drop(SOURCE_DIR "/tests/captures/" + name);
            EVENTUALLY(user.face().startsWith("01:23:45"));
            VERIFY_CONTAINS(user.label("caption"), "read 8 ");
        }
    }

    void aCaptureIsToldFromOtherFilesByItsContent() {
        WindowDriver user;
        user.drop(user.fileWith("dump.hex", "TX: 80 77 24 5D 6D 2E 6B 06\nRX: 03\n"));
        EVENTUALLY(user.label("caption").contains("replies differ"));
        user.drop(user.fileWith("lesson.txt", "# A lesson\ndisplay clock\nsay \"Look\"\n"));
        EVENTUALLY_EQUAL(user.label("caption"), "Look");
        user.drop(user.fileWith("doubtful.txt", "80 77 6"));
        VERIFY_CONTAINS(user.label("message"),
                        "doubtful.txt:1: '80' and the other numbers could be decimal or hex");
        VERIFY_CONTAINS(user.label("message"), "serialglow decode clock FILE --scenario");
    }

    void aDockBehindAnotherComesToTheFront() {
        WindowDriver user;
        for (const char* keys : {"Ctrl+E", "Ctrl+I", "Ctrl+E"}) {
            user.press(keys);
            QCoreApplication::processEvents();
        }
        EVENTUALLY(!user.find<QWidget>("sendEntry").visibleRegion().isEmpty());
        QVERIFY(!user.find<QAction>("showWarnings").isChecked());
    }

    void theSendBoxKeepsBadInputAndRecallsGood() {
        WindowDriver user;
        user.press("Ctrl+E");
        auto& entry = user.find<QComboBox>("sendEntry");
        QVERIFY(entry.hasFocus());
        user.type("sendEntry", "80 7");
        VERIFY_CONTAINS(user.label("sendProblem"), "'7' is not a byte");
        QCOMPARE(entry.currentText(), "80 7");
        user.type("sendEntry", "77");
        user.type("sendEntry", "24");
        QTest::keyClick(&entry, Qt::Key_Up);
        QTest::keyClick(&entry, Qt::Key_Up);
        QCOMPARE(entry.currentText(), "77");
        QTest::keyClick(&entry, Qt::Key_Return);
        EVENTUALLY_EQUAL(user.label("progress"), "byte 3 of 7 received");
    }

    void hoveringNamesTheBit() {
        WindowDriver user;
        SegmentWidget& digits = user.view().segments();
        const QPoint middle = digits.centreOf({2, 0}, Segment::G).value_or(QPointF()).toPoint();
        QHelpEvent hover(QEvent::ToolTip, middle, digits.mapToGlobal(middle));
        QApplication::sendEvent(&digits, &hover);
        QCOMPARE(QToolTip::text(), "Segment g (middle): bit 3, hex 08");
    }

    void theBuilderGivesEachDisplaysByte() {
        WindowDriver user;
        user.press("Ctrl+E");
        QCoreApplication::processEvents();
        auto& digit = user.find<SegmentWidget>("builderDigit");
        for (const Segment segment : {Segment::B, Segment::C, Segment::F})
            QTest::mouseClick(&digit, Qt::LeftButton, {},
                              digit.centreOf({0, 0}, segment).value_or(QPointF()).toPoint());
        user.click("segment-g");
        QCOMPARE(user.label("builderResult"), "hex 0x2E\n0b00101110");
        user.click("sendBuiltCommand");
        EVENTUALLY_EQUAL(user.face().trimmed(), "4");
        user.click("sendBuiltByte");
        EVENTUALLY_EQUAL(user.label("progress"), "byte 1 of 7 received");
        user.press("Ctrl+3");
        EVENTUALLY_EQUAL(user.label("builderResult"), "hex 0x66\n0b01100110");
    }

    void playsPausesStepsAndLoopsAScenario() {
        WindowDriver user;
        user.drop(user.fileWith("lesson.scenario",
                                "display daystar\nsay \"<b>Look</b>\"\nwait 10min\nsend \"Hi\"\n"));
        EVENTUALLY_EQUAL(user.label("caption"), "<b>Look</b>");
        QCOMPARE(user.find<QLabel>("caption").textFormat(), Qt::PlainText);
        user.press("F7");
        EVENTUALLY_EQUAL(user.face().trimmed(), "H");
        VERIFY_CONTAINS(user.label("linkState"), "paused");
        user.press("F7");
        EVENTUALLY_EQUAL(user.face().trimmed(), "Hi");
        user.press("F6");
        EVENTUALLY_EQUAL(user.label("linkState"), "The scenario has ended");
        user.trigger("loop");
        EVENTUALLY_EQUAL(user.face().trimmed(), "");
        user.pick("speed", "60×");
        EVENTUALLY_EQUAL(user.find<QComboBox>("speed").currentText(), "60×");
        user.press("F9");
        EVENTUALLY_EQUAL(user.find<QComboBox>("displayPicker").currentText(), "Alarm clock");
        QCOMPARE(user.label("caption"), "");

        user.triggerWithFile("openScenario", user.fileWith("bad.scenario", "display clock\nsned 80"));
        VERIFY_CONTAINS(user.label("message"), "bad.scenario:2: unknown statement");
    }

    void aDemoMakesWayForAHost() {
        WindowDriver user;
        user.trigger("loop");
        user.press("F5");
        EVENTUALLY(!user.label("caption").isEmpty());
        PtyHost host(user.port());
        host.send("6F 6F 6F 6F 6F 6F 06");
        EVENTUALLY_EQUAL(user.face(), "99:99:99");
        EVENTUALLY_EQUAL(host.replies(), "01 02");
        VERIFY_CONTAINS(user.label("message"), "a host is using the port");
    }

    void presentsInAnyColour() {
        WindowDriver user;
        user.type("sendEntry", "7F 7F 7F 7F 7F 7F 06");
        EVENTUALLY_EQUAL(user.face(), "88:88:88");
        user.press("Ctrl+T");
        user.press("F11");
        QVERIFY(user.window.isFullScreen() && !user.window.menuBar()->isVisible() &&
                !user.table().isVisible());
        user.press("Esc");
        QVERIFY(!user.window.isFullScreen() && user.window.menuBar()->isVisible() &&
                user.table().isVisible());

        user.find<QActionGroup>("colours").actions().last()->trigger();
        user.trigger("copyPicture");
        QVERIFY(hasPixel(QGuiApplication::clipboard()->image(),
                         [](QColor each) { return each.blue() > 240 && each.red() < 90; }));
        user.press("Ctrl+L");
        const QString path = user.folder.filePath("face.png");
        user.triggerWithFile("savePicture", path);
        QCOMPARE(QImage(path).pixelColor(0, 0), Qt::white);
    }

    void helpOpensEachDisplaysPage() {
        for (const DisplaySpec& spec : catalog()) {
            WindowDriver user({.display = &spec});
            user.press("F1");
            VERIFY_CONTAINS(user.find<QTextBrowser>("helpViewer").toPlainText(),
                            std::string(spec.warnings[0]->code).c_str());
        }
    }

    void fitsASmallScreenWithEverythingOpen() {
        WindowDriver user;
        for (const char* action :
             {"showTraffic", "showWarnings", "showSend", "showSettings", "exampleFirmware"})
            user.trigger(action);
        EVENTUALLY(user.find<QWidget>("boardPanel").isVisible());
        const QSize needed = user.window.minimumSizeHint();
        QVERIFY2(needed.width() <= 1024 && needed.height() <= 570, qPrintable(QDebug::toString(needed)));
    }
};

const bool windowTeachingRegistered = registerSuite<WindowTeachingTest>("window_teaching_test");

} // namespace serialglow::test

#include "window_teaching_test.moc"
