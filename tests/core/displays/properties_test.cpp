#include "core/displays/catalog.h"
#include "core/scenario/writer.h"
#include "tests/support/suite.h"
#include "tests/support/transcript.h"

#include <random>

namespace serialglow::test {

/// What a test must know of a display to speak to it.
struct ControlInterpreter {
    std::string_view display;
    std::vector<std::string_view> fragments;
    /// Scenario lines that get back in step from any state, and then check an exchange.
    std::string_view recovery;
};

const std::vector<ControlInterpreter>& dialogues() {
    static const std::vector<ControlInterpreter> all{
        {"clock",
         {"80", "81", "77 24 5D 6D 2E 6B 06", "3F 06 5B 4F 66 6D 0F", "77 77 77 77 77 77"},
         "set format=8N1\nsend 80 77 24 5D 6D 2E 6B 06\nexpect text \"01:23:45\""},
        {"c10607",
         {"\"#12345B\"", "\"#HELP @\\r\\n\"", "\"#1\""},
         "set format=8N1\nsend \"#54321@\"\nexpect text \"54321\""},
        {"bif-rl",
         {"05", "C0 11", "D0 50 6D", "E0 12", "FF"},
         "set format=8N1\nset digits=2\nwait 31ms\nsend FF\nwait 31ms\nsend 17\nexpect text \"7 \""},
        {"dc-digital",
         {"\"TC01234AA\"", "\"TU10000**\"", "\"TU2xxxx**\"", "\"TU3xxxx**\"", "\"TD10003A*\"", "\"TU2\""},
         // A pause takes any four bytes and two letters, so it can swallow the start of one command.
         "set format=8N1\nsend \"TS01234**\" \"TS01234**\"\nexpect text \"1234\""},
        {"daystar",
         {"\"Hello\"", "11 0F 12", "11 18 12", "11 40 12 1F", "17 20 01", "19 5F", "16", "11 07 12"},
         "send 11 11 11 11 01 06 0C 12 \"ok\"\nexpect text \"ok\""},
        {"terminal",
         {"\"Hello\"", "0D 0A", "08", "09", "1B \"[2J\""},
         "set format=8N1\nrepeat 24\nsend 0A\nend\nsend \"ok\"\nexpect text 24 \"ok\""},
    };
    return all;
}

/// A seeded mix of valid commands, garbage, pauses, faults and moved jumpers.
std::vector<Statement> randomScript(const ControlInterpreter& interpreter, unsigned seed) {
    std::mt19937 random(seed);
    const auto below = [&](std::size_t limit) { return random() % limit; };
    const DisplaySpec& spec = findDisplay(interpreter.display);
    std::vector<Statement> script;
    Duration time = seed % 2 == 0 ? 0s : 3s;
    for (int i = 0; i < 150; ++i) {
        const std::array<Duration, 5> longest{1ns, 1ms, 40ms, 300ms, 3s};
        time += Duration(below(static_cast<std::size_t>(longest[below(longest.size())].count())));
        Send send;
        const std::size_t kind = below(100);
        if (kind < 50) {
            for (const std::uint8_t byte :
                 parseBytes(interpreter.fragments[below(interpreter.fragments.size())]))
                send.characters.push_back({byte});
        } else if (kind < 88) {
            for (std::size_t count = 1 + below(9); count > 0; --count)
                send.characters.push_back({static_cast<std::uint8_t>(random())});
        } else if (kind < 92) {
            send.characters.push_back({0, below(2) == 0 ? LineError::Parity : LineError::Framing});
        }
        const SettingSpec& setting = spec.settings[below(spec.settings.size())];
        const Fault fault{.kind = static_cast<Fault::Kind>(below(4)),
                          .side = static_cast<Fault::Side>(below(2)),
                          .position = 1,
                          .value = 0x3F,
                          .delay = 200ms};
        const std::array<Action, 9> actions{
            fault,
            Inject{{0x3F, 0x00}},
            Echo{below(2) == 0},
            Stall{50ms},
            PowerCycle{},
            DropReplies{2},
            HostPresence{true},
            LinkWarning{&warnings::baudMismatch, "a \"quoted\" \\ word"},
            Assignment{std::string(setting.name),
                       std::string(setting.choices[below(setting.choices.size())])}};
        if (send.characters.empty())
            script.push_back({0, time, actions[below(actions.size())]});
        else
            script.push_back({0, time, send});
    }
    return script;
}

/// Runs a script, leaving the passing of time to `pass`.
void drive(Emulator& emulator, const std::vector<Statement>& script,
           const std::function<void(Instant)>& pass) {
    for (const Statement& statement : script) {
        pass(Instant(statement.at.value_or(0s)));
        if (const auto* send = std::get_if<Send>(&statement.body)) {
            for (const UartChar character : send->characters)
                emulator.receive(character);
        } else {
            emulator.perform(std::get<Action>(statement.body));
        }
    }
}

class PropertiesTest : public QObject {
    Q_OBJECT

