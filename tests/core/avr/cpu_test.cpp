#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"

namespace serialglow::test {

class CpuTest : public QObject {
    Q_OBJECT

    static avr::Chip after(const QByteArray& source) {
        avr::Chip chip = chipWith(source + " | end: rjmp end");
        runTo(chip, 200);
        return chip;
    }

private Q_SLOTS:
    void cycles_data() {
        QTest::addColumn<QByteArray>("instruction");
        QTest::addColumn<int>("expected");
        // From the Instruction Set Summary. r16 is 5F, Z points at `next`, and X and Y at RAM.
        const std::map<int, QByteArrayList> table{
            {1,
             {"nop", "add r1, r2", "movw r0, r2", "in r0, PINA", "out PORTA, r0", "brcs next", "sbrs r16, 7",
              "cpse r16, r0", "sbis PINA, 0", "sleep", "wdr", "break"}},
            {2,
             {"adiw r24, 1", "mul r1, r2", "fmulsu r16, r17", "rjmp next", "ijmp", "brcc next", "ld r0, X+",
              "std Y+3, r0", "lds r0, 0x100", "sts 0x100, r0", "push r0", "sbi PORTA, 0",
              "sbrc r16, 7 | nop"}},
            {3,
             {"jmp next", "rcall next", "icall", "lpm", "lpm r0, Z+", "sbrs r16, 0 | jmp 0",
              "cpse r0, r0 | sts 0, r0"}},
            {4, {"call next"}},
        };
        for (const auto& [count, instructions] : table) {
            for (const QByteArray& instruction : instructions)
                QTest::newRow(instruction) << instruction << count;
        }
    }

    void cycles() {
        QFETCH(QByteArray, instruction);
        QFETCH(int, expected);
        avr::Chip chip =
            chipWith("stack | ldi XH, 1 | ldi YH, 1 | ldi ZL, next | " + instruction + " | next: nop");
        runTo(chip, 7);
        chip.step();
        QCOMPARE(chip.cycle(), Cycle(7 + expected));
    }

    void flags_data() {
        QTest::addColumn<QByteArray>("source");
        QTest::addColumn<int>("result");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* source, int result, const char* flags) {
            QTest::newRow(source) << QByteArray(source) << result << flags;
        };
        row("ldi r24, 0x7F | ldi r17, 1 | add r24, r17", 0x80, "HVN");
        row("ldi r24, 0x80 | add r24, r24", 0, "SVZC");
        row("ldi r24, 0x80 | subi r24, 1", 0x7F, "HSV");
        row("sbci r24, 0", 0, ""); // Z is kept only if it was set.
        row("sez | sbci r24, 0", 0, "Z");
        row("ldi r24, 0x80 | neg r24", 0x80, "VNC");
        row("ldi r24, 0x80 | sec | dec r24", 0x7F, "SVC");
        row("ldi r24, 0x81 | asr r24", 0xC0, "SNC");
        row("sec | ror r24", 0x80, "VN");
        row("com r24", 0xFF, "SNC");
        row("ldi r24, 0xFF | ldi r25, 0x7F | adiw r24, 1", 0x8000, "VN");
        row("sbiw r24, 1", 0xFFFF, "SNC");
        row("ldi r16, -2 | ldi r17, 200 | mulsu r16, r17 | movw r24, r0", 0x10000 - 400, "C");
        row("ldi r16, 0x80 | fmuls r16, r16 | movw r24, r0", 0x8000, ""); // The manual's -1 times -1.
    }

    void flags() {
        QFETCH(QByteArray, source);
        QFETCH(int, result);
        QFETCH(QString, expected);
        const avr::Chip chip = after(source);
        QString set;
        for (int bit = 0; bit < 8; ++bit)
            set += avr::hasAny(chip.cpu().sreg, 0x80U >> bit) ? QString("ITHSVNZC"[bit]) : QString();
        QCOMPARE(chip.cpu().pair(24), result);
        QCOMPARE(set, expected);
    }

    void registersAndIoHaveDataAddresses() {
        const avr::Chip chip = after("ldi r16, 7 | sts 3, r16 | sts PORTA + 0x20, r16 | lds r17, 3");
        QCOMPARE(chip.cpu().data[17], 7);
        QCOMPARE(chip.peek(avr::io("PORTA")), 7);
    }

    void aCallLeavesItsLowByteOnTop() {
        const avr::Chip chip = after("stack | rjmp far | .org 0x233 | far: rcall next | next:");
        QCOMPARE(chip.cpu().sp, 0x85D);
        QCOMPARE(chip.cpu().data[0x85F], 0x34);
        QCOMPARE(chip.cpu().data[0x85E], 0x02);
    }

    void resetValues() {
        const avr::Chip chip = chipWith("nop");
        const std::map<std::string_view, int> notZero{{"UCSRA", 0x20}, {"TWSR", 0xF8},   {"TWAR", 0xFE},
                                                      {"TWDR", 0xFF},  {"MCUCSR", 0x01}, {"PIND", 0x0D}};
        for (const avr::RegisterSpec& spec : avr::registers) {
            if (spec.name != "OSCCAL")
                QCOMPARE(chip.peek(avr::registerNamed(spec.name)),
                         notZero.contains(spec.name) ? notZero.at(spec.name) : 0);
        }
    }

