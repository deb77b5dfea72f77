#include "tests/app/window/debugger_driver.h"
#include "tests/app/window/editor_spy.h"
#include "tests/app/window/programs.h"

namespace serialglow::test {

/// The Check button, and the way from a lost point to its cause.
class ChecksTest : public WindowSuite {
    Q_OBJECT

    static QByteArray classProgram(const char* name) {
        return QByteArray::fromStdString(sourceText(std::string("resources/grading/class/") + name));
    }

    static void awaitTotal(const WindowDriver& user, const char* total) {
        EVENTUALLY_EQUAL(user.find<QLabel>("checkTotal").text(), total);
    }

    static constexpr auto lightsLed =
        "display clock\ncheck \"Lights\" points 2\nhold SW0\nexpect led 0 on within 1s\n";

private Q_SLOTS:
    void aStudentGoesFromThreeBuildErrorsToFullMarks() {
        const EditorSpy editor;
        const QByteArray silent = classProgram("spoiled-ringing.asm");
        DebuggerDriver user;
        const auto source = [&](const QByteArray& text) { return user.fileWith("clock.asm", text); };
        user.chooseWithFile("openFirmware", source(QByteArray(silent)
                                                       .replace("ldi lamps, COLONS", "ldi lamps, COLON")
                                                       .replace("clr keys", "clear keys")
                                                       .replace("clr zero", "ldi zero, 0")));
        EVENTUALLY(user.shows("problemList"));
        QCOMPARE(user.cardParts("problemList", "cardSource").mid(0, 3),
                 QStringList({"ldi zero, 0", "ldi lamps, COLON", "clear keys"}));
        VERIFY_CONTAINS(user.cardParts("problemList", "cardAdvice")[1], "COLONS");
        VERIFY_CONTAINS(user.label("buildFailure"), "3 errors");
        user.click("checkButton");
        VERIFY_CONTAINS(user.label("checkRemark"), "does not build");

        source(silent); // The check was asked for, so it now starts by itself.
        awaitTotal(user, "3 of 4 points");
        QCOMPARE(user.cardParts("checkList", "cardTitle").first(), "The alarm rings");
        QCOMPARE(user.cardParts("checkList", "cardFigure"),
                 QStringList({"0 of 1", "1 of 1", "1 of 1", "0.5 of 0.5", "0.5 of 0.5"}));
        const QString failure = user.cardParts("checkList", "cardExplanation").first();
        VERIFY_CONTAINS(failure, "Expected lamp buzzer on");

        user.clickInCard("checkList", 0, "cardButton");
        user.awaitDebugger();
        EVENTUALLY(user.headline().startsWith("Paused"));
        VERIFY_CONTAINS(failure, "(at " + user.time().left(7));
        VERIFY_CONTAINS(user.label("debugFailedCheck"), "The alarm rings");
        QVERIFY(user.face().startsWith("00:13:")); // The alarm was set to 00:12.
        QVERIFY(!user.find<QListWidget>("presses")
                     .findItems("SW0 pressed 12 times", Qt::MatchEndsWith)
                     .isEmpty());

        // The line that should start the buzzer has run, and clears its bit instead.
        user.press("Ctrl+F");
        user.fill("sourceFind", "1 << BUZZER          ;");
        user.press("Esc, Shift+F4");
        EVENTUALLY(user.present().startsWith("cbr lamps, 1 << BUZZER"));
        user.click("openInEditorButton");
        QCOMPARE(editor.opened, QStringList("clock.asm"));

        source(classProgram("reference.asm"));
        awaitTotal(user, "4 of 4 points: full marks");
        QCOMPARE(user.label("debugNotice"), "Check: 4 of 4 points: full marks");
        QCOMPARE(user.label("debugFailedCheck"), "");
    }

    void aCheckLeavesTheRunningProgramAloneAndCanBeCancelled() {
        WindowDriver user;
        user.drop(
            user.fileWith("main.asm", "ser r16\nout DDRB, r16\nloop: inc r16\nout PORTB, r16\nrjmp loop"));
        EVENTUALLY(user.shows("checkButton"));
        user.press("F6");
        EVENTUALLY(user.label("simulatedTime").endsWith(" s"));
        const QString time = user.label("simulatedTime");
        user.drop(
            user.fileWith("long.scenario", "display clock\ncheck \"Long\"\nwait 9000h\nexpect led 0 on\n"));
        QCOMPARE(user.label("checkTotal"), "Checking...");
        user.click("startOrCancelCheck");
        QCOMPARE(user.label("checkRemark"), "The check was cancelled");
        QCOMPARE(user.label("checkTotal"), "No points yet");
        QCOMPARE(user.label("simulatedTime"), time);
        user.press("F2"); // Closing the window must end it too.
    }

