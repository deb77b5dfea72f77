#include "tests/support/suite.h"
#include "tests/support/verdict.h"

namespace serialglow::test {

class BehaviourTest : public QObject {
    Q_OBJECT

    /// What a host shows, and when.
    using Script = std::vector<std::pair<Duration, std::string>>;

    struct ScriptedHost final : Actor {
        ScriptedHost(Script frames, Emulator& display) : script(std::move(frames)), emulator(display) {}

        std::optional<Instant> nextDue() const override {
            return next < script.size() ? std::optional(Instant(script[next].first)) : std::nullopt;
        }

        void act() override {
            constexpr std::array<std::uint8_t, 10> shapes{0x77, 0x24, 0x5D, 0x6D, 0x2E,
                                                          0x6B, 0x7B, 0x25, 0x7F, 0x6F};
            if (nextDue() != emulator.now())
                return;
            const bool isLcd = emulator.face().lcd.has_value();
            for (const char each : script[next++].second + (isLcd ? "" : " "))
                emulator.receive({isLcd         ? static_cast<std::uint8_t>(each)
                                  : each == ' ' ? std::uint8_t{0}
                                                : shapes.at(each - '0')});
        }

        Script script;
        Emulator& emulator;
        std::size_t next = 0;
    };

    static Script counting(Duration period, int frames = 20) {
        Script script;
        for (int count = 0; count < frames; ++count)
            script.emplace_back(count * period, std::to_string(1'000'000 + count).substr(1));
        return script;
    }

    static QString judged(const std::string& statements, Script script,
                          const std::string& display = "clock") {
        Emulator emulator;
        Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
        ScriptedHost host(std::move(script), emulator);
        Runner runner(ScenarioReader(std::make_unique<StringLines>("display " + display + "\n" + statements)),
                      emulator);
        timeline.add(host);
        timeline.add(runner);
        while (!runner.finished())
            timeline.step(Instant::max());
        return wordsFor(runner.firstFailure());
    }

private Q_SLOTS:
    void patterns_data() {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("text");
        QTest::addColumn<bool>("matches");
        const auto row = [](const char* pattern, const char* right, const char* wrong) {
            QTest::addRow("%s takes %s", pattern, right) << pattern << right << true;
            QTest::addRow("%s refuses %s", pattern, wrong) << pattern << wrong << false;
        };
        row("1?:*", "12:34", "1:34");
        row("12", "12", "123");
        row("*3", "33", "34");
        row("*a*b*", "xaab", "ba");
        row("[0-5][0-9]", "59", "60");
        row("[0 ]7", " 7", "17");
        row("[!0-5]", "6", "5");
        row("[a-]", "-", "b");
        row(R"(\?\*\[)", "?*[", "1*[");
        row(R"(\\?)", "\\1", "1");
        row(R"(\x3F)", "?", "1");
        row("2?C", "2°C", "2°°C");
        row("?", "x̄", "xy");
        row("Hel??", "Hello   ", "Hell    ");
        row("12 ", "12", " 12");
    }

    void patterns() {
        QFETCH(QString, pattern);
        QFETCH(QString, text);
        QFETCH(bool, matches);
        QCOMPARE(Pattern(pattern.toStdString()).matchesRow(text.toStdString()), matches);
    }

    void manyStarsDoNotTakeForEver() {
        QVERIFY(!Pattern(QString("*a").repeated(200).toStdString() + "b").matches(std::string(400, 'a')));
    }

    void conditions() {
        const std::string start = "display clock\nsend 00 24 5D 6D 2E 6B 07\n";
        for (const char* right : {R"(text like "?1:*5")", R"(digits " 12345")", R"(digits 5-6 "4?")",
                                  "DIGITS 1 “ ”", R"(digits 2 – 3 "12")", "not lamp buzzer on",
                                  "not not lamp alarm on", "not reply none", "not warning high-bit"})
            QCOMPARE(verdict(start + "expect " + right), "passed");
        VERIFY_CONTAINS(verdict(start + R"(expect text like "1*")"),
                        R"(f:3: expected text like "1*", but found text " 1:23:45")");
        VERIFY_CONTAINS(verdict(start + R"(expect digits 5-6 "5?")"), R"(but found digits 5-6 "45")");
        VERIFY_CONTAINS(verdict(start + R"(expect digits " 1234")"), R"(but found digits " 12345")");
        VERIFY_CONTAINS(verdict(start + "expect not lamp alarm on"),
                        "expected not lamp alarm on, but found lamp alarm on");
        VERIFY_CONTAINS(verdict(start + "send 81\nexpect digits 6 \"7\""),
                        R"(found digits 6 " " (last lit as "5"))");
        QCOMPARE(
            verdict(
                "display daystar\nsend \"Hello\"\nexpect text like \"H*o\"\nexpect text 1 like \"?????*\""),
            "passed");
    }

