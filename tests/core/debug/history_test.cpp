#include "core/emulator/face_text.h"
#include "tests/core/debug/debugger_fixture.h"
#include "tests/support/random_code.h"
#include "tests/support/suite.h"

namespace serialglow::test {

/// Going back to a moment gives exactly the state that was there.
class HistoryTest : public QObject {
    Q_OBJECT

    struct State {
        explicit State(const DebuggerFixture& fixture)
            : at(fixture.emulator.now()), chip(fixture.board->chip()), wire(fixture.board->save().toDisplay),
              face(fixture.emulator.face()), progress(fixture.emulator.display().progress()),
              buttons(fixture.board->buttonsDown()), provenance(fixture.history().provenance()) {}

        /// The wire forgets glitches at times of its own, so it is compared by what comes of it.
        QString differenceTo(const State& other) const {
            const LineFormat line{19200};
            QStringList parts;
            for (const auto& [name, isSame] :
                 {std::pair{"time", at == other.at},
                  {"chip", chip == other.chip},
                  {"wire",
                   wire.nextArrival(line) == other.wire.nextArrival(line) &&
                       Wire(wire).take(line, Instant::max()) == Wire(other.wire).take(line, Instant::max())},
                  {"display", face == other.face && progress == other.progress},
                  {"buttons", buttons == other.buttons},
                  {"origins", provenance == other.provenance}}) {
                if (!isSame)
                    parts << name;
            }
            return parts.isEmpty() ? "" : parts.join(", ") + " at " + secondsText(at - Instant()).c_str();
        }

        Instant at;
        avr::Chip chip;
        Wire wire;
        Face face;
        LazyMessage progress;
        std::vector<Button> buttons;
        Provenance provenance;
    };

    static void giveAnyInput(DebuggerFixture& fixture, std::mt19937& random) {
        const Button button{std::nullopt, static_cast<int>(random() % 2)};
        const unsigned choice = random() % 16;
        if (choice < 6)
            fixture.history().press(button, !fixture.board->isDown(button));
        else if (choice == 6)
            fixture.history().pressReset();
        else if (choice == 7)
            fixture.history().poke({Poke::Space::Data, 18, {avr::lowByte(random() % 8)}});
        else if (choice == 8)
            fixture.emulator.receive({avr::lowByte(random())});
        else if (choice == 9)
            fixture.emulator.perform(PowerCycle{});
        else if (choice == 10)
            fixture.emulator.perform(DropReplies{1});
        else if (choice == 11)
            fixture.emulator.perform(Fault{.kind = static_cast<Fault::Kind>(random() % 5),
                                           .side = Fault::Side::Byte,
                                           .value = 0x24,
                                           .delay = 2ms});
        else if (choice == 12)
            fixture.emulator.perform(Fault{.kind = static_cast<Fault::Kind>(random() % 4), .delay = 2ms});
        else if (choice == 13)
            fixture.emulator.perform(random() % 2 == 0 ? Action(Inject{{0x41}}) : Action(Stall{1ms}));
    }

