#include "core/avr/cpu/disassembly.h"
#include "core/diagnostics/call_stack.h"
#include "tests/core/debug/debugger_fixture.h"
#include "tests/support/random_code.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class DebuggerTest : public QObject {
    Q_OBJECT

    using enum Direction;
    using Reason = Halt::Reason;

    static QString next(const DebuggerFixture& fixture) {
        return avr::disassemble(fixture.board->chip().flash(), fixture.cpu().pc).c_str();
    }

    static avr::AddressSet at(const DebuggerFixture& fixture, const QString& instruction) {
        avr::AddressSet addresses;
        for (unsigned address = 0; address < 200; ++address)
            addresses[address] =
                avr::disassemble(fixture.board->chip().flash(), address) == instruction.toStdString();
        return addresses;
    }

    /// Timer0 interrupts the delay 256 times.
    const QByteArray nested =
        "rjmp start | .org OVF0addr | rjmp tick | start: stack | put TCCR0, 2 | put TIMSK, 1 | sei | "
        "ldi r20, 1 | rcall outer | ldi r20, 2 | end: rjmp end | "
        "outer: ldi r21, 0 | push r20 | push r21 | rcall delay | pop r21 | pop r20 | ret | "
        "delay: clr r24 | clr r25 | wait: sbiw r24, 1 | brne wait | ldi r22, 9 | ret | "
        "tick: ldi r23, 7 | reti";