    struct Case {
        Case() {
            QFETCH_GLOBAL(int, display);
            QFETCH_GLOBAL(unsigned, seed);
            interpreter = &dialogues().at(static_cast<std::size_t>(display));
            script = randomScript(*interpreter, seed);
            emulator.addListener(transcript);
            emulator.install(Settings(findDisplay(interpreter->display)));
        }

        /// The recording of the whole script.
        std::string record() {
            ScenarioWriter writer(emulator.settings(), {});
            emulator.addListener(writer);
            Timeline timeline(emulator, Timeline::Stops::AtEveryChange);
            drive(emulator, script, [&](Instant time) { timeline.runUntil(time); });
            timeline.runUntil(emulator.now() + 5s);
            writer.finish(emulator.now());
            emulator.removeListener(writer);
            return writer.take();
        }

        const ControlInterpreter* interpreter = nullptr;
        std::vector<Statement> script;
        Transcript transcript;
        Emulator emulator;
    };

private Q_SLOTS:
    void initTestCase_data() {
        QTest::addColumn<int>("display");
        QTest::addColumn<unsigned>("seed");
        QCOMPARE(dialogues().size(), catalog().size());
        for (int display = 0; display < std::ssize(dialogues()); ++display) {
            for (unsigned seed = 1; seed <= 12; ++seed)
                QTest::addRow("%s/%u", std::string(catalog()[display].id).c_str(), seed) << display << seed;
        }
    }

    void anySpacingOfAdvanceGivesTheSameResult() {
        Case jumping;
        Case crawling;
        std::vector<Face> jumped;
        std::vector<Face> crawled;
        drive(jumping.emulator, jumping.script, [&](Instant time) {
            jumping.emulator.advanceTo(time);
            jumped.push_back(jumping.emulator.face());
        });
        std::mt19937 random(7);
        drive(crawling.emulator, crawling.script, [&](Instant time) {
            while (crawling.emulator.now() < time)
                crawling.emulator.advanceTo(
                    std::min(time, crawling.emulator.now() + Duration(random() % 90'000'000)));
            crawled.push_back(crawling.emulator.face());
        });
        QVERIFY(jumped == crawled);
        QCOMPARE(jumping.transcript.replies, crawling.transcript.replies);
        QCOMPARE(jumping.transcript.warnings, crawling.transcript.warnings);
    }

    void anySplitOfTheInputGivesTheSameResult() {
        Case whole;
        const std::string recording = whole.record();
        std::mt19937 random(11);
        std::string split;
        for (const std::string_view line : splitAt(recording, "\n")) {
            const Words words = splitAt(line, " ");
            const bool sends = words.size() > 3 && words[2] == "send";
            for (std::size_t i = 0; i < words.size(); ++i) {
                if (sends && i > 3 && random() % 2 == 0)
                    split.append("\nat ").append(words[1]).append(" send ");
                split.append(words[i]).append(" ");
            }
            split += "\n";
        }
        QVERIFY(std::ranges::count(split, '\n') > std::ranges::count(recording, '\n'));
        QCOMPARE(Played(split).transcript.timed, whole.transcript.timed);
    }

    void theFaceNeverChangesUnannounced() {
        Case test;
        Emulator& emulator = test.emulator;
        int surprises = 0;
        drive(emulator, test.script, [&](Instant time) {
            surprises += emulator.display().face() != emulator.face() ? 1 : 0; // A missing redraw.
            while (emulator.now() < time) {
                const Instant next =
                    std::min(time, earliest(emulator.display().nextChange(), emulator.faults().nextRelease())
                                       .value_or(time));
                QVERIFY(next > emulator.now());
                const Face before = emulator.face();
                emulator.advanceTo(next - 1ns);
                surprises += emulator.display().face() != before ? 1 : 0;
                emulator.advanceTo(next);
                surprises += emulator.display().face() != emulator.face() ? 1 : 0;
            }
        });
        QCOMPARE(surprises, 0);
    }

    void afterAnyGarbageAValidExchangeWorks() {
        Case test;
        // Both jumpers and a power cycle would start the self test, which no bytes can end.
        std::erase_if(test.script, [](const Statement& each) {
            return std::get_if<PowerCycle>(std::get_if<Action>(&each.body));
        });
        const Played played(test.record() + std::string(test.interpreter->recovery));
        QCOMPARE(played.failure ? played.failure->report("recovery") : "", "");
    }

    void aRecordingReplaysExactly() {
        Case live;
        const Played replay(live.record());
        QCOMPARE(replay.transcript.timed, live.transcript.timed);
        QCOMPARE(replay.transcript.warnings, live.transcript.warnings);
        QVERIFY(replay.face == live.emulator.face());
    }
};

const bool propertiesRegistered = registerSuite<PropertiesTest>("properties_test");

} // namespace serialglow::test

#include "properties_test.moc"
