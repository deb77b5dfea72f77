#include "core/avr/idle_skip/idle_skipper.h"
#include "core/diagnostics/diagnostics.h"
#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"
#include "tests/support/random_code.h"

namespace serialglow::test {

/// However a run is cut up, sped up or inspected, the chip ends in the same state.
class EquivalenceTest : public QObject {
    Q_OBJECT

    /// SERIALGLOW_SEEDS multiplies the number of programs, for a longer search.
    static unsigned seeds(unsigned usual) {
        return usual * std::max(qEnvironmentVariableIntValue("SERIALGLOW_SEEDS"), 1);
    }

    static void countChange(avr::Chip& chip, std::mt19937& random) {
        const avr::PinSet driven = random();
        const avr::PinSet high = random();
        chip.drivePins({driven, (high | pin("PD2") | pin("PD3")) & driven});
        for (Cycle edge = chip.cycle(), count = random() % 12; count > 0; --count)
            chip.flipRxdAt(edge += random() % 200);
        if (random() % 8 == 0)
            chip.reset();
    }

    /// Returns the cycles that were skipped, or -1 if any way of running ended otherwise than the plain one.
    static qint64 skippedIfAllAgree(const Program& program, unsigned seed, Cycle length,
                                    Cycle steppedLength) {
        std::mt19937 random(seed);
        avr::Chip plain = chipWith(program);
        avr::IdleSkipper skipper;
        avr::IdleSkipper slicedSkipper;
        for (int part = 0; part < 3; ++part) {
            // Each begins as a copy of the plain one: a restored snapshot must go on as the original does.
            avr::Chip stepped = plain;
            avr::Chip skipping = plain;
            avr::Chip sliced = plain;
            avr::Chip inspected = plain;
            const Cycle end = plain.cycle() + length;
            const Cycle steppedEnd = plain.cycle() + steppedLength;
            runTo(plain, end);
            runTo(skipping, end, &skipper);
            while (sliced.cycle() < end) {
                const Cycle limit = std::min(end, sliced.cycle() + 1 + random() % (length / 8));
                sliced.runUntil(limit,
                                {.skipper = &slicedSkipper, .stopsAtTxdEdge = sliced.txdEdges().empty()});
            }
            const auto diagnostics =
                std::make_unique<Diagnostics>(inspected, Program(), Crystal{1'000'000, {}});
            while (inspected.cycle() < end)
                inspected.runUntil(end, {.skipper = &slicedSkipper, .observer = diagnostics.get()});
            while (stepped.cycle() < steppedEnd)
                stepped.step();
            runTo(stepped, end);
            if (skipping != plain || sliced != plain || stepped != plain || inspected != plain) {
                qInfo("seed %u, part %d: skipping %d, sliced %d, stepped %d, inspected %d", seed, part,
                      skipping == plain, sliced == plain, stepped == plain, inspected == plain);
                return -1;
            }
            countChange(plain, random);
        }
        return static_cast<qint64>(skipper.skipped());
    }

private Q_SLOTS:
    void randomWaits() {
        constexpr Cycle length = 20'000;
        qint64 skipped = 0;
        for (unsigned seed = 1; seed <= seeds(150); ++seed) {
            const qint64 cycles = skippedIfAllAgree(RandomCode(seed).waits(), seed, length, 1500);
            QVERIFY(cycles >= 0);
            skipped += cycles;
        }
        QVERIFY2(skipped > qint64{seeds(150)} * 3 * qint64{length} / 4,
                 "too little was skipped to prove anything");
    }

    void randomCodeOnAllPeripherals() {
        for (unsigned seed = 1; seed <= seeds(40); ++seed)
            QVERIFY(skippedIfAllAgree(RandomCode(seed).busyNoise(), seed, 4000, 4000) >= 0);
    }

    void randomFlashImages() {
        for (unsigned seed = 1; seed <= seeds(40); ++seed)
            QVERIFY(skippedIfAllAgree(RandomCode(seed).noise(), seed, 2000, 500) >= 0);
    }

    void waitsAreSkipped_data() {
        QTest::addColumn<QByteArray>("loop");
        const auto row = [](const char* name, const char* loop) { QTest::newRow(name) << QByteArray(loop); };
        row("rjmp .", "rjmp main");
        row("a flag in a register", "tst r20 | breq main | clr r20");
        row("a flag in RAM, with interrupts held off",
            "cli | lds r17, 0x100 | sei | sbrs r17, 7 | rjmp main");
        row("a pin, through a subroutine",
            "rcall look | rjmp main | look: in r17, PINA | out PORTB, r17 | ret");
        row("a timer's flag", "in r17, TIFR | sbrs r17, TOV0 | rjmp main | put TIFR, 1 << TOV0");
        row("UDRE", "sbis UCSRA, UDRE | rjmp main | out UDR, r17");
        row("the watchdog", "put WDTCR, 1 << WDE | pet: wdr | rjmp pet");
        row("sbiw", "sbiw r24, 1 | brne main");
        row("three bytes", "subi r22, 1 | sbci r23, 0 | sbci r24, 0 | nop | brne main");
        row("nested", "ldi r22, 9 | inner: dec r22 | brne inner | dec r23 | brne main | dec r24 | brne main");
        row("counting up in RAM",
            "lds r24, 0x110 | lds r25, 0x111 | adiw r24, 1 | sts 0x110, r24 | sts 0x111, r25 | "
            "cpi r24, 0x34 | ldi r18, 0x52 | cpc r25, r18 | brlo main");
        row("a pin, with a time-out",
            "sbic PINA, 0 | rjmp main | subi r24, 1 | sbc r25, r1 | mov r0, r24 | or r0, r25 | brne main");
        row("a pin and a delay", "ldi r22, 30 | inner: dec r22 | brne inner | sbis PINA, 0");
    }

