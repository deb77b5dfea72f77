#include "core/avr/idle_skip/idle_skipper.h"
#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"

namespace serialglow::test {

class InterruptsTest : public QObject {
    Q_OBJECT

    static constexpr int start = 0x2A;

    /// Every vector returns at once. Setting the stack takes the first four words from `start`.
    static QByteArray withVectors(const QByteArray& source) {
        return "jmp start" + QByteArray(" | reti | nop").repeated(20) + " | start: stack | " + source +
               " | end: rjmp end";
    }

    /// The cycle at which the instruction at this word is next about to run.
    static Cycle reach(avr::Chip& chip, int wordAddress, Cycle limit = 1000) {
        do
            chip.step();
        while (chip.cpu().pc != wordAddress && chip.cycle() < limit);
        return chip.cpu().pc == wordAddress ? chip.cycle() : avr::never;
    }

private Q_SLOTS:
    void entryTakesFourCyclesAndSoDoesReti() {
        avr::Chip chip = chipWith(withVectors("put EECR, 1 << EERIE | sei | nop | nop"));
        const Cycle afterNop = reach(chip, start + 8);
        QCOMPARE(reach(chip, 0x22), afterNop + 4);
        QVERIFY(!chip.cpu().interruptsOn());
        QCOMPARE(reach(chip, start + 8), afterNop + 8);
        QVERIFY(chip.cpu().interruptsOn());
    }

    void oneInstructionRunsAfterSeiRetiAndAWriteToSreg_data() {
        QTest::addColumn<QByteArray>("enable");
        QTest::newRow("sei") << QByteArray("sei");
        QTest::newRow("out") << QByteArray("put SREG, 0x80");
    }

    void oneInstructionRunsAfterSeiRetiAndAWriteToSreg() {
        QFETCH(QByteArray, enable);
        avr::Chip chip =
            chipWith(withVectors("put EECR, 1 << EERIE | " + enable + " | inc r2 | inc r2 | inc r2"));
        for (int count = 1; count <= 3; ++count) {
            reach(chip, 0x22);
            QCOMPARE(chip.cpu().data[2], count);
        }
    }

    void theLowestVectorComesFirstAndClearsItsFlag() {
        avr::Chip chip =
            chipWith(withVectors("put TCCR0, 1 | put TCCR2, 1 | put TCCR1B, 1 | wait: dec r2 | brne wait | "
                                 "put TCCR0, 0 | put TCCR2, 0 | put TIMSK, 0xFF | sei"));
        QList<int> taken;
        while (chip.cycle() < 1000) {
            chip.step();
            if (chip.cpu().pc < start)
                taken << chip.cpu().pc;
        }
        QCOMPARE(taken, (QList<int>{0x08, 0x0A, 0x0E, 0x10, 0x14, 0x16}));
        QCOMPARE(chip.peek(avr::io("TIFR")), 0);
    }

    void aLongInstructionIsCompletedFirst() {
        // TOV0 comes two cycles after the timer starts, in the middle of the CALL.
        avr::Chip chip =
            chipWith(withVectors("put TIMSK, 1 << TOIE0 | put TCNT0, 254 | sei | put TCCR0, 1 | call end"));
        const Cycle started = reach(chip, start + 11);
        QCOMPARE(reach(chip, 0x16), started + 4 + 4);
    }

    void ivselMovesTheVectorsOnlyAfterIvce() {
        avr::Chip locked = chipWith(withVectors("put GICR, 1 << IVSEL | put EECR, 1 << EERIE | sei"));
        QVERIFY(reach(locked, 0x22) < 100);
        avr::Chip moved =
            chipWith(withVectors("put GICR, 1 << IVCE | put GICR, 1 << IVSEL | put EECR, 1 << EERIE | sei"));
        QVERIFY(reach(moved, 0x3822) < 100);
    }

    void wakingTakesFourMoreCycles() {
        avr::Chip chip =
            chipWith(withVectors("put TIMSK, 1 << TOIE0 | put MCUCR, 1 << SE | sei | put TCCR0, 1 | sleep"));
        const Cycle started = reach(chip, start + 11);
        QCOMPARE(reach(chip, 0x16), started + 256 + 4 + 4);
    }

    void whatWakesFromEachSleepMode_data() {
        QTest::addColumn<QByteArray>("source");
        QTest::addColumn<int>("vector");
        QTest::addColumn<QString>("modes"); // Table 14, by SM2:0.
        const auto row = [](const char* name, const char* source, int vector, const char* modes) {
            QTest::newRow(name) << QByteArray(source) << vector << modes;
        };
        row("a low level", "put GICR, 1 << INT0", 0x02, "012367");
        row("an edge on INT0", "ldi r17, 2 | put GICR, 1 << INT0", 0x02, "0");
        row("an edge on INT2", "put GICR, 1 << INT2", 0x06, "012367");
        row("Timer0", "put TIMSK, 1 << TOIE0 | put TCCR0, 1", 0x16, "0");
        row("Timer2", "put TIMSK, 1 << TOIE2 | put TCCR2, 1", 0x0A, "0");
        row("Timer2's crystal", "put ASSR, 1 << AS2 | put TIMSK, 1 << TOIE2 | put TCCR2, 1", 0x0A, "0137");
        row("the ADC, which sleep starts", "put ADCSRA, 0x8B", 0x20, "01");
        row("the EEPROM", "sbi EECR, EEMWE | sbi EECR, EEWE | sbi EECR, EERIE", 0x22, "01");
        row("the USART", "put UCSRB, 0x48 | out UDR, r0", 0x1E, "0");
    }

