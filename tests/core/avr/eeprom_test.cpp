#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"

namespace serialglow::test {

class EepromTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aWriteTakes8448MicrosecondsAndLocksTheAddress() { // Table 1
        PeripheralFixture fixture(2'000'000);
        fixture.writeWord("EEAR", 0xFFFF);
        QCOMPARE(fixture.readWord("EEAR"), 0x3FF);
        fixture.write("EEDR", 42);
        fixture.write("EECR", bits("EEMWE"));
        QCOMPARE(fixture.write("EECR", bits("EEMWE EEWE EERIE")), 2U);
        fixture.writeWord("EEAR", 0);
        fixture.write("EEDR", 1);
        fixture.write("EECR", bits("EERE EERIE"));
        QCOMPARE(fixture.read("EEDR"), 1);
        fixture.wait(2 * 8448 - 1);
        QCOMPARE(fixture.read("EECR"), bits("EEWE EERIE"));
        QVERIFY(!fixture.requests(avr::Vector::EepromReady));
        fixture.wait(1);
        QVERIFY(fixture.requests(avr::Vector::EepromReady));
        QCOMPARE(fixture.write("EECR", bits("EERE")), 4U);
        QCOMPARE(fixture.read("EEDR"), 42);
        QCOMPARE(fixture.chip.eepromCells[0x3FF], 42);
    }

    void aWriteNeedsEemweWithinFourCycles() {
        for (const auto& [gap, writes] : {std::pair(4, true), std::pair(5, false)}) {
            PeripheralFixture fixture;
            fixture.write("EECR", bits("EEMWE"));
            fixture.wait(gap);
            QCOMPARE(fixture.read("EECR"), 0);
            fixture.write("EECR", bits("EEWE"));
            QCOMPARE(fixture.chip.eepromCells[0] == 0, writes);
        }
        PeripheralFixture fixture;
        fixture.write("EECR", bits("EEMWE EEWE"));
        QCOMPARE(fixture.read("EECR"), bits("EEMWE"));
    }

    void aReadHaltsTheCpuForFourCycles() {
        avr::Chip chip = chipWith("sbi EECR, EERE");
        chip.step();
        QCOMPARE(chip.cycle(), 2U + 4);
    }
};

const bool eepromRegistered = registerSuite<EepromTest>("eeprom_test");

} // namespace serialglow::test

#include "eeprom_test.moc"
