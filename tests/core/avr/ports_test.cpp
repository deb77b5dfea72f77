#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"

namespace serialglow::test {

class PortsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void pinConfigurations() { // Table 20
        Bench bench;
        bench.write("DDRA", 0b1100);
        bench.write("PORTA", 0b1010);
        bench.wait(1);
        QCOMPARE(bench.read("PINA"), 0b1010);
        bench.write("SFIOR", bits("PUD"));
        bench.wait(1);
        QCOMPARE(bench.read("PINA"), 0b1000);
        bench.write("SFIOR", 0);
        bench.drive(0xFF, false);
        bench.wait(1);
        QCOMPARE(bench.read("PINA"), 0b1000);
    }

    void readingBackTakesANop() { // Figure 25
        avr::Chip chip =
            chipWith("put DDRC, 0xFF | put PORTC, 0x5A | in r1, PINC | in r2, PINC | "
                     "sbi PORTC, 0 | in r3, PINC | out PORTC, r0 | lds r4, PINC + 0x20 | end: rjmp end");
        runTo(chip, 20);
        QCOMPARE(hexText(std::span(chip.cpu().data).subspan(1, 4)), "00 5A 5A 00");
    }

    void eachPortHasItsOwnRegistersAndPinxIsReadOnly() {
        Bench bench;
        for (const char port : {'A', 'B', 'C', 'D'}) {
            bench.write(std::string("DDR") + port, 0xFF);
            bench.write(std::string("PORT") + port, port);
            bench.write(std::string("PIN") + port, 0xFF);
        }
        QCOMPARE(pinLevels(bench.chip), 0x44434241U);
    }

    void unitsTakeOverTheirPins() {
        Bench bench;
        bench.write("DDRD", 0b01);
        QVERIFY(!bench.isHigh(pin("PD0")) && !bench.isHigh(pin("PD1")));
        bench.write("UCSRB", bits("RXEN TXEN"));
        QVERIFY(bench.isHigh(pin("PD0")) && bench.isHigh(pin("PD1")));

        bench.write("DDRC", 0xFF);
        bench.write("PORTC", 0xFC);
        bench.write("ASSR", bits("AS2"));
        bench.write("TWCR", bits("TWEN"));
        bench.wait(1);
        QCOMPARE(bench.read("PINC"), 0x3F);

        bench.write("DDRB", 0xFF);
        bench.write("SPCR", bits("SPE"));
        QCOMPARE(avr::highByte(pinOutputs(bench.chip).driven), 0x4F); // Table 55
        bench.write("SPCR", bits("SPE MSTR"));
        QCOMPARE(avr::highByte(pinOutputs(bench.chip).driven), 0xBF);
    }

    void aCompareOutputNeedsItsDdrBit() {
        Bench bench;
        bench.write("TCCR2", bits("FOC2 COM21 COM20"));
        QVERIFY(!bench.isHigh(pin("PD7")));
        bench.write("DDRD", 0x80);
        QVERIFY(bench.isHigh(pin("PD7")));
        QCOMPARE(bench.read("TCCR2"), bits("COM21 COM20"));
        QCOMPARE(bench.read("TIFR"), 0);
    }

    void theTimeThatPortBSinksCurrent() {
        Bench bench;
        bench.write("OCR0", 63);
        bench.write("TCCR0", bits("WGM01 WGM00 COM01 CS01"));
        bench.wait(8 * 256);
        bench.write("DDRB", 0b1011);
        bench.wait(8 * 256 * 10 + 5);
        bench.write("PORTB", 0b0001);
        bench.wait(8 * 256 * 90 - 5);
        const auto totals = bench.chip.portBSinks.totalsAt(bench.chip.now);
        QCOMPARE(totals, (avr::SinkTimes::Totals{8 * 256 * 10 + 5, 8 * 256 * 100, 0, 8 * 192 * 100}));
    }
};

const bool portsRegistered = registerSuite<PortsTest>("ports_test");

} // namespace serialglow::test

#include "ports_test.moc"
