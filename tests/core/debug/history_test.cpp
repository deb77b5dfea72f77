#include "core/emulator/face_text.h"
#include "tests/core/debug/debugger_fixture.h"
#include "tests/support/random_code.h"
#include "tests/support/suite.h"

namespace serialglow::test {

/// Going back to a moment gives exactly the state that was there.
class HistoryTest : public QObject {
    Q_OBJECT

    struct State {
        explicit State(const DebugRig& rig)
            : at(rig.emulator.now()), chip(rig.board->chip()), wire(rig.board->save().toDisplay),
              face(rig.emulator.face()), progress(rig.emulator.display().progress()),
              buttons(rig.board->buttonsDown()), origins(rig.history().origins()) {}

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
                  {"origins", origins == other.origins}}) {
                if (!isSame)
                    parts << name;
            }
            return parts.isEmpty() ? "" : parts.join(", ") + " at " + secondsText(at - Instant()).c_str();
        }

        Instant at;
        avr::Chip chip;
        Wire wire;
        Face face;
        Phrase progress;
        std::vector<Button> buttons;
        Origins origins;
    };

    static void giveAnyInput(DebugRig& rig, std::mt19937& random) {
        const Button button{std::nullopt, static_cast<int>(random() % 2)};
        const unsigned choice = random() % 16;
        if (choice < 6)
            rig.history().press(button, !rig.board->isDown(button));
        else if (choice == 6)
            rig.history().pressReset();
        else if (choice == 7)
            rig.history().poke({Poke::Space::Data, 18, {avr::lowByte(random() % 8)}});
        else if (choice == 8)
            rig.emulator.receive({avr::lowByte(random())});
        else if (choice == 9)
            rig.emulator.perform(PowerCycle{});
        else if (choice == 10)
            rig.emulator.perform(DropReplies{1});
    }

    /// Runs with random inputs, goes to each moment in any order, forks there, and does it all again.
    static QString firstDifference(const Program& program, const char* display, unsigned seed,
                                   Duration stride) {
        std::mt19937 random(seed);
        DebugRig rig(program, {.snapshotBytes = 150'000, .work = 3000}, display);
        std::vector<State> states;
        for (int round = 0; round < 3; ++round) {
            for (int count = 0; count < 15; ++count) {
                rig.run(Duration(1 + random() % stride.count()));
                giveAnyInput(rig, random);
                rig.timeline.runUntil(rig.emulator.now());
                states.emplace_back(rig);
            }
            for (int count = 0; count < 20; ++count) {
                const std::size_t index = random() % (states.size() - 1);
                rig.debugger->goTo(states[index].at);
                QString difference = State(rig).differenceTo(states[index]);
                rig.run(states[index + 1].at - states[index].at); // Running on replays the inputs.
                difference += State(rig).differenceTo(states[index + 1]);
                if (!difference.isEmpty())
                    return QString("seed %1, round %2: %3").arg(seed).arg(round).arg(difference);
            }
            rig.run(1ns);
            rig.history().poke({Poke::Space::Eeprom, 0, {avr::lowByte(round)}});
            std::erase_if(states, [&](const State& state) { return state.at >= rig.emulator.now(); });
        }
        return {};
    }

    static unsigned seeds(unsigned usual) {
        return usual * std::max(qEnvironmentVariableIntValue("SERIALGLOW_SEEDS"), 1);
    }
    static QString shown(const DebugRig& rig) { return readFace(rig.emulator.face()).front().c_str(); }

    struct Ear final : Listener {
        void onStep(const Step& step) override { (step.isReplay ? again : fresh) += step.symbol ? 1 : 0; }
        void onJump(const Step& present) override { jumps.push_back(present.at); }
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
            DebugRig rig(seed == 0 ? assembled(fastClock) : RandomCode(seed).waits());
            rig.run(9995us); // The clock's first interrupt is near.
            std::vector<State> states;
            for (rig.step(Direction::Forward, StepKind::Into);
                 states.size() < 100 && rig.reason() == Halt::Reason::Arrived;
                 rig.step(Direction::Forward, StepKind::Into))
                states.emplace_back(rig);
            QVERIFY(seed > 0 || states.size() == 100);
            for (; !states.empty(); states.pop_back()) {
                rig.step(Direction::Backward, StepKind::Into);
                QCOMPARE(State(rig).differenceTo(states.back()), "");
            }
        }
    }

    void aNewPressEndsTheReplayAndLetsGoOfTheOldOne() {
        DebugRig rig(assembled(fastClock));
        rig.run(20ms);
        rig.history().press(sw0, true);
        rig.run(40ms);
        rig.history().press(sw0, false);
        rig.run(40ms);
        rig.debugger->goTo(Instant(38ms));
        QVERIFY(rig.board->isDown(sw0));
        rig.history().press(sw0, false); // As when a window loses the keyboard. It is no new press.
        QVERIFY(rig.history().end() >= Instant(100ms));
        rig.history().press(parseButton("SW1"), true);
        QCOMPARE(rig.history().end(), Instant(38ms));
        QCOMPARE(rig.board->buttonsDown(), std::vector{parseButton("SW1")});
        rig.run(20ms); // The count was held at 0, and has ticked at 40 and 50 ms.
        QCOMPARE(shown(rig).trimmed(), "2");
    }

    void aSwitchThatIsLetGoInThePastComesUpAtTheEnd() {
        DebugRig rig(assembled(fastClock));
        rig.run(20ms);
        rig.history().press(sw0, true);
        rig.run(20ms);
        rig.debugger->goTo(Instant(10ms));
        rig.history().press(sw0, false);
        rig.run(29ms);
        QVERIFY(rig.board->isDown(sw0));
        rig.run(2ms);
        QVERIFY(!rig.board->isDown(sw0));
    }

    void listenersHearOfJumpsReplaysAndForks() {
        DebugRig rig(assembled(fastClock));
        Ear ear;
        rig.emulator.addListener(ear);
        rig.run(39ms); // Three frames of seven.
        rig.debugger->goTo(Instant(19ms));
        QCOMPARE(ear.jumps, std::vector{Instant(19ms)});
        rig.run(30ms);
        QCOMPARE(ear.again, 14);
        QCOMPARE(ear.fresh, 28);
        rig.debugger->goTo(Instant(5ms));
        QCOMPARE(errorOf([&] { rig.emulator.perform(Assignment{"dialect", "none"}); }).left(2), "0:");
        QVERIFY(ear.forks.empty());
        rig.emulator.perform(PowerCycle{});
        QCOMPARE(ear.forks, std::vector{Instant(5ms)});
    }

    void memoryHasABoundHoweverLongItRuns() {
        const History::Limits limits{.snapshotBytes = 200'000, .inputBytes = 20'000, .work = 5000};
        DebugRig rig(assembled(fastClock), limits);
        rig.run(2s);
        QVERIFY(rig.history().bytes() <= limits.snapshotBytes);
        QVERIFY(rig.history().bytes() > limits.snapshotBytes / 2);
        QCOMPARE(rig.history().begin(), Instant());
        for (int count = 0; count < 1000; ++count) {
            rig.history().press(sw0, count % 2 == 0);
            rig.run(100us);
        }
        QVERIFY(rig.history().bytes() <= limits.snapshotBytes + limits.inputBytes);
        QVERIFY(rig.history().begin() > Instant(2s));
        const State last(rig);
        rig.debugger->goTo({});
        QCOMPARE(rig.emulator.now(), rig.history().begin());
        rig.run(last.at - rig.emulator.now());
        QCOMPARE(State(rig).differenceTo(last), "");
    }
};

const bool historyRegistered = registerSuite<HistoryTest>("history_test");

} // namespace serialglow::test

#include "history_test.moc"
