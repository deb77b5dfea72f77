#include "core/avr/cpu/disassembly.h"
#include "core/debug/call_stack.h"
#include "tests/core/debug/debugger_fixture.h"
#include "tests/support/random_code.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class DebuggerTest : public QObject {
    Q_OBJECT

    using enum Direction;
    using Reason = Halt::Reason;

    static QString next(const DebugRig& rig) {
        return avr::disassemble(rig.board->chip().flash(), rig.cpu().pc).c_str();
    }

    static avr::AddressSet at(const DebugRig& rig, const QString& instruction) {
        avr::AddressSet addresses;
        for (unsigned address = 0; address < 200; ++address)
            addresses[address] =
                avr::disassemble(rig.board->chip().flash(), address) == instruction.toStdString();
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
        DebugRig rig(assembled("ldi r16, 3 | again: nop | dec r16 | brne again | end: rjmp end"));
        rig.debugger->setBreakpoints({at(rig, "dec r16")});
        for (const int cycle :
             {2, 6, 10}) { // A round is 1 + 1 + 2 cycles, though it is a delay that could be skipped.
            rig.run(1s);
            QCOMPARE(rig.reason(), Reason::Breakpoint);
            QCOMPARE(rig.cpu().cycle, cycle);
            QCOMPARE(rig.emulator.now(), rig.board->crystal().timeOf(cycle));
        }
        rig.run(1min);
        QVERIFY(!rig.debugger->halt());
        for (const int count : {1, 2, 3}) {
            rig.back({});
            QCOMPARE(rig.reason(), Reason::Breakpoint);
            QCOMPARE(rig.cpu().data[16], count);
        }
        rig.back({});
        QCOMPARE(rig.reason(), Reason::Beginning);
        QCOMPARE(rig.cpu().cycle, 0);
    }

    void theLastOfMillionsOfHitsIsFound() {
        DebugRig rig(assembled(
            "clr r24 | clr r25 | ldi r26, 30 | wait: sbiw r24, 1 | sbci r26, 0 | brne wait | end: rjmp end"));
        rig.run(1min);
        rig.back({at(rig, "sbci r26, 0x00")});
        QCOMPARE(rig.cpu().cycle, 3 + (30 * 65536 - 1) * 5 + 2);
    }

    void overPassesCallsAndInterruptsAndOutLeavesThem() {
        DebugRig rig(assembled(nested));
        rig.run(1s, {at(rig, "ldi r20, 0x01")});
        rig.step(Forward, StepKind::Over);
        const avr::Cycle atCall = rig.cpu().cycle;
        rig.step(Forward, StepKind::Over);
        QCOMPARE(next(rig), "ldi r20, 0x02");
        QCOMPARE(rig.cpu().data[23], 7);
        rig.step(Backward, StepKind::Over);
        QCOMPARE(rig.cpu().cycle, atCall);
        QCOMPARE(errorOf([&] { rig.step(Forward, StepKind::Out); }),
                 "0: There is no call or interrupt to step out of");

        rig.step(Forward, StepKind::Into);
        QCOMPARE(next(rig), "ldi r21, 0x00");
        rig.run(1s, {at(rig, "ldi r22, 0x09")});
        rig.step(Forward, StepKind::Out);
        QCOMPARE(next(rig), "pop r21");
        rig.step(Backward, StepKind::Into);
        QCOMPARE(next(rig), "ret");
        rig.step(Backward, StepKind::Out);
        rig.step(Backward, StepKind::Out);
        QCOMPARE(rig.cpu().cycle, atCall);
    }

    void aBreakpointInACallEndsAStepOverIt() {
        DebugRig rig(assembled(nested));
        rig.run(1s, {at(rig, "ldi r20, 0x01")});
        rig.step(Forward, StepKind::Over);
        rig.debugger->setBreakpoints({at(rig, "ldi r22, 0x09")});
        rig.step(Forward, StepKind::Over);
        QCOMPARE(rig.reason(), Reason::Breakpoint);
    }

    void theStackHasCallsAndInterruptsButNoData() {
        // What is pushed is the address behind a call.
        DebugRig rig(
            assembled(QByteArray(nested).replace("ldi r21, 0", "ldi r21, 0 | ldi r20, low(end - 1)")));
        rig.run(1s, {at(rig, "ldi r23, 0x07")});
        const std::vector<CallFrame> frames = callFramesOf(rig.board->chip(), rig.board->marks());
        QCOMPARE(frames.size(), 3);
        QCOMPARE(frames[0].vector, avr::Vector::Timer0Overflow);
        QVERIFY(!frames[1].vector && at(rig, "pop r21")[frames[1].returnsTo]);
        QVERIFY(!frames[2].vector && at(rig, "ldi r20, 0x02")[frames[2].returnsTo]);
    }

    void aWatchpointStopsBehindTheAccessAndBackwardsBeforeIt() {
        DebugRig rig(
            assembled("ldi XL, 0x60 | clr XH | ldi r16, 5 | fill: st X+, r16 | cpi XL, 0x70 | brne fill | "
                      "lds r17, 0x68 | end: rjmp end"));
        const Watchpoint write{0x68};
        const Watchpoint read{0x68, 1, Watchpoint::Kind::Read};
        rig.debugger->setBreakpoints({.data = {write, read}});
        rig.run(1s);
        QCOMPARE(rig.debugger->halt(), (Halt{Reason::Watchpoint, write}));
        QCOMPARE(rig.cpu().data[0x68], 5);
        QCOMPARE(rig.cpu().data[0x69], 0);
        rig.run(1s);
        QCOMPARE(rig.debugger->halt(), (Halt{Reason::Watchpoint, read}));
        rig.back({});
        rig.back({});
        QCOMPARE(next(rig), "st X+, r16");
        QCOMPARE(rig.cpu().data[0x68], 0);
    }

    void anInterruptThatOverwritesAVariableIsItsLastWrite() {
        DebugRig rig(
            assembled("rjmp start | .org OVF0addr | stuck: rjmp stuck | start: stack | sts 0x85E, r16 | "
                      "put TCCR0, 1 | put TIMSK, 1 | sei | end: rjmp end"));
        rig.run(1ms);
        rig.back({.access = Watchpoint{0x85E}});
        QVERIFY(rig.cpu().cycle > 256);
        QCOMPARE(rig.cpu().sp, 0x85F);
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
                    QVERIFY2(!hasChanged || (setsOff(in, before, {address}) && maySetOff(in, {address})),
                             avr::disassemble(chip.flash(), before.pc).c_str());
                }
            }
        }
    }

    void whatOnlyReadsIsNoWrite() {
        DebugRig rig(assembled(
            "stack | ldi r20, 1 | cp r20, r16 | cpi r20, 1 | mov r1, r20 | mul r20, r20 | push r20 | "
            "out PORTB, r20 | sts 0x60, r20 | sbrc r20, 3 | nop | bst r20, 0 | cpse r20, r16 | end: rjmp "
            "end"));
        rig.run(1ms);
        rig.back({.access = Watchpoint{20}});
        QCOMPARE(next(rig), "ldi r20, 0x01");
    }

    void bytesAndFramesAreGoals() {
        DebugRig rig(assembled(fastClock));
        rig.run(1s, {.arrival = Goal::Arrival::Byte});
        QCOMPARE(rig.emulator.display().bytesPending(), 1);
        rig.run(1s, {.arrival = Goal::Arrival::Frame});
        const Instant firstFrame = rig.emulator.now();
        rig.run(1s, {.arrival = Goal::Arrival::Frame});
        QVERIFY(std::chrono::abs(rig.emulator.now() - firstFrame - 10ms) < 1us); // 432 * 256 cycles
        rig.back({.arrival = Goal::Arrival::Byte});
        QCOMPARE(rig.emulator.display().bytesPending(), 6);
        rig.back({.arrival = Goal::Arrival::Frame});
        QCOMPARE(rig.emulator.now(), firstFrame);
    }

    void aDigitLeadsToTheWriteThatSentIt() {
        DebugRig rig(assembled(fastClock));
        rig.run(43300us); // The fourth frame's digits have arrived, but the third is still shown.
        QCOMPARE(rig.emulator.display().bytesPending(), 6);
        rig.debugger->searchSender(
            rig.history().origins().of({Spot::Kind::Digit, {5, 0}}).value_or(Instant()));
        rig.finishSearch();
        QCOMPARE(next(rig), "out UDR, r16");
        QCOMPARE(rig.cpu().data[16], 0x6D); // Although the next byte was written before this one arrived.
        rig.back({.access = Watchpoint{16}});
        QCOMPARE(next(rig), "lpm r16, Z");
    }

    void aWriteThatIsLostSentNothing() {
        DebugRig rig(
            assembled("put UBRRL, 35 | put UCSRB, 8 | put UDR, 1 | put UDR, 2 | put UDR, 3 | end: rjmp end"));
        rig.run(1s, {.arrival = Goal::Arrival::Byte});
        rig.run(1s, {.arrival = Goal::Arrival::Byte});
        rig.debugger->searchSender(rig.emulator.now());
        rig.finishSearch();
        QCOMPARE(rig.cpu().data[16], 2);
    }

    void aSearchCanBeTakenInPiecesAndGivenUp() {
        DebugRig rig(assembled(fastClock));
        rig.run(1s);
        rig.debugger->searchBack({at(rig, "sei")}, Debugger::Heed::OnlyGoal);
        rig.debugger->searchOn([] { return true; });
        QCOMPARE(rig.debugger->halt(), Halt{Reason::Searching});
        rig.debugger->pause();
        QCOMPARE(rig.reason(), Reason::Paused);
        rig.debugger->searchBack({at(rig, "sei")}, Debugger::Heed::OnlyGoal);
        while (rig.reason() == Reason::Searching)
            rig.debugger->searchOn([] { return true; });
        QCOMPARE(next(rig), "sei");
    }

    void aStepEndsAtACrashAndCanGoBackFromIt() {
        DebugRig rig(assembled("stack | nop | ret"));
        rig.run(1s, {at(rig, "sei").set(100)});
        QCOMPARE(rig.reason(), Reason::Crashed);
        rig.run(1s);
        rig.step(Forward, StepKind::Into);
        QCOMPARE(rig.reason(), Reason::Crashed);
        rig.step(Backward, StepKind::Into);
        QCOMPARE(next(rig), "ret");
        QVERIFY(!rig.cpu().crashed);
    }

    void aStepPassesASleep() {
        DebugRig rig(
            assembled("rjmp start | .org OVF1addr | reti | start: stack | put TCCR1B, 3 | put TIMSK, 4 | "
                      "put MCUCR, 0x80 | sei | again: sleep | rjmp again"));
        rig.run(1s, {at(rig, "sleep")});
        rig.step(Forward, StepKind::Into);
        QCOMPARE(next(rig), "reti");
        QVERIFY(rig.cpu().cycle > 65535 * 64);
        rig.step(Backward, StepKind::Into);
        QCOMPARE(next(rig), "sleep");
    }
};

const bool debuggerRegistered = registerSuite<DebuggerTest>("debugger_test");

} // namespace serialglow::test

#include "debugger_test.moc"
