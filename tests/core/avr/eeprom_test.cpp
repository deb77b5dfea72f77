#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"

namespace serialglow::test {

class EepromTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aWriteTakes8448MicrosecondsAndLocksTheAddress() { // Table 1
        Bench bench(2'000'000);
        bench.writeWord("EEAR", 0xFFFF);
        QCOMPARE(bench.readWord("EEAR"), 0x3FF);
        bench.write("EEDR", 42);
        bench.write("EECR", bits("EEMWE"));
        QCOMPARE(bench.write("EECR", bits("EEMWE EEWE EERIE")), 2U);
        bench.writeWord("EEAR", 0);
        bench.write("EEDR", 1);
        bench.write("EECR", bits("EERE EERIE"));
        QCOMPARE(bench.read("EEDR"), 1);
        bench.wait(2 * 8448 - 1);
        QCOMPARE(bench.read("EECR"), bits("EEWE EERIE"));
        QVERIFY(!bench.requests(avr::Vector::EepromReady));
        bench.wait(1);
        QVERIFY(bench.requests(avr::Vector::EepromReady));
        QCOMPARE(bench.write("EECR", bits("EERE")), 4U);
        QCOMPARE(bench.read("EEDR"), 42);
        QCOMPARE(bench.chip.eepromCells[0x3FF], 42);
    }

    void aWriteNeedsEemweWithinFourCycles() {
        for (const auto& [gap, writes] : {std::pair(4, true), std::pair(5, false)}) {
            Bench bench;
            bench.write("EECR", bits("EEMWE"));
            bench.wait(gap);
            QCOMPARE(bench.read("EECR"), 0);
            bench.write("EECR", bits("EEWE"));
            QCOMPARE(bench.chip.eepromCells[0] == 0, writes);
        }
        Bench bench;
        bench.write("EECR", bits("EEMWE EEWE"));
        QCOMPARE(bench.read("EECR"), bits("EEMWE"));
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