    void forHoldsToTheMillisecond() {
        const Script script{{1s, "000001"}, {3s, "000002"}};
        QCOMPARE(judged("expect digits 6 \"1\" within 1s for 2s", script), "passed");
        VERIFY_CONTAINS(judged("expect digits 6 \"1\" within 1s for 2001ms", script),
                        R"(but found digits 6 "2" after 2.000 s)");
        VERIFY_CONTAINS(judged("expect digits 6 \"1\" within 999ms for 1s", script), "(at 999 ms)");
    }

    void aWrongFrameOfAMillisecondIsCaught() {
        const Script script{{0s, "000001"}, {1500ms, "000008"}, {1501ms, "000001"}};
        VERIFY_CONTAINS(judged("expect digits 6 \"1\" within 5s for 3s", script), "(at 1.500 s)");
        VERIFY_CONTAINS(judged("never digits 6 \"8\"\nwait 3s", script),
                        R"(f:2: expected never digits 6 "8", but found digits 6 "8" (at 1.500 s))");
        QCOMPARE(judged("wait 1501ms\nnever digits 6 \"8\"\nwait 3s", script), "passed");
        VERIFY_CONTAINS(verdict("display clock\nnever lamp buzzer on\nat 1s send 00 00 00 00 00 00 08 81"),
                        "(at 1.000 s)");
        VERIFY_CONTAINS(
            verdict("display clock\nnever warning unused-byte\nsend FF\nexpect warning unused-byte"),
            "f:2: expected never");
    }

    void theDisplaysOwnChangesAreJudgedToo() {
        const std::string timer = "display dc-digital\nat 0s send \"TU10000AA\"\n";
        VERIFY_CONTAINS(verdict(timer + "never text like \"*:07\"\nwait 1h"), "(at 7.000 s)");
        QCOMPARE(verdict(timer + "expect changes text every 1s tolerance 0% for 2min"), "passed");
        VERIFY_CONTAINS(verdict(timer + "expect changes digits 3 every 1s for 20s"),
                        "changed every 10.00 s, not 1 s");
    }

    void changesKeepsToItsTolerance() {
        const std::string second = "expect changes digits 5-6 every 1s for 10s";
        QCOMPARE(judged(second, counting(1050ms)), "passed");
        QCOMPARE(judged(second, counting(950ms)), "passed");
        VERIFY_CONTAINS(judged(second, counting(1051ms)), "changed every 1.05 s");
        VERIFY_CONTAINS(judged(second, counting(949ms)), "changed every 0.95 s");
        VERIFY_CONTAINS(judged(second, counting(1200ms)), "changed every 1.20 s, not 1 s");
        QCOMPARE(judged("expect changes digits every 1s tolerance 20 % for 10s", counting(1200ms)), "passed");
    }

    void standingStillFails() {
        const std::string second = "expect changes digits every 1s for 10s";
        VERIFY_CONTAINS(judged(second, {{0s, "000007"}}), R"(stood still at "000007" for 10.000 s)");
        VERIFY_CONTAINS(judged(second, counting(1s, 9)), "stood still");
        QCOMPARE(judged(second, counting(1s, 10)), "passed");
        VERIFY_CONTAINS(judged(second, {{0s, "000000"}, {9s, "000001"}, {10s, "000002"}}), "stood still");
        VERIFY_CONTAINS(
            judged("expect changes digits every 1s for 500ms", {{0s, "000000"}, {100ms, "000001"}}),
            "stood still");
    }

