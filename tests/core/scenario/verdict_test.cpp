#include "core/scenario/verdict.h"
#include "tests/support/quiet_board.h"
#include "tests/support/suite.h"
#include "tests/support/verdict.h"

namespace serialglow::test {

/// What cannot fail is refused, and a pass needs evidence.
class VerdictTest : public QObject {
    Q_OBJECT

    static QString refusalOf(const QString& text) {
        return errorOf([&] { ScenarioReader::scan(std::make_unique<StringLines>(text.toStdString())); });
    }

    /// With `activity` there is a program, which does nothing during the run itself.
    static QString judged(const std::string& steps, const VerdictRules& rules,
                          std::optional<ProgramActivity> activity = {}) {
        Emulator emulator;
        Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
        QuietBoard board;
        Runner runner(
            ScenarioReader(std::make_unique<StringLines>("display clock\n" + steps)), emulator,
            {.board = activity ? &board : nullptr, .probeProgram = [&] { return activity.value(); }});
        timeline.add(runner);
        while (!runner.finished())
            timeline.step(Instant::max());
        return wordsFor(judgeRun(runner, rules));
    }

private Q_SLOTS:
    void whatCannotFailIsRefusedAtItsLine_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const QString& lines, const char* message, const QString& display = "clock") {
            QTest::newRow(qPrintable(lines.simplified())) << "display " + display + "\n" + lines << message;
        };
        row("check \"a\"\nwait 1s", "2: the check 'a' has no expect");
        row("expect reply none\ncheck \"a\"\nwait 1s", "3: the check 'a' has no expect of its own");
        row("check \"a\"\nexpect reply none\ncheck \"b\"", "4: the check 'b' has no expect");
        row("check \"a\"\nrepeat 0\nexpect reply none\nend", "2: the check 'a' has no expect");
        row("check \"a\"\nwait 1s\nnever lamp alarm on", "2: the check 'a' cannot fail: no time passes");
        row("check \"a\"\nnever lamp alarm on\nwait 0s\nsay \"x\"", "after its never in line 3");
        row("check \"a\"\nexpect digits \"??????\" within 1s",
            "2: the check 'a' cannot fail: the condition in line 3");
        row("check \"a\"\nexpect text like \"*\"", "always holds");
        row("never digits \"1:2\"", "2: this line can never fail");
        row("never digits \"12:34*\"", "without colons");
        row("never digits 1-2 \"123\"", "That is 2 digits");
        row("never digits \"12\"", "That is 6 digits");
        row("never digits 1 \"[W-Z]\"", "can never fail");
        row("never not digits \"*\"", "matches everything");
        row("expect not digits 1-2 \"123\" for 1s", "2: this line can never fail");
        row("never text \"1:2\"", "cannot show that text");
        row("never text \"1234567\"", "cannot show that text");
        row("never text like \"*.*\"", "cannot show that text");
        row("never digits \"1\"\ncheck \"a\"\nexpect reply none", "2: this line can never fail");
        row("never segments 1 \"a.\"", "has no point");
        row("never text \"" + QString(41, 'x') + "\"", "cannot show that text", "daystar");
    }

    void whatCannotFailIsRefusedAtItsLine() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(refusalOf(text), message);
    }

    void whatCanFailIsTaken() {
        for (const char* lines : {"check \"a\"\nnever lamp alarm on\npress SW0 1ms",
                                  "check \"a\"\nnever lamp alarm on\nat 0s send 80",
                                  "check \"a\"\nrepeat 2\nwait 1s\nnever lamp alarm on\nend",
                                  "check \"a\"\nrepeat 0 until reply none\nend", "never digits \"*2\"",
                                  "never digits 1-2 \"[!0-9]\\?\"", "never text \"12:34:56\"",
                                  "never text \"123456\"", "never text \"12:   \"",
                                  "never text like \"??:??:6?\"", "never text \"\"", "expect digits \"1:2\""})
            QCOMPARE(lines + refusalOf(QString("display clock\n") + lines), lines + QString("no error"));
        QCOMPARE(refusalOf("display bif-rl\nset digits=2\nnever text \"4.2.\""), "no error");
        QCOMPARE(refusalOf("display bif-rl\nnever digits \"42\"\nset digits=2"), "no error");
    }

    void forbiddenBytesAreFoundAmongOthers() {
        const auto verdictOn = [](const std::string& steps) { return verdict("display clock\n" + steps); };
        VERIFY_CONTAINS(verdictOn("never received FF\nsend 80 FF"), "f:2: expected never received FF");
        VERIFY_CONTAINS(verdictOn("send 80 FF\nnever received FF"), "but found received 80 FF");
        VERIFY_CONTAINS(verdictOn("send 80 81\nnever received 81 FF\nsend FF"), "never received 81 FF");
        VERIFY_CONTAINS(verdictOn("never received 80 FF\nsend 80\nexpect received 80\nsend FF"), "f:2:");
        VERIFY_CONTAINS(verdictOn("never reply 01\nsend 80 77 77 77 77 77 77 06"), "never reply 01");
        VERIFY_CONTAINS(verdictOn("send 80 FF\nexpect not received FF for 1s"), "expected not received FF");
        QCOMPARE(verdictOn("never received 80 FF\nsend 80 81 FF 80"), "passed");
        QCOMPARE(verdictOn("send FF\nexpect received FF\nnever received FF\nsend 80"), "passed");
        QCOMPARE(verdictOn("send 80 FF\nexpect not received FF"), "passed");
    }

    void aRunNeedsAnExpectationThatCouldFail() {
        VERIFY_CONTAINS(judged("send 80", {}), "f: the scenario has no expect");
        VERIFY_CONTAINS(judged("wait 1s\nnever lamp alarm on", {}), "f:3: the scenario checks nothing");
        QCOMPARE(judged("never lamp alarm on\nwait 1s", {}), "passed");
        QCOMPARE(judged("send 80", {.mayExpectNothing = true}), "passed");
    }

    void aWarningFailsOnlyAStrictRun() {
        QCOMPARE(judged("send FF\nexpect reply none", {}), "passed");
        VERIFY_CONTAINS(judged("send FF\nexpect reply none", {.isStrict = true}), "f:2: unexpected warning");
    }

    void aRecordedCrashFailsATestButNotAReplay() {
        const std::string crash = "link-warning cpu-crashed \"It crashed\"\n";
        VERIFY_CONTAINS(judged(crash + "expect reply none", {}), "unexpected warning cpu-crashed");
        QCOMPARE(judged(crash, {.mayExpectNothing = true}), "passed");
    }

    void pointsNeedTheOutputThatTheCheckLooksAt() {
        const VerdictRules check{.checkLine = 7};
        const ProgramActivity leds{.drivesLeds = true, .setsUpHardware = true};
        for (const char* steps :
             {"expect lamp buzzer off", "send 80\nexpect reply 03", "never lamp alarm on\nwait 1s",
              "set dialect=java\nexpect digits \"888888\"", "send FF\nexpect warning unused-byte"}) {
            VERIFY_CONTAINS(judged(steps, check, ProgramActivity()), "f:7: nothing was tested");
            QCOMPARE(judged(steps, check, ProgramActivity{.sends = true}), "passed");
        }
        VERIFY_CONTAINS(judged("expect lamp buzzer off", check, leds), "sends nothing");
        QCOMPARE(judged("expect led 0 off", check, leds), "passed");
        VERIFY_CONTAINS(judged("expect warning none", check, ProgramActivity()), "drives no LED");
    }

    void aScenarioWithoutChecksMayBeAboutSilenceOrMistakes() {
        VERIFY_CONTAINS(judged("expect received none", {}, ProgramActivity()), "nothing was tested");
        QCOMPARE(judged("expect received none", {}, ProgramActivity{.setsUpHardware = true}), "passed");
        QCOMPARE(judged("expect warning none", {}, ProgramActivity()), "passed");
    }
};

const bool verdictRegistered = registerSuite<VerdictTest>("verdict_test");

} // namespace serialglow::test

#include "verdict_test.moc"
