#include "tests/support/suite.h"
#include "tests/support/verdict.h"

namespace serialglow::test {

/// Values, choices and blocks. What needs a program is in tests/system/test_rubrics.py.
class LanguageTest : public QObject {
    Q_OBJECT

    /// A line that makes the clock show six digits or spaces.
    static std::string showing(std::string_view digits) {
        constexpr std::array shapes{"77", "24", "5D", "6D", "2E", "6B", "7B", "25", "7F", "6F"};
        std::string line = "send 80";
        for (const char digit : digits)
            line +=
                std::string(" ") + (digit == ' ' ? "00" : shapes.at(static_cast<std::size_t>(digit - '0')));
        return line + " 06\n";
    }

    /// As in a check, where a failure has the latest caption.
    static QString verdictOn(const std::string& steps) {
        ScenarioReader reader(std::make_unique<StringLines>("display clock\n" + steps));
        return wordsFor(
            Played(std::move(reader), Timeline::Stops::WhereNeeded, nullptr, {.heading = "Check"}).failure);
    }

private Q_SLOTS:
    void comparisons_data() {
        QTest::addColumn<QString>("shown");
        QTest::addColumn<QString>("condition");
        QTest::addColumn<bool>("holds");
        const auto row = [](const char* shown, const char* condition, bool holds) {
            QTest::addRow("%s: %s", shown, condition) << shown << condition << holds;
        };
        row("235958", "digits 1-2 = 23", true);
        row("235958", "digits 1-2 != 23", false);
        row("235958", "digits 1-2 < 23", false);
        row("235958", "digits 1-2 <= 23", true);
        row("235958", "digits 3-4 > digits 5-6", true);
        row("235958", "digits 5-6 >= 59", false);
        row("235958", "digits = 235958", true);
        row("235958", "digits 1-2 + 1 mod 24 = 0", true);
        row("235958", "0 - digits 1-2 mod 24 = 1", true);
        row("235958", "digits as HH:MM:SS = 23:59:58", true);
        row("235958", "digits as HH:MM:SS + 3s mod 24h = 1s", true);
        row("235958", "digits as MM:SS.FF = 23min + 59.58s", true);
        row("235958", "digits 5-6 = 60 tolerance 2", true);
        row("235958", "digits 5-6 = 61 tolerance 2", false);
        row("235958", "digits 5-6 = 0 mod 60 tolerance 2", true);
        row("235958", "digits 5-6 = 1 mod 60 tolerance 2", false);
        row("000060", "digits 5-6 = 0 mod 60 tolerance 2", false);
        row("000099", "digits 5-6 = 100 tolerance 1%", true);
        row("000098", "digits 5-6 = 100 tolerance 1%", false);
        row(" 70000", "digits 1-2 = 7", true);
        row("7 0000", "digits 1-2 = 7", false);
        row("  0000", "digits 1-2 != 7", false);
        row("  0000", "not digits 1-2 != 7", true);
        row("000060", "digits as HH:MM:SS >= 0s", false);
    }

    void comparisons() {
        QFETCH(QString, shown);
        QFETCH(QString, condition);
        QFETCH(bool, holds);
        const QString result = verdictOn(showing(shown.toStdString()) + "expect " + condition.toStdString());
        QVERIFY2((result == "passed") == holds, qPrintable(result));
    }

    void aRememberedValueKeepsWhatWasShown() {
        const std::string start = showing("120000") +
                                  "remember Time = digits as HH:MM:SS\nremember began = now\n" + "wait 5s\n" +
                                  showing("120004") + "say \"It showed {time}, {unknown}\"\n";
        QCOMPARE(verdictOn(start + "expect digits as HH:MM:SS = time + now - began tolerance 1.1s"),
                 "passed");
        VERIFY_CONTAINS(verdictOn(start + "expect digits as HH:MM:SS = time + 5s"),
                        "f:8: It showed 12:00:00, {unknown}: expected digits to be 12:00:05, but found");
        VERIFY_CONTAINS(verdictOn(showing("  0000") + "remember hours = digits 1-2 within 1s"),
                        "f:3: expected digits 1-2 to be a number, but found \"  \"");
    }

    void oneBranchIsTaken() {
        const std::string choice =
            "if digits 6 = 1\nfail \"one\"\nelse if digits 6 = 2 within 1s\nfail \"two\"\n"
            "else\nfail \"other after {n}\"\nend";
        VERIFY_CONTAINS(verdictOn(showing("000001") + choice), "f:4: one");
        VERIFY_CONTAINS(verdictOn(showing("000002") + choice), "f:6: two");
        VERIFY_CONTAINS(verdictOn("remember n = 7\n" + showing("000003") + choice),
                        "f:9: other after 7 (at 1.00");
    }

    void whileEndsWithoutFailing() {
        const std::string loop = " while n < 5\nremember n = n + 1\nwait 1s\nend";
        QCOMPARE(Played("display clock\nremember n = 0\nrepeat 9" + loop).duration, 5s);
        QCOMPARE(verdictOn("remember n = 0\nrepeat 3" + loop + "\nexpect n = 3"), "passed");
    }

