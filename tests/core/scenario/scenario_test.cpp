#include "tests/support/suite.h"
#include "tests/support/verdict.h"

namespace serialglow::test {

class ScenarioTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyWayToWriteAByte() {
        QCOMPARE(parseBytes("2E 2e,0x2E, $2E 2Eh 02EH 0b00101110 \".\" '.' “.”"), Bytes(10, 0x2E));
        QCOMPARE(parseBytes("\"#a,\\r\\n\\\\\\\"\\x80\" 0B # 0C"),
                 (Bytes{'#', 'a', ',', 13, 10, '\\', '"', 0x80, 0x0B}));
    }

    void durationsAreExact() {
        QCOMPARE(parseDuration("1.003726s"), 1'003'726us);
        QCOMPARE(parseDuration("4 S"), 4s);
        QCOMPARE(parseDuration(".5min"), 30s);
        QCOMPARE(parseDuration("0.25h"), 15min);
        QCOMPARE(parseDuration("86399.999999999s"), 24h - 1ns);
        QCOMPARE(parseDuration(durationText(123'456'789ns)), 123'456'789ns);
    }

    void sendTakesTheLinesTime() {
        QCOMPARE(Played("display c10607\nsend \"#12345@\" 0D 0A 0D 0A 0D").duration,
                 50ms);                                                                // 120 bits at 2400.
        QCOMPARE(Played("display daystar\nset baud=1100\nsend 41 42").duration, 20ms); // 8N2 is 11 bits.
        QCOMPARE(Played("DISPLAY Clock\nSET Dialect = JAVA\nAT 2 s SEND 80 80").duration, 2s);
    }

    void withinStopsAsSoonAsItHolds() {
        const std::string start = "display dc-digital\nat 0s send \"TU10000AA\"\n";
        QCOMPARE(Played(start + "expect text \"00:03\" within 1min", Timeline::Stops::WhereNeeded).duration,
                 3s);
        QCOMPARE(verdict(start + "expect text \"00:03\" within 3s"), "passed");
        VERIFY_CONTAINS(verdict(start + "expect text \"00:03\" within 2.999s"),
                        "f:3: expected text \"00:03\" within 2.999s, but found text \"00:02\"");
    }

    void eachKindOfExpectCanFail_data() {
        QTest::addColumn<QString>("expectation");
        QTest::addColumn<QString>("found");
        QTest::newRow("text") << "expect text \" 01:23:45\""
                              << "found text \"01:23:45\"";
        QTest::newRow("segments") << "expect segments 2 \"bc.\""
                                  << "found segments 2 \"bc\"";
        QTest::newRow("lamp") << "expect lamp alarm on"
                              << "found lamp alarm off";
        QTest::newRow("part of a reply") << "expect reply 01"
                                         << "found reply 01 02";
        QTest::newRow("no reply") << "expect reply none"
                                  << "found reply 01 02";
        QTest::newRow("a reply twice") << "expect reply 01 02\nexpect reply 01 02"
                                       << "found reply none";
        QTest::newRow("warning") << "expect warning high-bit"
                                 << "found warning unused-byte";
        QTest::newRow("no warning") << "expect warning none"
                                    << "found warning unused-byte";
        QTest::newRow("a warning twice") << "expect warning unused-byte\nexpect warning unused-byte"
                                         << "found warning none";
    }

    void eachKindOfExpectCanFail() {
        QFETCH(QString, expectation);
        QFETCH(QString, found);
        VERIFY_CONTAINS(verdict("display clock\nsend FF 77 24 5D 6D 2E 6B 06\n" + expectation.toStdString()),
                        found);
    }

    void warningsThatNoExpectNamedAreKept() {
        const Played played("display clock\nsend FF F7 FF\nexpect warning high-bit");
        QCOMPARE(played.unexpected.size(), 1U);
        QCOMPARE(played.unexpected[0].first.code(), "unused-byte");
        QCOMPARE(played.unexpected[0].count, 2);
        QCOMPARE(played.unexpected[0].line, 2);
    }