    /// Runs with random inputs, goes to each moment in any order, forks there, and does it all again.
    static QString firstDifference(const Program& program, const char* display, unsigned seed,
                                   Duration stride) {
        std::mt19937 random(seed);
        DebuggerFixture fixture(program, {.snapshotBytes = 150'000, .work = 3000}, display);
        std::vector<State> states;
        for (int round = 0; round < 3; ++round) {
            for (int count = 0; count < 15; ++count) {
                fixture.run(Duration(1 + random() % stride.count()));
                giveAnyInput(fixture, random);
                fixture.timeline.runUntil(fixture.emulator.now());
                states.emplace_back(fixture);
            }
            for (int count = 0; count < 20; ++count) {
                const std::size_t index = random() % (states.size() - 1);
                fixture.debugger->goTo(states[index].at);
                QString difference = State(fixture).differenceTo(states[index]);
                fixture.run(states[index + 1].at - states[index].at); // Running on replays the inputs.
                difference += State(fixture).differenceTo(states[index + 1]);
                if (!difference.isEmpty())
                    return QString("seed %1, round %2: %3").arg(seed).arg(round).arg(difference);
            }
            fixture.run(1ns);
            fixture.history().poke({Poke::Space::Eeprom, 0, {avr::lowByte(round)}});
            std::erase_if(states, [&](const State& state) { return state.at >= fixture.emulator.now(); });
        }
        return {};
    }

    static unsigned seeds(unsigned usual) {
        return usual * std::max(qEnvironmentVariableIntValue("SERIALGLOW_SEEDS"), 1);
    }
    static QString shown(const DebuggerFixture& fixture) {
        return readFace(fixture.emulator.face()).front().c_str();
    }

    struct Ear final : Listener {
        void onDisplayEvent(const DisplayEvent& event) override {
            (event.isReplay ? again : fresh) += event.character ? 1 : 0;
        }
        void onJump(const DisplayEvent& present) override { jumps.push_back(present.at); }
        void onFork(Instant at) override { forks.push_back(at); }
        int fresh = 0;
        int again = 0;
        std::vector<Instant> jumps;
        std::vector<Instant> forks;
    };

    const Button sw0 = parseButton("SW0");

private Q_SLOTS:
    void aClockComesBackToEveryMomentOnEveryDisplay() {
        const Program program = assembled(fastClock);
        const Program talker =
            assembled("put UBRRL, 71 | put UCSRB, 0x18 | clr r18 | again: sbis UCSRA, UDRE | "
                      "rjmp again | in r17, UDR | add r18, r17 | subi r18, 5 | out UDR, r18 | rjmp again");
        for (unsigned seed = 0; seed < seeds(2); ++seed) {
            QCOMPARE(firstDifference(program, "clock", seed, 8ms), "");
            for (const DisplaySpec& spec : catalog())
                QCOMPARE(firstDifference(talker, std::string(spec.id).c_str(), seed, 30ms), "");
        }
    }

    void soDoRandomPrograms() {
        for (unsigned seed = 0; seed < seeds(6); ++seed) {
            QCOMPARE(firstDifference(RandomCode(seed).waits(), "clock", seed, 1ms), "");
            QCOMPARE(firstDifference(RandomCode(seed).busyNoise(), "bif-rl", seed, 200us), "");
        }
    }

    void stepsBackUndoStepsForward() {
        for (unsigned seed = 0; seed < seeds(4); ++seed) {
            DebuggerFixture fixture(seed == 0 ? assembled(fastClock) : RandomCode(seed).waits());
            fixture.run(9995us); // The clock's first interrupt is near.
            std::vector<State> states;
            for (fixture.step(Direction::Forward, StepKind::Into);
                 states.size() < 100 && fixture.reason() == Halt::Reason::Arrived;
                 fixture.step(Direction::Forward, StepKind::Into))
                states.emplace_back(fixture);
            QVERIFY(seed > 0 || states.size() == 100);
            for (; !states.empty(); states.pop_back()) {
                fixture.step(Direction::Backward, StepKind::Into);
                QCOMPARE(State(fixture).differenceTo(states.back()), "");
            }
        }
    }

    void aNewPressEndsTheReplayAndLetsGoOfTheOldOne() {
        DebuggerFixture fixture(assembled(fastClock));
        fixture.run(20ms);
        fixture.history().press(sw0, true);
        fixture.run(40ms);
        fixture.history().press(sw0, false);
        fixture.run(40ms);
        fixture.debugger->goTo(Instant(38ms));
        QVERIFY(fixture.board->isDown(sw0));
        fixture.history().press(sw0, false); // As when a window loses the keyboard. It is no new press.
        QVERIFY(fixture.history().end() >= Instant(100ms));
        fixture.history().press(parseButton("SW1"), true);
        QCOMPARE(fixture.history().end(), Instant(38ms));
        QCOMPARE(fixture.board->buttonsDown(), std::vector{parseButton("SW1")});
        fixture.run(20ms); // The count was held at 0, and has ticked at 40 and 50 ms.
        QCOMPARE(shown(fixture).trimmed(), "2");
    }

    void aSwitchThatIsLetGoInThePastComesUpAtTheEnd() {
        DebuggerFixture fixture(assembled(fastClock));
        fixture.run(20ms);
        fixture.history().press(sw0, true);
        fixture.run(20ms);
        fixture.debugger->goTo(Instant(10ms));
        fixture.history().press(sw0, false);
        fixture.run(29ms);
        QVERIFY(fixture.board->isDown(sw0));
        fixture.run(2ms);
        QVERIFY(!fixture.board->isDown(sw0));
    }

    void listenersHearOfJumpsReplaysAndForks() {
        DebuggerFixture fixture(assembled(fastClock));
        Ear ear;
        fixture.emulator.addListener(ear);
        fixture.run(39ms); // Three frames of seven.
        fixture.debugger->goTo(Instant(19ms));
        QCOMPARE(ear.jumps, std::vector{Instant(19ms)});
        fixture.run(30ms);
        QCOMPARE(ear.again, 14);
        QCOMPARE(ear.fresh, 28);
        fixture.debugger->goTo(Instant(5ms));
        QCOMPARE(errorOf([&] { fixture.emulator.perform(Assignment{"dialect", "none"}); }).left(2), "0:");
        QVERIFY(ear.forks.empty());
        fixture.emulator.perform(PowerCycle{});
        QCOMPARE(ear.forks, std::vector{Instant(5ms)});
    }

    void memoryHasABoundHoweverLongItRuns() {
        const History::Limits limits{.snapshotBytes = 200'000, .inputBytes = 20'000, .work = 5000};
        DebuggerFixture fixture(assembled(fastClock), limits);
        fixture.run(2s);
        QVERIFY(fixture.history().bytes() <= limits.snapshotBytes);
        QVERIFY(fixture.history().bytes() > limits.snapshotBytes / 2);
        QCOMPARE(fixture.history().begin(), Instant());
        for (int count = 0; count < 1000; ++count) {
            fixture.history().press(sw0, count % 2 == 0);
            fixture.run(100us);
        }
        QVERIFY(fixture.history().bytes() <= limits.snapshotBytes + limits.inputBytes);
        QVERIFY(fixture.history().begin() > Instant(2s));
        const State last(fixture);
        fixture.debugger->goTo({});
        QCOMPARE(fixture.emulator.now(), fixture.history().begin());
        fixture.run(last.at - fixture.emulator.now());
        QCOMPARE(State(fixture).differenceTo(last), "");
    }
};

const bool historyRegistered = registerSuite<HistoryTest>("history_test");

} // namespace serialglow::test

#include "history_test.moc"