    void theResetPinKeepsTheMemoriesAndNamesItself() {
        avr::Chip chip = after(
            "stack | put EEDR, 9 | sbi EECR, EEMWE | sbi EECR, EEWE | sts 0x100, r16 | put DDRA, 3 | sei");
        chip.reset();
        QCOMPARE(chip.peek(avr::io("MCUCSR")), bits("PORF EXTRF"));
        QCOMPARE(chip.peek(avr::io("EECR")), bits("EEWE")); // The write goes on.
        QCOMPARE(chip.peripherals().eepromCells[0], 9);
        QCOMPARE(chip.cpu().data[0x100], 9);
        QCOMPARE(chip.cpu().data[16], 3);
        QCOMPARE(chip.cpu().pc + chip.cpu().sp + chip.cpu().sreg + chip.peek(avr::io("DDRA")), 0);
    }

    void noiseDependsOnlyOnItsSeed() {
        const auto noisy = [chip = chipWith("nop")](std::uint64_t seed) {
            avr::Chip copy = chip;
            copy.fillWithNoise(seed);
            return copy;
        };
        QVERIFY(noisy(1) == noisy(1));
        QVERIFY(noisy(1).cpu().pair(16) != noisy(2).cpu().pair(16));
        QVERIFY(std::ranges::count(noisy(0).cpu().data, 0) < 100);
    }

    void cpuEvents_data() {
        using enum avr::CpuEvent::Kind;
        QTest::addColumn<QByteArray>("source");
        QTest::addColumn<int>("kind");
        QTest::addColumn<bool>("carriesOn");
        const auto row = [](const char* source, avr::CpuEvent::Kind kind, bool carriesOn) {
            QTest::newRow(source) << QByteArray(source) << static_cast<int>(kind) << carriesOn;
        };
        row("rcall sub | rjmp on | sub: ret", StackNotSet, false);
        row("put SPL, 0x5F | push r0", StackNotSet, false);
        row("push r0 | pop r0 | pop r0", StackNotSet, true);
        row("stack | ret", StackUnderflow, false);
        row("stack | pop r0", StackUnderflow, true);
        row("stack | again: rcall again", StackOverflow, false);
        row("sts 0x860, r0", OutsideRam, true);
        row("lds r0, 0xFFFF", OutsideRam, true);
        row(".dw 0x95D8", InvalidInstruction, false); // ELPM
        row("tst r20 | brne on | inc r20 | jmp 0x3FF0", PastEndOfFlash, true);
        row("ldi ZL, on | ldi ZH, 0x40 | ijmp", PastEndOfFlash, true);
        row("cli | here: rjmp here", Exited, false);
        row("put MCUCR, 1 << SE | sleep", SleepsWithInterruptsOff, false);
        row("put TIMSK, 0xFF | put MCUCR, 1 << SE | ori r16, 1 << SM1 | out MCUCR, r16 | sei | sleep",
            SleepsTooDeeply, false);
        row("spm", SelfProgramming, true);
        row("put UCSRC, 0xC6", SynchronousUsart, true);
        row("put MCUCR, 0xC0 | sleep", ReservedSleepMode, true);
        row("put TCCR1A, 1 | put TCCR1B, 0x19", ReservedTimerMode, true);
        row("out UDR, r0", SentWithTransmitterOff, true);
    }

    void cpuEvents() {
        QFETCH(QByteArray, source);
        QFETCH(int, kind);
        QFETCH(bool, carriesOn);
        avr::Chip chip = chipWith(source + " | on: ldi r21, 1 | end: rjmp end");
        runTo(chip, 4000);
        const std::vector<avr::CpuEvent> found = chip.takeCpuEvents();
        const bool lacksStack = kind == static_cast<int>(avr::CpuEvent::Kind::StackNotSet);
        QCOMPARE(found.size(), lacksStack ? 2U : 1U);
        QCOMPARE(found.front().kind == avr::CpuEvent::Kind::PushedWithoutStack, lacksStack);
        QCOMPARE(static_cast<int>(found.back().kind), kind);
        QCOMPARE(chip.cpu().data[21] == 1, carriesOn);
    }

    void whatWorksOnTheChipIsNoCrash() {
        // A call that never returns, a slide through erased flash, and SLEEP without SE.
        avr::Chip chip = after("rcall start | start: stack | .org 0x40 | sleep | ldi r21, 1");
        QCOMPARE(chip.takeCpuEvents(),
                 (std::vector<avr::CpuEvent>{{avr::CpuEvent::Kind::PushedWithoutStack}}));
        QCOMPARE(chip.cpu().data[21], 1);
    }
};

const bool cpuRegistered = registerSuite<CpuTest>("cpu_test");

} // namespace serialglow::test

#include "cpu_test.moc"
