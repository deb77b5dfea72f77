#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"
#include "tests/support/command.h"

namespace serialglow::test {

/// The window, `test`, --play, `grade` and the pytest plugin must agree on every program.
class VerdictsTest : public WindowSuite {
    Q_OBJECT

    static QString wordFor(bool hasPassed) { return hasPassed ? "passed" : "failed"; }

    static QString verdictOf(const QStringList& command, const QString& folder) {
        const CommandResult result = runProgram(command, folder);
        return result.status == 0 || result.status == 1 ? wordFor(result.status == 0) : result.output;
    }

private Q_SLOTS:
    void allGiveTheSameVerdict_data() {
        QTest::addColumn<QByteArray>("program");
        QTest::addColumn<QByteArray>("steps");
        QTest::addColumn<bool>("passes");
        const QByteArray greets =
            "ldi r16, 35\nout UBRRL, r16\nsbi UCSRB, TXEN\nldi r16, 0x80\nout UDR, r16\n";
        const QByteArray idles = "idle: rjmp idle\n";
        const QByteArray hears = "expect reply 03 within 5s\nwait 500ms\n";
        const auto row = [](const char* name, const QByteArray& program, const QByteArray& steps,
                            bool passes) { QTest::newRow(name) << program << steps << passes; };
        row("a right program", greets + idles, hears, true);
        row("a crash after the last expectation", greets + programs::crashes, hears, false);
        row("a crash that is expected", greets + programs::crashes, hears + "expect warning cpu-crashed\n",
            true);
        row("a broken never", greets + idles, "never reply 03\nwait 100ms\n", false);
        row("nothing, and a dark lamp", idles, "expect lamp buzzer off for 10ms\n", false);
        row("nothing, and the rubric's own bytes", idles, "hold SW0\nsend 80\nexpect reply 03\n", false);
        row("nothing, and a dark LED", idles, "expect led 0 off for 10ms\n", false);
        row("silence until a press", programs::sendsOnPress, "expect received none for 10ms\n", true);
        row("only LEDs", programs::mirror, "hold SW0\nexpect led 0 on within 1s\n", true);
    }

    void allGiveTheSameVerdict() {
        QFETCH(QByteArray, program);
        QFETCH(QByteArray, steps);
        QFETCH(bool, passes);
        WindowDriver user;
        const QString folder = user.folder.path();
        QDir(folder).mkdir("class");
        const QString source = user.fileWith("class/main.asm", program);
        const QString rubric =
            user.fileWith("rubric.scenario", "display clock\ncheck \"a\" points 2\n" + steps);
        user.fileWith("test_it.py", "def test_it(serialglow):\n"
                                    "    serialglow(firmware='class/main.asm').run('''" +
                                        steps + "''')\n");

        QMap<QString, QString> verdicts;
        verdicts["test"] = verdictOf({serialglowPath(), "test", rubric, "--firmware", source}, folder);
        verdicts["play"] =
            verdictOf({serialglowPath(), "--headless", "--play", rubric, "--firmware", source}, folder);
        verdicts["grade"] = wordFor(
            runProgram({serialglowPath(), "grade", rubric, "class"}, folder).output.contains("1 with all 2"));
        verdicts["pytest"] = verdictOf({"env", "SERIALGLOW=" + serialglowPath(),
                                        QString("PYTHONPATH=" SOURCE_DIR "/resources/pytest"), PYTHON, "-B",
                                        "-m", "pytest", "-p", "pytest_serialglow"},
                                       folder);
        user.drop(source);
        EVENTUALLY(user.shows("SW0"));
        user.drop(rubric);
        EVENTUALLY(user.label("checkTotal").contains(" of 2 points"));
        verdicts["Check"] = wordFor(user.label("checkTotal").startsWith("2 of 2"));
        user.choose("playRubric");
        EVENTUALLY(user.label("message").contains(" of 2 points"));
        verdicts["window"] = wordFor(user.label("message").startsWith("2 of 2"));
        for (const QString& judge : verdicts.keys())
            QCOMPARE(judge + ": " + verdicts[judge], judge + ": " + wordFor(passes));
    }

    void aRubricThatSendsDoesNotPutTheProgramAside() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", "idle: rjmp idle\n"));
        EVENTUALLY(user.shows("SW0"));
        user.drop(user.fileWith("rubric.scenario", "display clock\ncheck \"a\"\nsend 80\nexpect reply 03\n"));
        user.choose("playRubric");
        EVENTUALLY(user.label("message").contains("0 of 1 points"));
    }

    void aRubricsBoardLastsOnlyForTheRubric() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm",
                                ".include \"m32def.inc\"\nser r16\nout DDRB, r16\nout PORTC, r16\n"
                                "loop: in r16, PINC\nout PORTB, r16\nrjmp loop\n"));
        EVENTUALLY(user.shows("SW0"));
        const char* check = "check \"a\"\nwait 1s\nexpect led 0 off\nhold SW0\nexpect led 0 on within 1s\n";
        user.drop(user.fileWith("c.scenario", QByteArray("display clock\nboard buttons=C\n") + check));
        user.choose("playRubric");
        EVENTUALLY(user.label("message").contains("1 of 1 points"));
        user.drop(user.fileWith("a.scenario", QByteArray("display clock\n") + check));
        user.choose("playRubric");
        EVENTUALLY(user.label("message").contains("0 of 1 points"));
    }
};

const bool verdictsRegistered = registerSuite<VerdictsTest>("verdicts_test");

} // namespace serialglow::test

#include "verdicts_test.moc"