    void waitsAreSkipped() {
        QFETCH(QByteArray, loop);
        const Program program =
            assembled("rjmp start | .org OVF1addr | ldi r20, 1 | reti | start: stack | put UBRRL, 99 | "
                      "put UCSRB, 1 << TXEN | put TCCR0, 3 | put TCCR1B, 1 | put TIMSK, 1 << TOIE1 | sei | "
                      "main: " +
                      loop + " | rjmp main");
        constexpr Cycle length = 150'000;
        const qint64 skipped = skippedIfAllAgree(program, 2, length, 1000);
        QVERIFY2(skipped > 3 * qint64{length} * 8 / 10, qPrintable(QString::number(skipped)));
    }

    void aChangeInAnyRegisterIsSeenOnTime_data() {
        QTest::addColumn<int>("address");
        for (int address = 0; address < static_cast<int>(avr::io("SPL")); ++address)
            QTest::newRow(std::string(avr::registers[address].name).c_str()) << address;
    }

    /// With all that can run by itself running, it counts the register's changes, and then waits for varying
    /// times.
    void aChangeInAnyRegisterIsSeenOnTime() {
        QFETCH(int, address);
        const Program program =
            assembled("put DDRB, 0x0C | put PORTB, 4 | put DDRD, 0xB0 | put OCR0, 9 | put TCCR0, 0x6B | put "
                      "OCR1AL, 40 | "
                      "put OCR1BL, 7 | put TCCR1A, 0x50 | put TCCR1B, 0x0B | put ASSR, 8 | put OCR2, 5 | put "
                      "TCCR2, 0x1A | "
                      "put UBRRL, 30 | put UCSRB, 0x18 | put UDR, 0x55 | out UDR, r16 | put ADMUX, 0x1E | "
                      "put ADCSRA, 0xE6 | "
                      "put SPCR, 0x53 | out SPDR, r0 | put TWBR, 255 | put TWCR, 0xA4 | sbi EECR, EEMWE | "
                      "sbi EECR, EEWE | "
                      "main: in r17, " +
                      QByteArray::number(address) +
                      " | cp r17, r18 | breq main | mov r18, r17 | "
                      "inc r19 | mov r20, r19 | andi r20, 7 | vary: dec r20 | brpl vary | "
                      "put TIFR, 0xFF | sbi ACSR, ACI | rjmp main");
        // Each read of UCSRC changes what the next one gives, so that loop is no wait.
        QVERIFY(skippedIfAllAgree(program, 3, 12'000, 100) >= (avr::Io(address) == avr::io("UCSRC") ? 0 : 1));
    }

    void countersThatMatterAreNotSkippedOver_data() {
        QTest::addColumn<QByteArray>("loop");
        const auto row = [](const char* name, const char* loop) { QTest::newRow(name) << QByteArray(loop); };
        row("its upper byte is tested", "adiw r24, 1 | sbrc r25, 2 | inc r3");
        row("its upper byte is tested first", "sbrc r25, 2 | inc r3 | adiw r24, 1");
        row("it is the length of a delay with a top",
            "inc r24 | mov r22, r24 | ldi r23, 1 | inner: subi r22, 1 | sbci r23, 0 | brne inner");
        row("it wraps to below a bound", "subi r24, -1 | cpi r24, 9 | brsh main | inc r3");
        row("it changes sign", "subi r24, 1 | brmi main | inc r3");
        row("its half carry is tested", "subi r24, 1 | brhc main | inc r3");
        row("it is the length of a delay", "inc r24 | mov r22, r24 | inner: dec r22 | brne inner");
        row("it is stored through", "ldi ZH, 2 | inc ZL | st Z, r3");
        row("it lags through a copy", "mov r3, r4 | mov r4, r24 | inc r24");
        row("it goes to a port", "put DDRC, 0xFF | adiw r24, 1 | out PORTC, r25");
        row("there are two", "inc r24 | dec r3");
    }

    void countersThatMatterAreNotSkippedOver() {
        QFETCH(QByteArray, loop);
        QVERIFY(skippedIfAllAgree(assembled("main: " + loop + " | rjmp main"), 4, 30'000, 100) >= 0);
    }

    void chipsThatDifferAreNotEqual() {
        const avr::Chip chip = chipWith("put TCCR0, 1 | main: rjmp main");
        avr::Chip other = chip;
        QVERIFY(other == chip);
        other.drivePins({pin("PA0"), pin("PA0")});
        QVERIFY(other != chip);
        QVERIFY(chipWith("put TCCR0, 1 | main: rjmp main") == chip);
        QVERIFY(chipWith("put TCCR0, 2 | main: rjmp main") != chip);
    }
};

const bool equivalenceRegistered = registerSuite<EquivalenceTest>("equivalence_test");

} // namespace serialglow::test

#include "equivalence_test.moc"