    void digitsThatBlinkHaveNotChanged() {
        Script blinking;
        Script hoursBlink;
        for (int second = 0; second < 9; ++second) {
            const std::string digit = std::to_string(second);
            blinking.insert(blinking.end(),
                            {{second * 1s, "00000" + digit}, {second * 1s + 500ms, "      "}});
            hoursBlink.insert(hoursBlink.end(), {{second * 1s, "12000" + digit},
                                                 {second * 1s + 200ms, "  000" + digit},
                                                 {second * 1s + 700ms, "12000" + digit}});
        }
        QCOMPARE(judged("expect changes text every 1s for 6s", blinking), "passed");
        QCOMPARE(judged("wait 300ms\nexpect changes digits every 1s for 6s", hoursBlink), "passed");
        VERIFY_CONTAINS(judged("expect changes digits 1-2 every 500ms for 6s", hoursBlink), "stood still");
        QCOMPARE(judged("expect not changes digits 1-2 within 6s", hoursBlink), "passed");
        VERIFY_CONTAINS(judged("expect not changes digits within 6s", hoursBlink),
                        "not to change within 6s, but it changed to \"120001\"");
    }

    void anLcdLineThatIsWrittenLetterByLetterChangesOnce() {
        Script script;
        for (int second = 0; second < 9; ++second) {
            script.emplace_back(second * 1s, "\x11\x80\x12");
            for (int place = 1; place <= 4; ++place)
                script.emplace_back(second * 1s + place * 10ms, std::to_string(second));
        }
        QCOMPARE(judged("expect changes text every 1s for 6s", script, "daystar"), "passed");
        script.insert(script.begin() + 15, {2045ms, "\x11\x80\x12X"});
        VERIFY_CONTAINS(judged("expect changes text every 1s for 6s", script, "daystar"),
                        "in 35 ms, not 1 s");
    }

    void blinksTakesTwoWholeBlinks() {
        const Script script{{0s, "123456"}, {1s, "  3456"}, {2s, "123456"}, {3s, "  3456"}, {4s, "123456"}};
        QCOMPARE(judged("expect blinks digits 1-2 within 4s", script), "passed");
        VERIFY_CONTAINS(judged("expect blinks digits 1-2 within 3999ms", script),
                        "did not come back the second time");
        VERIFY_CONTAINS(judged("wait 1.5s\nexpect blinks digits 1-2 within 9s", script), "blinked only once");
        VERIFY_CONTAINS(judged("expect blinks digits 1-3 within 9s", script), "never went wholly dark");
        VERIFY_CONTAINS(judged("expect blinks lamp alarm within 9s", script), "stayed dark");
        QCOMPARE(judged("expect not blinks text within 9s", script), "passed");
    }

    void loopsNestAndTryTheirConditionBeforeEachRoundAndAfterTheLast() {
        QCOMPARE(
            Played("display clock\nrepeat 3\nwait 1s\nrepeat 4\nwait 10ms\nend\nend\nrepeat 0\nwait 1h\nend")
                .duration,
            3120ms);
        const std::string timer = "display dc-digital\nat 0s send \"TU10000AA\"\n";
        QCOMPARE(Played(timer + "repeat 9 until text \"00:00\"\nwait 1s\nend").duration, 0s);
        QCOMPARE(Played(timer + "repeat 9 until text \"00:03\"\nwait 1s\nend").duration, 3s);
        QCOMPARE(verdict(timer + "repeat 3 until text \"00:03\"\nwait 1s\nend"), "passed");
        VERIFY_CONTAINS(verdict(timer + "repeat 2 until text \"00:03\"\nwait 1s\nend"),
                        R"(f:3: expected text "00:03", but found text "00:02", after 2 rounds)");
        QCOMPARE(Played(timer + "repeat 9 until text \"00:03\" within 1.5s\nwait 1s\nend").duration, 3s);
        QCOMPARE(Played(timer + "at 1s repeat 2\nwait 1s\nend\nat 4s send 00").duration, 4s);
    }

    void aPartIsTheSetUpAndOneCheck() {
        const std::string text = "display clock\ntry dialect=manual or JAVA\nwait 1s\n"
                                 "check \"One\" points 0.25\nat 3s expect reply none\nCHECK “Two”\nat 2s say "
                                 "\"b\"\nexpect reply none";
        const ScenarioInfo info = ScenarioReader::scan(std::make_unique<StringLines>(text));
        QCOMPARE(info.points().text(), "1.25");
        QCOMPARE(info.checks.at(1).name, "Two");
        QCOMPARE(info.variants.at(1).text, "dialect=java");
        ScenarioReader reader(std::make_unique<StringLines>(text), {}, info, {.check = 1, .variant = 1});
        QCOMPARE(reader.openingSettings().value("dialect"), "java");
        std::vector<std::int64_t> lines;
        while (const auto statement = reader.next())
            lines.push_back(statement->line);
        QCOMPARE(lines, (std::vector<std::int64_t>{3, 6, 7, 8}));
        QCOMPARE(
            ScenarioReader::scan(std::make_unique<StringLines>(text), {{"Dialect", "java"}}).variants.size(),
            1U);
    }