    void aBlockTakesItsCallersWords() {
        const std::string blocks =
            "define wait {time}\nwait {time}\nend\n"
            "define wait {first} and {second}\ndo wait {first}\ndo WAIT {Second}\nend\n"
            "define wait twice\nwait 2s\nend\n";
        QCOMPARE(Played("display clock\n" + blocks + "do wait 1 min and 3s\ndo wait twice").duration, 65s);
    }

    void aFailureInABlockNamesTheCallAndTheStep() {
        const std::string blocks = "define see {n}\nsay \"It shows {n}\"\nexpect digits 6 = {n}\nend\n"
                                   "define see all\ndo see 1\ndo see 2\nend\n" +
                                   showing("000001");
        VERIFY_CONTAINS(verdictOn(blocks + "do see all"), "f:11: It shows 2: expected digits 6 to be 2");
        VERIFY_CONTAINS(verdictOn(blocks + "say \"Outside\"\ndo see 1\nexpect digits 6 = 3"),
                        "f:13: Outside: ");
    }

    void steeringSaysNothingAboutTheProgram() {
        const std::string steering = "steer \"Getting there\"\n";
        VERIFY_CONTAINS(verdictOn(steering + "expect digits 6 = 1"),
                        "could not be steered, so it was not judged. Getting there: expected");
        VERIFY_CONTAINS(verdictOn(steering + "say \"There\"\nexpect digits 6 = 1"), "f:4: There: expected");
        VERIFY_CONTAINS(verdictOn("never digits 6 = 1\n" + steering + showing("000001")),
                        "f:2: Getting there");
    }

    void mistakesNameTheirLineAndCause_data() {
        QTest::addColumn<QString>("lines");
        QTest::addColumn<QString>("message");
        const auto row = [](const QString& lines, const char* message) {
            QTest::newRow(qPrintable(lines.simplified().left(60))) << lines << message;
        };
        row("remember hours = 1\nexpect digits 1-2 = huors", "3: 'huors' has not been remembered");
        row("remember n = 1\nremember n = 1s", "3: n cannot be a number in one line and a time");
        row("remember now = 1", "cannot be a name");
        row("expect digits 1-2 = 5s", "mixes a number with a time");
        row("expect digits 1-2 = 1+1", "put spaces around");
        row("expect digits 1-2 = 1 mod 0", "a constant above 0");
        row("expect digits 1-2 < 1 tolerance 1", "only with = and !=");
        row("expect digits as MM:SS = 1s", "not a format for 6 digits");
        row("expect digits as HH:MM:SS = 12:60:00", "is not a time");
        row("if lamp alarm on\nwait 1s", "2: this if has no end");
        row("else", "2: this else has no if");
        row("if lamp alarm on\nat 1s send 80\nend", "3: 'at' names one moment");
        row("do this", "2: no block that is defined above fits");
        row("define again\ndo again\nend\ndo again", "3: no block that is defined above fits");
        row("define go {far}\nwait {far}\nend\ndo go home", "(called from line 5)");
        row("define go {a}{b}\nend", "a word or a sign before it");
        row("define go\nwait 1s", "2: this define has no end");
        row("tap SW0 1001 times", "limit of 1000 taps");
        row("tap SW0 100ms", "tap BUTTON [N times]");
        row("wait 1s\nboard bounce=on", "3: board belongs at the top");
        row("board cpu-hz=8MHz", "2: cpu-hz takes a whole number");
        row("board butons=A", "Did you mean 'buttons'?");
        row("case \"a\"", "2: a case belongs in a check");
        row("check \"a\"\nexpect reply none\ncase \"b\"", "4: the first case must come straight after");
        row("prepare\nwait 1s", "2: prepare is for the checks after it");
        row("check \"a\"\nsteer \"b\"\nexpect reply none", "could pass without testing anything");
        row("check \"a\"\nexpect SW0 affects digits within 1s", "could pass without testing anything");
        row("check \"a\"\nif lamp alarm on\nexpect reply none\nend", "could pass without testing anything");
        row("check \"a\"\nexpect 1 = 1", "always holds");
        QString doubling = "define b0\nwait 1s\nend\n";
        for (int level = 1; level < 15; ++level)
            doubling +=
                QString("define b%1\n").arg(level) + QString("do b%1\n").arg(level - 1).repeated(9) + "end\n";
        row(doubling + "do b14", "longer than the limit");
    }

    void mistakesNameTheirLineAndCause() {
        QFETCH(QString, lines);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] {
                            ScenarioReader::scan(
                                std::make_unique<StringLines>("display clock\n" + lines.toStdString()));
                        }),
                        message);
    }
};

const bool languageRegistered = registerSuite<LanguageTest>("language_test");

} // namespace serialglow::test

#include "language_test.moc"
