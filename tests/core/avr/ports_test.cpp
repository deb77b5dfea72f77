#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"

namespace serialglow::test {

class PortsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void pinConfigurations() { // Table 20
        PeripheralFixture fixture;
        fixture.write("DDRA", 0b1100);
        fixture.write("PORTA", 0b1010);
        fixture.wait(1);
        QCOMPARE(fixture.read("PINA"), 0b1010);
        fixture.write("SFIOR", bits("PUD"));
        fixture.wait(1);
        QCOMPARE(fixture.read("PINA"), 0b1000);
        fixture.write("SFIOR", 0);
        fixture.drive(0xFF, false);
        fixture.wait(1);
        QCOMPARE(fixture.read("PINA"), 0b1000);
    }

    void readingBackTakesANop() { // Figure 25
        avr::Chip chip =
            chipWith("put DDRC, 0xFF | put PORTC, 0x5A | in r1, PINC | in r2, PINC | "
                     "sbi PORTC, 0 | in r3, PINC | out PORTC, r0 | lds r4, PINC + 0x20 | end: rjmp end");
        runTo(chip, 20);
        QCOMPARE(hexText(std::span(chip.cpu().data).subspan(1, 4)), "00 5A 5A 00");
    }

    void eachPortHasItsOwnRegistersAndPinxIsReadOnly() {
        PeripheralFixture fixture;
        for (const char port : {'A', 'B', 'C', 'D'}) {
            fixture.write(std::string("DDR") + port, 0xFF);
            fixture.write(std::string("PORT") + port, port);
            fixture.write(std::string("PIN") + port, 0xFF);
        }
        QCOMPARE(pinLevels(fixture.chip), 0x44434241U);
    }

    void unitsTakeOverTheirPins() {
        PeripheralFixture fixture;
        fixture.write("DDRD", 0b01);
        QVERIFY(!fixture.isHigh(pin("PD0")) && !fixture.isHigh(pin("PD1")));
        fixture.write("UCSRB", bits("RXEN TXEN"));
        QVERIFY(fixture.isHigh(pin("PD0")) && fixture.isHigh(pin("PD1")));

        fixture.write("DDRC", 0xFF);
        fixture.write("PORTC", 0xFC);
        fixture.write("ASSR", bits("AS2"));
        fixture.write("TWCR", bits("TWEN"));
        fixture.wait(1);
        QCOMPARE(fixture.read("PINC"), 0x3F);

        fixture.write("DDRB", 0xFF);
        fixture.write("SPCR", bits("SPE"));
        QCOMPARE(avr::highByte(pinOutputs(fixture.chip).driven), 0x4F); // Table 55
        fixture.write("SPCR", bits("SPE MSTR"));
        QCOMPARE(avr::highByte(pinOutputs(fixture.chip).driven), 0xBF);
    }

    void aCompareOutputNeedsItsDdrBit() {
        PeripheralFixture fixture;
        fixture.write("TCCR2", bits("FOC2 COM21 COM20"));
        QVERIFY(!fixture.isHigh(pin("PD7")));
        fixture.write("DDRD", 0x80);
        QVERIFY(fixture.isHigh(pin("PD7")));
        QCOMPARE(fixture.read("TCCR2"), bits("COM21 COM20"));
        QCOMPARE(fixture.read("TIFR"), 0);
    }

    void theTimeThatPortBSinksCurrent() {
        PeripheralFixture fixture;
        fixture.write("OCR0", 63);
        fixture.write("TCCR0", bits("WGM01 WGM00 COM01 CS01"));
        fixture.wait(8 * 256);
        fixture.write("DDRB", 0b1011);
        fixture.wait(8 * 256 * 10 + 5);
        fixture.write("PORTB", 0b0001);
        fixture.wait(8 * 256 * 90 - 5);
        const auto totals = fixture.chip.portBLowTimes.totalsAt(fixture.chip.now);
        QCOMPARE(totals, (avr::PinLowTimes::Totals{8 * 256 * 10 + 5, 8 * 256 * 100, 0, 8 * 192 * 100}));
    }
};

const bool portsRegistered = registerSuite<PortsTest>("ports_test");

} // namespace serialglow::test

#include "ports_test.moc"