    void aTeachersRubricIsRememberedAndABadOneIsRefused() {
        const QTemporaryDir folder;
        storeFile(folder.filePath("lab.scenario"), lightsLed);
        storeFile(folder.filePath("main.asm"), programs::mirror);
        {
            WindowDriver user;
            user.drop(folder.filePath("main.asm"));
            EVENTUALLY(user.shows("SW0"));
            user.choose("showChecks");
            const auto pick = [&] { user.pick("rubric", "Another rubric..."); };
            user.answerWithFile(pick, user.fileWith("plain.scenario", "display clock\nsend 80\n"));
            VERIFY_CONTAINS(user.label("message"), "plain.scenario: this scenario has no check lines");
            user.answerWithFile(pick, folder.filePath("lab.scenario"));
            awaitTotal(user, "2 of 2 points: full marks");
        }
        const WindowDriver user;
        EVENTUALLY(user.shows("checkButton"));
        user.press("F2");
        awaitTotal(user, "2 of 2 points: full marks");
        QFile::remove(folder.filePath("lab.scenario"));
        user.press("F2");
        QCOMPARE(user.label("checkTotal"), "No points yet");
        VERIFY_CONTAINS(user.label("checkRemark"), "lab.scenario");
    }

    void pointsOfAnEarlierProgramAreNeverShown() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", programs::mirror));
        EVENTUALLY(user.shows("SW0"));
        user.drop(user.fileWith("lab.scenario", lightsLed));
        awaitTotal(user, "2 of 2 points: full marks");
        user.fileWith("main.asm", "nonsense");
        awaitTotal(user, "No points yet");
        user.choose("showChecks");
        user.click(user.find<QWidget>("checkAtEverySave"), {6, 8});
        user.fileWith("main.asm", "end: rjmp end");
        EVENTUALLY(user.label("checkRemark").startsWith("The program has changed"));
        QVERIFY(user.cardParts("checkList", "cardTitle").isEmpty());
    }

    void theWindowsOwnBoardDecidesNoPoints() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", QByteArray(programs::mirror).replace("PINA", "PINC")));
        EVENTUALLY(user.shows("SW0"));
        user.pick("wiring", "Switches on port C");
        user.drop(user.fileWith(
            "lab.scenario",
            "display clock\ncheck \"a\"\nwait 1s\nexpect led 0 off\nhold SW0\nexpect led 0 on within 1s\n"));
        awaitTotal(user, "0 of 1 points");
    }

    void showMePassesBreakpointsAndNamesAMistake() {
        DebuggerDriver user(QByteArray(countsToThree).replace("clr count", "nop"));
        user.openDebugger();
        user.clickMargin(user.source(), user.lineOf("tick:"));
        user.activate();
        user.drop(
            user.fileWith("lab.scenario", "display clock\ncheck \"a\"\nwait 2s\nexpect digits 6 \"4\"\n"));
        awaitTotal(user, "0 of 1 points");
        VERIFY_CONTAINS(user.cardParts("checkList", "cardAdvice").first(), "count (r18)");
        user.clickInCard("checkList", 0, "cardButton");
        EVENTUALLY_EQUAL(user.time(), "2.000000 s");
    }

    void showMeStopsAtACrash() {
        DebuggerDriver user(programs::crashes);
        user.drop(
            user.fileWith("lab.scenario", "display clock\ncheck \"a\"\nwait 10s\nexpect lamp buzzer off\n"));
        awaitTotal(user, "0 of 1 points");
        QCOMPARE(user.cardParts("checkList", "cardExplanation"), QStringList("The program has crashed."));
        for (const char* round : {"the debugger is closed", "it is open"}) {
            user.activate();
            user.clickInCard("checkList", 0, "cardButton");
            user.awaitDebugger();
            EVENTUALLY(user.headline().contains("crashed") && !user.shows("stopButton"));
            QVERIFY2(user.time().startsWith("0.35"), round);
        }
    }

    void someoneWithOnlyAPortSeesNoCheck() {
        const WindowDriver user;
        for (const char* part : {"checkButton", "debuggerButton", "boardPanel", "checksDock"})
            QVERIFY2(!user.shows(part), part);
    }
};

const bool checksRegistered = registerSuite<ChecksTest>("checks_test");

} // namespace serialglow::test

#include "checks_test.moc"
