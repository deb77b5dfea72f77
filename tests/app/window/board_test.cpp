#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QToolButton>

namespace serialglow::test {

/// The switches and LEDs of a simulated board.
class BoardTest : public WindowSuite {
    Q_OBJECT

    static void runMirror(WindowDriver& user) {
        user.drop(user.fileWith("mirror.asm", programs::mirror));
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is running");
    }

    /// "25": the numbers that `applies` is true of.
    static QString those(const std::function<bool(int)>& applies) {
        QString numbers;
        for (int number = 0; number < 8; ++number)
            numbers += applies(number) ? QString::number(number) : QString();
        return numbers;
    }

    static QString litIn(const WindowDriver& user) {
        return those([&](int led) { return user.isLit(led); });
    }

    static QString heldIn(const WindowDriver& user) {
        return those(
            [&](int number) { return user.find<QToolButton>(QString("SW%1").arg(number)).isChecked(); });
    }

private Q_SLOTS:
    void keysAndTheMouseWorkTheExample() {
        WindowDriver user({.display = &findDisplay("daystar")});
        user.press("Shift+F5");
        EVENTUALLY(user.face().startsWith("12:00:0"));
        EVENTUALLY(user.isLit(0));

        user.hold(Qt::Key_0);
        EVENTUALLY(user.face().startsWith("  :")); // The hours blink.
        QCOMPARE(heldIn(user), "0");
        user.release(Qt::Key_0);
        user.holdMouse("SW1");
        EVENTUALLY(user.face().startsWith("13:"));
        user.releaseMouse("SW1");
        EVENTUALLY_EQUAL(heldIn(user), "");
    }

    void aMouseHoldsTwoSwitchesWithTheLatch() {
        WindowDriver user;
        runMirror(user);
        user.click("latchButton");
        user.click("SW2");
        user.click("SW5");
        EVENTUALLY_EQUAL(litIn(user), "25");
        QCOMPARE(heldIn(user), "25");
        user.click("SW2");
        EVENTUALLY_EQUAL(litIn(user), "5");
        user.click("latchButton");
        EVENTUALLY_EQUAL(litIn(user), "");
    }

    void aRightClickLatchesOneSwitch() {
        WindowDriver user;
        runMirror(user);
        user.click("SW7", Qt::RightButton);
        user.holdMouse("SW0");
        EVENTUALLY_EQUAL(litIn(user), "07");
        user.releaseMouse("SW0");
        EVENTUALLY_EQUAL(litIn(user), "7");
        user.click("SW7");
        EVENTUALLY_EQUAL(litIn(user), "");
    }

    void aLatchHoldsThroughANewBuildButDecidesNoVerdict() {
        WindowDriver user;
        runMirror(user);
        user.press("Ctrl+K");
        user.press("3");
        EVENTUALLY_EQUAL(litIn(user), "3");
        user.fileWith("mirror.asm", QByteArray(programs::mirror).replace("PINA\n", "PINA\nswap r16\n"));
        EVENTUALLY_EQUAL(litIn(user), "7");
        user.drop(user.fileWith("dark.scenario",
                                "display clock\ncheck \"Dark\"\nwait 200ms\nexpect led 7 off for 200ms\n"));
        user.choose("playRubric");
        EVENTUALLY(user.label("message").contains("point"));
        VERIFY_CONTAINS(user.label("message"), "1 of 1 point");
    }

    void theKeysWorkFromAnUndockedTool() {
        WindowDriver user;
        runMirror(user);
        user.press("Ctrl+T");
        user.press("Ctrl+Shift+D");
        EVENTUALLY(QApplication::activeWindow() == &user.find<QDockWidget>("trafficDock"));
        user.hold(Qt::Key_4);
        EVENTUALLY_EQUAL(litIn(user), "4");
        user.release(Qt::Key_4);
        EVENTUALLY_EQUAL(litIn(user), "");
        user.press("F6");
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is paused");
    }

    void aDigitTypedIntoATextBoxPressesNoSwitch() {
        WindowDriver user;
        runMirror(user);
        user.press("Ctrl+E");
        user.hold(Qt::Key_1);
        user.holdMouse("SW6");
        EVENTUALLY_EQUAL(litIn(user), "6");
        QCOMPARE(user.choice("sendEntry"), "1");
        user.releaseMouse("SW6");
    }

    void aKeyIsLetGoWhenAnotherWindowTakesTheKeyboard() {
        WindowDriver user;
        runMirror(user);
        user.hold(Qt::Key_2);
        EVENTUALLY_EQUAL(litIn(user), "2");
        user.press("F1");
        EVENTUALLY_EQUAL(litIn(user), "");
    }

    void theSwitchesLieAndAreWiredAsOnTheBoard() {
        WindowDriver user;
        runMirror(user);
        QVERIFY(user.find<QWidget>("SW7").x() < user.find<QWidget>("SW0").x());
        VERIFY_CONTAINS(user.find<QWidget>("SW1").toolTip(), "PA1");
        user.pick("wiring", "SW0, SW1 on PD2, PD3");
        EVENTUALLY(user.find<QWidget>("SW1").toolTip().contains("PD3"));
        VERIFY_CONTAINS(user.find<QWidget>("SW2").toolTip(), "not connected");
        QVERIFY(!user.shows("switchRoles"));
        user.choose("exampleFirmware");
        EVENTUALLY(user.label("switchRoles").contains("SW1 counts up"));
    }

    void noiseAndBounceReachTheProgram() {
        WindowDriver user;
        // LED1 shows whether any byte of r0 to r7 has powered up with a bit set. LED0 lights at the second
        // press.
        user.drop(user.fileWith(
            "main.asm",
            "or r0, r1\nor r0, r2\nor r0, r3\nor r0, r4\nor r0, r5\nor r0, r6\nor r0, r7\n"
            "breq first\nsbi DDRB, 1\nfirst: sbic PINA, 0\nrjmp first\nup: sbis PINA, 0\nrjmp up\n"
            "second: sbic PINA, 0\nrjmp second\nsbi DDRB, 0\nend: rjmp end"));
        EVENTUALLY(user.shows("noiseButton"));
        QCOMPARE(litIn(user), "");
        user.click("noiseButton");
        EVENTUALLY_EQUAL(litIn(user), "1");
        user.click("noiseButton");
        EVENTUALLY_EQUAL(litIn(user), "");
        user.click("bounceButton");
        EVENTUALLY(user.isOn("bounce"));
        user.holdMouse("SW0");
        EVENTUALLY_EQUAL(litIn(user), "0");
        user.releaseMouse("SW0");
    }

    void aDimmedLedSaysHowBrightItIs() {
        WindowDriver user;
        // DDRB = 08, OCR0 = 3F and TCCR0 = 69: fast PWM that is high for 64 counts in 256.
        user.drop(user.fileWith("dim.hex", ":0E00000008E007BB0FE30CBF09E603BFFFCF0C\n:00000001FF\n"));
        EVENTUALLY_EQUAL(user.find<QWidget>("LED3").accessibleName(), "LED3 on at 75%");
        QCOMPARE(user.find<QWidget>("LED2").accessibleName(), "LED2 off");
    }
};

const bool boardRegistered = registerSuite<BoardTest>("board_test");

} // namespace serialglow::test

#include "board_test.moc"