    void aRunOfFramingErrorsGetsTheUsualCauses() {
        const std::string twice = "display clock\nline-error framing\nsend 77\nline-error framing\n";
        QVERIFY(Played(twice).transcript.warnings.find("URSEL") == std::string::npos);
        for (const char* cause : {"baud rate", "1 MHz", "URSEL", "polarity"})
            VERIFY_CONTAINS(Played(twice + "line-error framing").transcript.warnings.c_str(), cause);
    }

    void warningsGiveTheFix() {
        const auto said = [](const std::string& text) {
            return QString::fromStdString(Played(text).transcript.warnings);
        };
        VERIFY_CONTAINS(said("display clock\nsend 3F 06 5B 4F 66 6D 06"),
                        "Send 77 24 5D 6D 2E 6B in place of 3F");
        VERIFY_CONTAINS(said("display clock\nsend \"012345\" 06"), "Send 77 24 5D 6D 2E 6B in place of 30");
        VERIFY_CONTAINS(said("display clock\nsend 24 5D 77 77 00 00 04"), "dialect=java");
        VERIFY_CONTAINS(said("display dc-digital\nsend \"TC01334AA\""), "the hours must be 01 to 12");
        QCOMPARE(said("display dc-digital\nsend \"TC01334AA\"").count('\n'), 1);
    }

    void mistakesNameTheirLineAndCause_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* line, const char* message) {
            QTest::newRow(line) << "display clock\n\n" + QString(line) << message;
        };
        row("sned 80", "3: unknown statement 'sned'. Did you mean 'send'?");
        row("set dialekt=java", "3: unknown clock setting 'dialekt'. Did you mean 'dialect'?");
        row("set dialect=jav", "Did you mean 'java'?");
        row("set baud=0", "3: the baud rate must be");
        row("set dialect", "3: a setting is written NAME=VALUE");
        row("send", "3: the bytes are missing");
        row("send 8", "3: '8' is not a byte");
        row("send 0x100", "3: '0x100' does not fit in a byte");
        row("send \"abc", "3: the closing quote is missing");
        row("send \"é\"", "beyond ASCII");
        row("send \"\\q\"", "3: unknown escape");
        row("wait 4", "3: '4' needs a unit");
        row("wait -1s", "3: '-1s' is not a duration");
        row("wait 1,5s", "with a point");
        row("wait 4 sec", "unknown unit of time 'sec'");
        row("wait 99999999999999999999h", "longer than the limit");
        row("wait 9000h\nwait 9000h", "4: the scenario runs past the limit");
        row("at 2s send 80\nat 1s send 80", "4: the time 1s is already past");
        row("at 1s", "3: the statement is missing");
        row("expect lamp alram on", "Did you mean 'alarm'?");
        row("expect warning hi-bit", "Did you mean 'high-bit'?");
        row("expect text 2 \"x\"", "3: there is no row '2'");
        row("expect text hello", "put the text in quotes");
        row("expect text \"x\" whithin 1s", "Did you mean 'within'?");
        row("expect segments 7 \"a\"", "3: there is no digit '7'");
        row("expect segments 1 \"ah\"", "not a list of segments");
        row("press SW8 1s", "3: unknown button 'SW8'");
        row("press SW0 1s", "3: press needs a program");
        row("display c10607", "3: a scenario has one display");
        row("power-cycle now", "3: there are too many words");
        QTest::newRow("empty") << ""
                               << "must start with display";
        QTest::newRow("no display") << "# comment\nsend 80"
                                    << "2: a scenario must start with display";
        QTest::newRow("65 units") << "display dc-digital\nset units=" + QString("AA,").repeated(65)
                                  << "1 to 64";
        QTest::newRow("past after within")
            << "display bif-rl\nsend 05\nexpect lamp ready on within 1s\nat 10ms send 05"
            << "4: the time 10ms is already past";
    }

    void mistakesNameTheirLineAndCause() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { verdict(text.toStdString()); }), message);
    }
};

const bool scenarioRegistered = registerSuite<ScenarioTest>("scenario_test");

} // namespace serialglow::test

#include "scenario_test.moc"