private Q_SLOTS:
    void aBreakpointStopsBeforeItsInstructionInBothDirections() {
        DebuggerFixture fixture(assembled("ldi r16, 3 | again: nop | dec r16 | brne again | end: rjmp end"));
        fixture.debugger->setBreakpoints({at(fixture, "dec r16")});
        for (const int cycle :
             {2, 6, 10}) { // A round is 1 + 1 + 2 cycles, though it is a delay that could be skipped.
            fixture.run(1s);
            QCOMPARE(fixture.reason(), Reason::Breakpoint);
            QCOMPARE(fixture.cpu().cycle, cycle);
            QCOMPARE(fixture.emulator.now(), fixture.board->crystal().timeOf(cycle));
        }
        fixture.run(1min);
        QVERIFY(!fixture.debugger->halt());
        for (const int count : {1, 2, 3}) {
            fixture.back({});
            QCOMPARE(fixture.reason(), Reason::Breakpoint);
            QCOMPARE(fixture.cpu().data[16], count);
        }
        fixture.back({});
        QCOMPARE(fixture.reason(), Reason::Beginning);
        QCOMPARE(fixture.cpu().cycle, 0);
    }

    void theLastOfMillionsOfHitsIsFound() {
        DebuggerFixture fixture(assembled(
            "clr r24 | clr r25 | ldi r26, 30 | wait: sbiw r24, 1 | sbci r26, 0 | brne wait | end: rjmp end"));
        fixture.run(1min);
        fixture.back({at(fixture, "sbci r26, 0x00")});
        QCOMPARE(fixture.cpu().cycle, 3 + (30 * 65536 - 1) * 5 + 2);
    }

    void overPassesCallsAndInterruptsAndOutLeavesThem() {
        DebuggerFixture fixture(assembled(nested));
        fixture.run(1s, {at(fixture, "ldi r20, 0x01")});
        fixture.step(Forward, StepKind::Over);
        const avr::Cycle atCall = fixture.cpu().cycle;
        fixture.step(Forward, StepKind::Over);
        QCOMPARE(next(fixture), "ldi r20, 0x02");
        QCOMPARE(fixture.cpu().data[23], 7);
        fixture.step(Backward, StepKind::Over);
        QCOMPARE(fixture.cpu().cycle, atCall);
        QCOMPARE(errorOf([&] { fixture.step(Forward, StepKind::Out); }),
                 "0: There is no call or interrupt to step out of");

        fixture.step(Forward, StepKind::Into);
        QCOMPARE(next(fixture), "ldi r21, 0x00");
        fixture.run(1s, {at(fixture, "ldi r22, 0x09")});
        fixture.step(Forward, StepKind::Out);
        QCOMPARE(next(fixture), "pop r21");
        fixture.step(Backward, StepKind::Into);
        QCOMPARE(next(fixture), "ret");
        fixture.step(Backward, StepKind::Out);
        fixture.step(Backward, StepKind::Out);
        QCOMPARE(fixture.cpu().cycle, atCall);
    }

    void aBreakpointInACallEndsAStepOverIt() {
        DebuggerFixture fixture(assembled(nested));
        fixture.run(1s, {at(fixture, "ldi r20, 0x01")});
        fixture.step(Forward, StepKind::Over);
        fixture.debugger->setBreakpoints({at(fixture, "ldi r22, 0x09")});
        fixture.step(Forward, StepKind::Over);
        QCOMPARE(fixture.reason(), Reason::Breakpoint);
    }

    void theStackHasCallsAndInterruptsButNoData() {
        // What is pushed is the address behind a call.
        DebuggerFixture fixture(
            assembled(QByteArray(nested).replace("ldi r21, 0", "ldi r21, 0 | ldi r20, low(end - 1)")));
        fixture.run(1s, {at(fixture, "ldi r23, 0x07")});
        const std::vector<CallFrame> frames = callFramesOf(fixture.board->chip(), fixture.board->shadow());
        QCOMPARE(frames.size(), 3);
        QCOMPARE(frames[0].vector, avr::Vector::Timer0Overflow);
        QVERIFY(!frames[1].vector && at(fixture, "pop r21")[frames[1].returnsTo]);
        QVERIFY(!frames[2].vector && at(fixture, "ldi r20, 0x02")[frames[2].returnsTo]);
    }

    void aWatchpointStopsBehindTheAccessAndBackwardsBeforeIt() {
        DebuggerFixture fixture(
            assembled("ldi XL, 0x60 | clr XH | ldi r16, 5 | fill: st X+, r16 | cpi XL, 0x70 | brne fill | "
                      "lds r17, 0x68 | end: rjmp end"));
        const Watchpoint write{0x68};
        const Watchpoint read{0x68, 1, Watchpoint::Kind::Read};
        fixture.debugger->setBreakpoints({.data = {write, read}});
        fixture.run(1s);
        QCOMPARE(fixture.debugger->halt(), (Halt{Reason::Watchpoint, write}));
        QCOMPARE(fixture.cpu().data[0x68], 5);
        QCOMPARE(fixture.cpu().data[0x69], 0);
        fixture.run(1s);
        QCOMPARE(fixture.debugger->halt(), (Halt{Reason::Watchpoint, read}));
        fixture.back({});
        fixture.back({});
        QCOMPARE(next(fixture), "st X+, r16");
        QCOMPARE(fixture.cpu().data[0x68], 0);
    }

    void anInterruptThatOverwritesAVariableIsItsLastWrite() {
        DebuggerFixture fixture(
            assembled("rjmp start | .org OVF0addr | stuck: rjmp stuck | start: stack | sts 0x85E, r16 | "
                      "put TCCR0, 1 | put TIMSK, 1 | sei | end: rjmp end"));
        fixture.run(1ms);
        fixture.back({.access = Watchpoint{0x85E}});
        QVERIFY(fixture.cpu().cycle > 256);
        QCOMPARE(fixture.cpu().sp, 0x85F);
    }

    void everyByteThatChangesWasSaidToBeWritten() {
        for (unsigned seed = 0; seed < 3; ++seed) {
            avr::Chip chip = chipWith(RandomCode(seed).cpuOnly());
            for (int count = 0; count < 2000 && !chip.cpu().crashed; ++count) {
                const avr::Cpu before = chip.cpu();
                const avr::Instruction& in = chip.flash()[before.pc];
                chip.step();
                for (std::uint16_t address = 0; address < avr::dataSize; ++address) {
                    const bool hasChanged = address == sregAddress
                                                ? before.sreg != chip.cpu().sreg
                                                : before.data[address] != chip.cpu().data[address];
                    QVERIFY2(!hasChanged || (triggers(in, before, {address}) && mayTrigger(in, {address})),
                             avr::disassemble(chip.flash(), before.pc).c_str());
                }
            }
        }
    }

    void whatOnlyReadsIsNoWrite() {
        DebuggerFixture fixture(assembled(
            "stack | ldi r20, 1 | cp r20, r16 | cpi r20, 1 | mov r1, r20 | mul r20, r20 | push r20 | "
            "out PORTB, r20 | sts 0x60, r20 | sbrc r20, 3 | nop | bst r20, 0 | cpse r20, r16 | end: rjmp "
            "end"));
        fixture.run(1ms);
        fixture.back({.access = Watchpoint{20}});
        QCOMPARE(next(fixture), "ldi r20, 0x01");
    }

    void bytesAndFramesAreGoals() {
        DebuggerFixture fixture(assembled(fastClock));
        fixture.run(1s, {.arrival = StopCondition::Arrival::Byte});
        QCOMPARE(fixture.emulator.display().bytesPending(), 1);
        fixture.run(1s, {.arrival = StopCondition::Arrival::Frame});
        const Instant firstFrame = fixture.emulator.now();
        fixture.run(1s, {.arrival = StopCondition::Arrival::Frame});
        QVERIFY(std::chrono::abs(fixture.emulator.now() - firstFrame - 10ms) < 1us); // 432 * 256 cycles
        fixture.back({.arrival = StopCondition::Arrival::Byte});
        QCOMPARE(fixture.emulator.display().bytesPending(), 6);
        fixture.back({.arrival = StopCondition::Arrival::Frame});
        QCOMPARE(fixture.emulator.now(), firstFrame);
    }

    void aDigitLeadsToTheWriteThatSentIt() {
        DebuggerFixture fixture(assembled(fastClock));
        fixture.run(43300us); // The fourth frame's digits have arrived, but the third is still shown.
        QCOMPARE(fixture.emulator.display().bytesPending(), 6);
        fixture.debugger->searchSender(
            fixture.history().provenance().of({FaceElement::Kind::Digit, {5, 0}}).value_or(Instant()));
        fixture.finishSearch();
        QCOMPARE(next(fixture), "out UDR, r16");
        QCOMPARE(fixture.cpu().data[16], 0x6D); // Although the next byte was written before this one arrived.
        fixture.back({.access = Watchpoint{16}});
        QCOMPARE(next(fixture), "lpm r16, Z");
    }

    void aWriteThatIsLostSentNothing() {
        DebuggerFixture fixture(
            assembled("put UBRRL, 35 | put UCSRB, 8 | put UDR, 1 | put UDR, 2 | put UDR, 3 | end: rjmp end"));
        fixture.run(1s, {.arrival = StopCondition::Arrival::Byte});
        fixture.run(1s, {.arrival = StopCondition::Arrival::Byte});
        fixture.debugger->searchSender(fixture.emulator.now());
        fixture.finishSearch();
        QCOMPARE(fixture.cpu().data[16], 2);
    }

    void aSearchCanBeTakenInPiecesAndGivenUp() {
        DebuggerFixture fixture(assembled(fastClock));
        fixture.run(1s);
        fixture.debugger->searchBack({at(fixture, "sei")}, Debugger::BreakpointPolicy::Ignore);
        fixture.debugger->continueSearch([] { return true; });
        QCOMPARE(fixture.debugger->halt(), Halt{Reason::Searching});
        fixture.debugger->pause();
        QCOMPARE(fixture.reason(), Reason::Paused);
        fixture.debugger->searchBack({at(fixture, "sei")}, Debugger::BreakpointPolicy::Ignore);
        while (fixture.reason() == Reason::Searching)
            fixture.debugger->continueSearch([] { return true; });
        QCOMPARE(next(fixture), "sei");
    }

    void aStepEndsAtACrashAndCanGoBackFromIt() {
        DebuggerFixture fixture(assembled("stack | nop | ret"));
        fixture.run(1s, {at(fixture, "sei").set(100)});
        QCOMPARE(fixture.reason(), Reason::Crashed);
        fixture.run(1s);
        fixture.step(Forward, StepKind::Into);
        QCOMPARE(fixture.reason(), Reason::Crashed);
        fixture.step(Backward, StepKind::Into);
        QCOMPARE(next(fixture), "ret");
        QVERIFY(!fixture.cpu().crashed);
    }

    void aStepPassesASleep() {
        DebuggerFixture fixture(
            assembled("rjmp start | .org OVF1addr | reti | start: stack | put TCCR1B, 3 | put TIMSK, 4 | "
                      "put MCUCR, 0x80 | sei | again: sleep | rjmp again"));
        fixture.run(1s, {at(fixture, "sleep")});
        fixture.step(Forward, StepKind::Into);
        QCOMPARE(next(fixture), "reti");
        QVERIFY(fixture.cpu().cycle > 65535 * 64);
        fixture.step(Backward, StepKind::Into);
        QCOMPARE(next(fixture), "sleep");
    }
};

const bool debuggerRegistered = registerSuite<DebuggerTest>("debugger_test");

} // namespace serialglow::test

#include "debugger_test.moc"
