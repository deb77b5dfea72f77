#include "tests/core/avr/peripheral_fixture.h"

namespace serialglow::test {

class SpiTwiTest : public QObject {
    Q_OBJECT

    static int twiJob(PeripheralFixture& fixture, unsigned command) {
        fixture.write("TWCR", bits("TWINT TWEN") | command);
        fixture.waitFor("TWCR", bits("TWINT"), 500);
        return fixture.read("TWSR");
    }

private Q_SLOTS:
    void anSpiByteTakesEightClocks() { // Table 58
        constexpr std::array divisors{4, 16, 64, 128, 2, 8, 32, 64};
        for (unsigned rate = 0; rate < divisors.size(); ++rate) {
            PeripheralFixture fixture;
            fixture.write("SPCR", bits("SPE MSTR SPIE") | rate % 4);
            fixture.write("SPSR", rate / 4);
            fixture.write("SPDR", 0x55);
            QCOMPARE(fixture.waitFor("SPSR", bits("SPIF")), 8 * divisors[rate]);
            QVERIFY(fixture.requests(avr::Vector::SpiComplete));
        }
    }

    void spiFlagsAreClearedByStatusThenData() {
        PeripheralFixture fixture;
        fixture.write("PORTB", 0x40); // A pull-up on MISO.
        fixture.write("SPCR", bits("SPE MSTR"));
        fixture.write("SPDR", 1);
        fixture.write("SPDR", 2);
        fixture.wait(32);
        QCOMPARE(fixture.read("SPDR"), 0xFF);
        QCOMPARE(fixture.read("SPSR"), bits("SPIF WCOL"));
        fixture.read("SPDR");
        QCOMPARE(fixture.read("SPSR"), 0);
    }

    void aLowSsMakesASlaveThatNobodyClocks() {
        PeripheralFixture fixture;
        fixture.write("SPCR", bits("SPE MSTR"));
        fixture.drive(pin("PB4"), false);
        QCOMPARE(fixture.read("SPCR"), bits("SPE"));
        QCOMPARE(fixture.read("SPSR"), bits("SPIF"));
        fixture.write("SPDR", 1);
        QCOMPARE(fixture.waitFor("SPSR", bits("SPIF"), 2000), -1);
    }

    void nobodyAnswersOnTheTwi() { // Tables 74 and 75
        PeripheralFixture fixture;
        fixture.write("TWDR", 0);
        QCOMPARE(fixture.read("TWCR"), bits("TWWC"));
        QCOMPARE(twiJob(fixture, bits("TWSTA")), 0x08);
        fixture.write("TWDR", 0xD0);
        QCOMPARE(twiJob(fixture, 0), 0x20);
        QCOMPARE(twiJob(fixture, 0), 0x30);
        QCOMPARE(twiJob(fixture, bits("TWSTA")), 0x10);
        fixture.write("TWDR", 0xD1);
        QCOMPARE(twiJob(fixture, 0), 0x48);
        QCOMPARE(twiJob(fixture, bits("TWEA")), 0x50);
        QCOMPARE(twiJob(fixture, 0), 0x58);
        QCOMPARE(fixture.read("TWDR"), 0xFF);
        QCOMPARE(twiJob(fixture, bits("TWSTO TWSTA")), 0x08);
        QCOMPARE(twiJob(fixture, bits("TWSTO")), 0xF8);
        QCOMPARE(fixture.read("TWCR"), bits("TWEN"));
    }

    void aTwiPacketTakesNineClocks() {
        PeripheralFixture fixture;
        fixture.write("TWBR", 10);
        fixture.write("TWSR", 1);
        QCOMPARE(twiJob(fixture, bits("TWSTA")), 0x09);
        fixture.write("TWCR", bits("TWINT TWEN TWIE"));
        QVERIFY(!fixture.requests(avr::Vector::Twi));
        QCOMPARE(fixture.waitFor("TWCR", bits("TWINT")), 9 * (16 + 2 * 10 * 4));
        QVERIFY(fixture.requests(avr::Vector::Twi));
    }
};

const bool spiTwiRegistered = registerSuite<SpiTwiTest>("spi_twi_test");

} // namespace serialglow::test

#include "spi_twi_test.moc"
