#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QSlider>

namespace serialglow::test {

/// Demos, scenarios, and a program's time.
class TransportTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void playsPausesStepsAndLoopsAScenario() {
        WindowDriver user;
        user.drop(user.fileWith("lesson.scenario",
                                "display daystar\nsay \"<b>Look</b>\"\nwait 10min\nsend \"Hi\"\n"));
        EVENTUALLY_EQUAL(user.label("caption"), "<b>Look</b>");
        QCOMPARE(user.find<QLabel>("caption").textFormat(), Qt::PlainText);
        user.press("F7");
        EVENTUALLY_EQUAL(user.face().trimmed(), "H");
        EVENTUALLY_EQUAL(user.label("linkState"), "Paused in lesson.scenario");
        user.press("F7");
        EVENTUALLY_EQUAL(user.face().trimmed(), "Hi");
        user.press("F6");
        EVENTUALLY_EQUAL(user.label("linkState"), "The scenario has ended");
        user.click("loopButton");
        EVENTUALLY_EQUAL(user.face().trimmed(), "");
        user.pick("speed", "60×");
        EVENTUALLY_EQUAL(user.find<QComboBox>("speed").currentText(), "60×");
        user.press("F9");
        EVENTUALLY_EQUAL(user.find<QComboBox>("displayPicker").currentText(), "Alarm clock");
        QCOMPARE(user.label("caption"), "");
    }

    void playsARubricAgainstTheOpenProgram() {
        WindowDriver user;
        user.drop(SOURCE_DIR "/resources/grading/class/reference.asm");
        EVENTUALLY(user.face().contains("00:00:0"));
        user.drop(user.fileWith("rubric.scenario",
                                "display clock\ncheck \"Rings\"\nexpect lamp buzzer on\n"
                                "check \"Counts\" points 2\nsay \"One hour\"\npress SW1 60ms\n"
                                "hold SW0\nexpect digits 1-2 \"01\" within 200ms\n"));
        user.choose("playRubric");
        EVENTUALLY(user.label("message").startsWith(
            "2 of 3 points. Failed: Rings. Line 3: expected lamp buzzer on"));
        EVENTUALLY_EQUAL(user.label("playedCheck"), "Check 2 of 2");
        QCOMPARE(user.label("caption"), "Check 2 of 2: Counts. One hour");
    }

    void aDemoMakesWayForAHost() {
        WindowDriver user;
        user.choose("loop");
        user.press("F5");
        EVENTUALLY(!user.label("caption").isEmpty());
        PtyHost host(user.port());
        host.send("6F 6F 6F 6F 6F 6F 06");
        EVENTUALLY_EQUAL(user.face(), "99:99:99");
        EVENTUALLY_EQUAL(host.replies(), "01 02");
        VERIFY_CONTAINS(user.label("news"), "a host is using the port");
    }

    void showsTheTimeAndHowFarAScenarioHasCome() {
        WindowDriver user;
        user.drop(user.fileWith("slow.scenario",
                                "display clock\nwait 10min\nsend 80\nwait 20min\nsend 80\nwait 10min\n"));
        const auto& bar = user.find<QSlider>("scenarioProgress");
        EVENTUALLY_EQUAL(user.label("simulatedTime"), "0:00:01");
        const auto percent = [&] { return qRound(100.0 * bar.value() / bar.maximum()); };
        QVERIFY(bar.isVisible());
        QCOMPARE(percent(), 0);
        user.click("stepButton");
        EVENTUALLY_EQUAL(percent(), 25);
        EVENTUALLY(user.label("simulatedTime").startsWith("600.000"));
        user.click("stepButton");
        EVENTUALLY_EQUAL(percent(), 75);
    }

    void aProgramIsSpedUpPausedAndReset() {
        const WindowDriver user;
        user.choose("exampleFirmware");
        EVENTUALLY(user.face().startsWith("12:00:0"));
        user.pick("speed", "60×");
        EVENTUALLY(user.face().mid(3, 2) > "01");
        user.press("F6");
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is paused");
        // The example counts the same seconds.
        const int shown = user.face().mid(3, 2).toInt() * 60 + user.face().mid(6, 2).toInt();
        QVERIFY(std::abs(user.label("simulatedTime").section(' ', 0, 0).toDouble() - shown) < 1.1);
        user.pick("speed", "1×");
        user.press("F8");
        EVENTUALLY_EQUAL(user.label("simulatedTime"), "0.000000 s");
        EVENTUALLY_EQUAL(user.face().trimmed(), "");
        user.press("F6");
        EVENTUALLY(user.face().startsWith("12:00:0"));
    }

    void aProgramIsBackAfterADemo() {
        WindowDriver user;
        user.drop(user.fileWith("mine.asm", programs::mirror));
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is running");
        user.choose("demo");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        user.press("F9");
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is running");
        user.hold(Qt::Key_6);
        EVENTUALLY(user.isLit(6));
    }

    void theDemoPlaysOnTheUsersOwnDisplay() {
        const WindowDriver user({.display = &findDisplay("daystar")});
        user.press("Ctrl+,");
        user.pick("setting-size", "4x40");
        EVENTUALLY_EQUAL(user.face().section('\n', 3, 3).size(), 40);
        user.press("F5");
        EVENTUALLY(user.face().startsWith("Daystar"));
        QCOMPARE(user.face().section('\n', 3, 3).size(), 40);
        user.press("F9");
        EVENTUALLY_EQUAL(user.label("linkState"), "Waiting for a host");
        QCOMPARE(user.face().section('\n', 3, 3).size(), 40);
    }

    void aDemoSaysWhichSettingItCannotKeep() {
        const WindowDriver user;
        user.press("Ctrl+,");
        user.pick("setting-format", "7E1");
        EVENTUALLY(user.label("hint").contains("7E1"));
        user.press("F5");
        VERIFY_CONTAINS(user.label("news"), "cannot use format=7E1");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        user.press("F9");
        EVENTUALLY_EQUAL(user.choice("setting-format"), "7E1");
    }
};

const bool transportRegistered = registerSuite<TransportTest>("transport_test");

} // namespace serialglow::test

#include "transport_test.moc"