    void whatWakesFromEachSleepMode() {
        QFETCH(QByteArray, source);
        QFETCH(int, vector);
        QFETCH(QString, modes);
        QString woke;
        for (const int mode : {0, 1, 2, 3, 6, 7}) {
            avr::Chip chip =
                chipWith(withVectors(source + " | ori r17, 0x80 + 16 * " + QByteArray::number(mode) +
                                     " | out MCUCR, r17 | sei | sleep"));
            const avr::PinSet pins = pin("PD2") | pin("PB2");
            chip.drivePins({pins, pins});
            runTo(chip, 100);
            chip.drivePins({pins, 0});
            woke += reach(chip, vector, 9000) != avr::never ? QString::number(mode) : "";
        }
        QCOMPARE(woke, modes);
    }

    void senseControl_data() {
        QTest::addColumn<int>("sense");
        QTest::addColumn<QString>(
            "expected"); // Whether it asks after the pin has fallen, and after it has risen.
        QTest::newRow("low level") << 0 << "10";
        QTest::newRow("any change") << 1 << "11";
        QTest::newRow("falling edge") << 2 << "10";
        QTest::newRow("rising edge") << 3 << "01";
    }

    void senseControl() {
        QFETCH(int, sense);
        QFETCH(QString, expected);
        for (const auto& [pad, shift, mask, vector] :
             {std::tuple(pin("PD2"), 0, bits("INT0"), avr::Vector::Int0),
              std::tuple(pin("PD3"), 2, bits("INT1"), avr::Vector::Int1)}) {
            PeripheralFixture fixture;
            fixture.drive(pad, true);
            fixture.write("MCUCR", sense << shift);
            fixture.write("GICR", mask);
            QString asked;
            for (const bool high : {false, true}) {
                fixture.drive(pad, high);
                fixture.wait(10);
                asked += fixture.requests(vector) ? '1' : '0';
                QCOMPARE(fixture.has("GIFR", mask), sense != 0 && fixture.requests(vector));
                fixture.write("GIFR", mask);
            }
            QCOMPARE(asked, expected);
        }
    }

    void int2TakesEdgesEvenFromItsOwnOutputAndBeforeItIsEnabled() {
        PeripheralFixture fixture;
        fixture.write("DDRB", 4);
        fixture.write("PORTB", 4);
        QCOMPARE(fixture.read("GIFR"), 0);
        fixture.write("PORTB", 0);
        QVERIFY(!fixture.requests(avr::Vector::Int2));
        fixture.write("GICR", bits("INT2"));
        QVERIFY(fixture.requests(avr::Vector::Int2));
        fixture.write("MCUCSR", bits("ISC2"));
        fixture.write("GIFR", bits("INTF2"));
        fixture.write("PORTB", 4);
        QCOMPARE(fixture.read("GIFR"), bits("INTF2"));
    }

    void theWatchdogBitesOnTime() {
        for (const int prescaler : {0, 1, 7}) {
            avr::Chip chip = chipWith("put WDTCR, 8 + " + QByteArray::number(prescaler) + " | end: rjmp end");
            const Cycle timeOut = 2 + (Cycle{16'384} << prescaler);
            avr::IdleSkipper skipper;
            runTo(chip, timeOut - 2, &skipper);
            QCOMPARE(chip.peek(avr::io("MCUCSR")), bits("PORF"));
            runTo(chip, timeOut);
            QCOMPARE(chip.peek(avr::io("MCUCSR")), bits("PORF WDRF"));
            QCOMPARE(chip.peek(avr::io("WDTCR")) + chip.cpu().pc, 0);
        }
    }

    void theWatchdogIsStoppedOnlyByItsSequence_data() {
        QTest::addColumn<QByteArray>("source");
        QTest::addColumn<bool>("bites");
        QTest::newRow("WDR") << QByteArray("pet: wdr | rjmp pet") << false;
        QTest::newRow("no WDTOE") << QByteArray("out WDTCR, r0") << true;
        QTest::newRow("fourth cycle")
            << QByteArray("put WDTCR, 0x18 | nop | nop | nop | out WDTCR, r0") << false;
        QTest::newRow("fifth cycle") << QByteArray("put WDTCR, 0x18 | nop | nop | nop | nop | out WDTCR, r0")
                                     << true;
    }

    void theWatchdogIsStoppedOnlyByItsSequence() {
        QFETCH(QByteArray, source);
        QFETCH(bool, bites);
        avr::Chip chip = chipWith("put WDTCR, 8 | " + source + " | end: rjmp end");
        runTo(chip, 20'000);
        QCOMPARE(avr::hasAny(chip.peek(avr::io("MCUCSR")), bits("WDRF")), bites);
    }
};

const bool interruptsRegistered = registerSuite<InterruptsTest>("interrupts_test");

} // namespace serialglow::test

#include "interrupts_test.moc"
