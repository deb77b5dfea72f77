#include "tests/core/avr/peripheral_fixture.h"

namespace serialglow::test {

class SpiTwiTest : public QObject {
    Q_OBJECT

    static int twiJob(Bench& bench, unsigned command) {
        bench.write("TWCR", bits("TWINT TWEN") | command);
        bench.waitFor("TWCR", bits("TWINT"), 500);
        return bench.read("TWSR");
    }

private Q_SLOTS:
    void anSpiByteTakesEightClocks() { // Table 58
        constexpr std::array divisors{4, 16, 64, 128, 2, 8, 32, 64};
        for (unsigned rate = 0; rate < divisors.size(); ++rate) {
            Bench bench;
            bench.write("SPCR", bits("SPE MSTR SPIE") | rate % 4);
            bench.write("SPSR", rate / 4);
            bench.write("SPDR", 0x55);
            QCOMPARE(bench.waitFor("SPSR", bits("SPIF")), 8 * divisors[rate]);
            QVERIFY(bench.requests(avr::Vector::SpiComplete));
        }
    }

    void spiFlagsAreClearedByStatusThenData() {
        Bench bench;
        bench.write("PORTB", 0x40); // A pull-up on MISO.
        bench.write("SPCR", bits("SPE MSTR"));
        bench.write("SPDR", 1);
        bench.write("SPDR", 2);
        bench.wait(32);
        QCOMPARE(bench.read("SPDR"), 0xFF);
        QCOMPARE(bench.read("SPSR"), bits("SPIF WCOL"));
        bench.read("SPDR");
        QCOMPARE(bench.read("SPSR"), 0);
    }

    void aLowSsMakesASlaveThatNobodyClocks() {
        Bench bench;
        bench.write("SPCR", bits("SPE MSTR"));
        bench.drive(pin("PB4"), false);
        QCOMPARE(bench.read("SPCR"), bits("SPE"));
        QCOMPARE(bench.read("SPSR"), bits("SPIF"));
        bench.write("SPDR", 1);
        QCOMPARE(bench.waitFor("SPSR", bits("SPIF"), 2000), -1);
    }

    void nobodyAnswersOnTheTwi() { // Tables 74 and 75
        Bench bench;
        bench.write("TWDR", 0);
        QCOMPARE(bench.read("TWCR"), bits("TWWC"));
        QCOMPARE(twiJob(bench, bits("TWSTA")), 0x08);
        bench.write("TWDR", 0xD0);
        QCOMPARE(twiJob(bench, 0), 0x20);
        QCOMPARE(twiJob(bench, 0), 0x30);
        QCOMPARE(twiJob(bench, bits("TWSTA")), 0x10);
        bench.write("TWDR", 0xD1);
        QCOMPARE(twiJob(bench, 0), 0x48);
        QCOMPARE(twiJob(bench, bits("TWEA")), 0x50);
        QCOMPARE(twiJob(bench, 0), 0x58);
        QCOMPARE(bench.read("TWDR"), 0xFF);
        QCOMPARE(twiJob(bench, bits("TWSTO TWSTA")), 0x08);
        QCOMPARE(twiJob(bench, bits("TWSTO")), 0xF8);
        QCOMPARE(bench.read("TWCR"), bits("TWEN"));
    }

    void aTwiPacketTakesNineClocks() {
        Bench bench;
        bench.write("TWBR", 10);
        bench.write("TWSR", 1);
        QCOMPARE(twiJob(bench, bits("TWSTA")), 0x09);
        bench.write("TWCR", bits("TWINT TWEN TWIE"));
        QVERIFY(!bench.requests(avr::Vector::Twi));
        QCOMPARE(bench.waitFor("TWCR", bits("TWINT")), 9 * (16 + 2 * 10 * 4));
        QVERIFY(bench.requests(avr::Vector::Twi));
    }
};

const bool spiTwiRegistered = registerSuite<SpiTwiTest>("spi_twi_test");

} // namespace serialglow::test

#include "spi_twi_test.moc"