    void mistakesNameTheirLineAndCause_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const QString& lines, const char* message) {
            QTest::newRow(qPrintable(lines.simplified().left(60))) << "display clock\n" + lines << message;
        };
        row("expect text like \"[0-5\"", "2: the pattern \"[0-5\" has a [ without its ]");
        row("expect text like \"[5-0]\"", "runs backwards");
        row("expect text lik \"1\"", "Did you mean 'like'?");
        row("expect text like", "put the text in quotes");
        row("expect digits 5-7 \"1\"", "there is no digit '7'");
        row("expect digits 6-5 \"1\"", "run backwards");
        row("expect digits 5-6", "the pattern is missing");
        row("expect led 8 on", "LEDs 0 to 7");
        row("expect led 0 on", "2: led needs a program");
        row("hold SW0", "2: hold and release need a program");
        row("expect not", "the kind of expect is missing");
        row("expect lamp alarm on within 1s fro 2s", "Did you mean 'for'?");
        row("expect lamp alarm on for 1s for 2s", "for comes twice");
        row("expect lamp alarm on for 49h", "at most 48h");
        row("expect lamp alarm on every 1s", "every does not fit here");
        row("expect changes digits every 1s", "something is missing");
        row("expect changes digits evry 1s for 2s", "Did you mean 'every'?");
        row("expect changes digits every 0s for 2s", "above 0");
        row("expect changes digits every 1s tolerance 10 for 2s", "such as 10%");
        row("expect blinks digits", "write expect blinks TARGET within D");
        row("never lamp alarm on for 1s", "for does not fit here");
        row("never blinks text", "expect not blinks");
        row("repeat 2\nwait 1s", "2: this repeat has no end");
        row("repeat 2\ncheck \"a\"\nend", "2: this repeat has no end");
        row("wait 1s\nend", "3: this end has no repeat");
        row("repeat -1\nend", "whole number");
        row("repeat 2\nat 1s send 80\nend", "3: 'at' names one moment");
        row(QString("repeat 1\n").repeated(17), "18: the loops nest deeper than the limit of 16");
        row("repeat 4000\nrepeat 4000\nwait 1ms\nend\nend",
            "2: the loops would carry out more than the limit");
        row("repeat 9223372036854775807\nwait 1ms\nend", "more than the limit");
        row("repeat 10001\nwait 1h\nend", "limit of 10000h");
        row("repeat 10001\nwait 0s\nend",
            "2: the loop repeats more than the limit of 10,000 times while no time passes");
        row("check Runs", "put the text in quotes");
        row("check \" \"", "needs a name");
        row("check \"a\" points 0,5", "such as 2 or 0.5, not '0,5'");
        row("check \"a\" points -1", "points takes a number");
        row("check \"a\"\nexpect reply none\ncheck \"a\"", "4: line 2 has a check named 'a' too");
        row("check \"a\"\nexpect reply none\ncheck \"b\"\nsned 80", "5: unknown statement");
        row("try dialect=manual or jav", "Did you mean 'java'?");
        row("try press=1s\ntry press=2s", "3: there is a try for press already");
        row("try press=1s" + QString(" or 2s").repeated(64), "limit of 64 ways");
        row("wait 1s\ntry press=1s", "3: try belongs at the top");
        row("press SW0", "something is missing");
        QTest::newRow("digits of an LCD") << "display daystar\nexpect digits \"1\""
                                          << "has no digits";
    }

    void mistakesNameTheirLineAndCause() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] {
                            ScenarioReader::scan(std::make_unique<StringLines>(text.toStdString()));
                            verdict(text.toStdString());
                        }),
                        message);
    }
};

const bool behaviourRegistered = registerSuite<BehaviourTest>("behaviour_test");

} // namespace serialglow::test

#include "behaviour_test.moc"
