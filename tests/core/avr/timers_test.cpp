#include "tests/core/avr/peripheral_fixture.h"

namespace serialglow::test {

class TimersTest : public QObject {
    Q_OBJECT

    static void setMode(PeripheralFixture& fixture, int mode, int outputs, int clock) {
        fixture.write("TCCR1A", outputs | (mode & 3));
        fixture.write("TCCR1B", (mode >> 2) << 3 | clock);
    }

private Q_SLOTS:
    void prescalers() { // Tables 42, 48 and 54
        const std::vector<int> shared{1, 8, 64, 256, 1024};
        for (const auto& [control, count, divisors] :
             {std::tuple("TCCR0", "TCNT0", shared), std::tuple("TCCR1B", "TCNT1L", shared),
              std::tuple("TCCR2", "TCNT2", std::vector{1, 8, 32, 64, 128, 256, 1024})}) {
            for (std::size_t choice = 1; choice <= divisors.size(); ++choice) {
                PeripheralFixture fixture;
                fixture.write(control, choice);
                fixture.wait(100 * divisors[choice - 1] - 1);
                QCOMPARE(fixture.read(count), 99);
                fixture.wait(1);
                QCOMPARE(fixture.read(count), 100);
            }
        }
    }

    void thePrescalerRunsFreelyAndIsShared() {
        PeripheralFixture fixture;
        fixture.wait(1000);
        fixture.write("TCCR0", 5);
        QCOMPARE(fixture.waitFor("TCNT0", 1), 24);
        fixture.write("TCCR1B", 5);
        fixture.write("TCCR2", 7);
        fixture.wait(1000);
        fixture.write("SFIOR", bits("PSR10"));
        QCOMPARE(fixture.read("SFIOR"), 0);
        QCOMPARE(fixture.waitFor("TCNT2", 1), 24);
        QCOMPARE(fixture.waitFor("TCNT1L", 1), 1000);
        QCOMPARE(fixture.read("TCNT0"), 2);
    }

    void modesOfTimer1_data() { // Table 47, with OCR1A at 99 and ICR1 at 49.
        QTest::addColumn<int>("mode");
        QTest::addColumn<int>("top");
        QTest::addColumn<int>("period");
        QTest::addColumn<bool>("overflows");
        const auto row = [](int mode, int top, int period, bool overflows = true) {
            QTest::addRow("%d", mode) << mode << top << period << overflows;
        };
        row(0, 0xFFFF, 65536);
        row(1, 0xFF, 510);
        row(2, 0x1FF, 1022);
        row(3, 0x3FF, 2046);
        row(4, 99, 100, false);
        row(5, 0xFF, 256);
        row(6, 0x1FF, 512);
        row(7, 0x3FF, 1024);
        row(8, 49, 98);
        row(9, 99, 198);
        row(10, 49, 98);
        row(11, 99, 198);
        row(12, 49, 50, false);
        row(14, 49, 50);
        row(15, 99, 100);
    }

    void modesOfTimer1() {
        QFETCH(int, mode);
        QFETCH(int, top);
        QFETCH(int, period);
        QFETCH(bool, overflows);
        PeripheralFixture fixture;
        fixture.writeWord("OCR1A", 99);
        setMode(fixture, mode, 0, 0);
        fixture.writeWord("ICR1", 49);
        setMode(fixture, mode, 0, 1);
        fixture.wait(top);
        QCOMPARE(fixture.readWord("TCNT1"), top);
        QVERIFY(!fixture.has("TIFR", bits("TOV1")) && !fixture.has("TIFR", bits("ICF1")));
        fixture.wait(1);
        QCOMPARE(fixture.readWord("TCNT1"), period == top + 1 ? 0 : top - 1);
        QCOMPARE(fixture.has("TIFR", bits("TOV1")), overflows && period == top + 1);
        QCOMPARE(fixture.has("TIFR", bits("ICF1")), top == 49);
        fixture.wait(Cycle{1'000'003} * period - 1);
        QCOMPARE(fixture.readWord("TCNT1"), top);
        QCOMPARE(fixture.has("TIFR", bits("TOV1")), overflows);
    }

    void modesOfTheSmallTimers() { // Tables 38 and 50, with the compare value at 99.
        for (const auto& [number, shift] : {std::pair('0', 0), std::pair('2', 6)}) {
            for (const auto& [mode, period, flag] : {std::tuple<int, int, int>(0, 256, 1),
                                                     {bits("WGM00"), 510, 1},
                                                     {bits("WGM01"), 100, 2},
                                                     {bits("WGM01 WGM00"), 256, 1}}) {
                PeripheralFixture fixture;
                fixture.write(std::string("OCR") + number, 99);
                fixture.write(std::string("TCCR") + number, mode | 1);
                fixture.waitFor("TIFR", flag << shift);
                fixture.write("TIFR", flag << shift);
                QCOMPARE(fixture.waitFor("TIFR", flag << shift), period);
                QCOMPARE(fixture.has("TIFR", 1U << shift), flag == 1);
            }
        }
    }

    void aMatchSetsItsFlagAtTheNextTimerClock() { // Figure 50
        PeripheralFixture fixture;
        fixture.writeWord("OCR1B", 5);
        fixture.write("TCCR1B", 2);
        QCOMPARE(fixture.waitFor("TIFR", bits("OCF1B")), 6 * 8);
        fixture.write("TIFR", ~bits("OCF1B"));
        QCOMPARE(fixture.read("TIFR"), bits("OCF1B"));
    }

    void aWriteToTheCounterBlocksTheNextMatch() {
        PeripheralFixture fixture;
        fixture.write("OCR0", 10);
        fixture.write("TCNT0", 10);
        fixture.write("TCCR0", bits("WGM01 CS00"));
        QCOMPARE(fixture.waitFor("TIFR", bits("TOV0")), 246);
        QCOMPARE(fixture.waitFor("TIFR", bits("OCF0")), 11);
    }

    void allSixteenBitRegistersShareTemp() {
        PeripheralFixture fixture;
        fixture.write("TCNT1H", 0x12);
        QCOMPARE(fixture.read("OCR1AH"), 0); // OCR1x is read without TEMP.
        fixture.write("OCR1AL", 0x34);
        fixture.write("OCR1BL", 0x56);
        QCOMPARE(fixture.readWord("OCR1A"), 0x1234);
        QCOMPARE(fixture.readWord("OCR1B"), 0x1256);
        fixture.writeWord("TCNT1", 0x01FF);
        fixture.write("TCCR1B", 1);
        QCOMPARE(fixture.read("TCNT1L"), 0xFF);
        fixture.wait(1);
        QCOMPARE(fixture.read("TCNT1H"), 0x01);
        fixture.writeWord("ICR1", 7); // Only where it is TOP.
        QCOMPARE(fixture.readWord("ICR1"), 0);
    }

    void waveforms_data() { // OC1B for two periods, with TOP at 4.
        QTest::addColumn<int>("mode");
        QTest::addColumn<int>("output");
        QTest::addColumn<int>("compare");
        QTest::addColumn<QString>("expected");
        QTest::newRow("CTC, toggle") << 12 << 1 << 1 << "0011111000";
        QTest::newRow("fast") << 14 << 2 << 1 << "1100011000";
        QTest::newRow("fast, inverted") << 14 << 3 << 1 << "0011100111";
        QTest::newRow("fast, a spike at BOTTOM") << 14 << 2 << 0 << "1000010000";
        QTest::newRow("fast, constant at TOP") << 14 << 2 << 4 << "1111111111";
        QTest::newRow("fast, no toggle on B") << 14 << 1 << 1 << "0000000000";
        QTest::newRow("phase correct") << 10 << 2 << 1 << "1100000011000000";
        QTest::newRow("phase correct, inverted") << 10 << 3 << 3 << "0000110000001100";
        QTest::newRow("phase correct, low at BOTTOM") << 10 << 2 << 0 << "0000000000000000";
        QTest::newRow("phase correct, high at TOP") << 8 << 2 << 4 << "1111111111111111";
    }

    void waveforms() {
        QFETCH(int, mode);
        QFETCH(int, output);
        QFETCH(int, compare);
        QFETCH(QString, expected);
        PeripheralFixture fixture;
        fixture.write("DDRD", 0x30);
        fixture.writeWord("OCR1B", compare);
        setMode(fixture, mode, 0, 0);
        fixture.writeWord("ICR1", 4);
        setMode(fixture, mode, output << 4, 1);
        fixture.wait(expected.size() * 500);
        QCOMPARE(fixture.waveform(pin("PD4"), expected.size()), expected);
    }

    void whenTheBufferIsLoaded_data() { // TOP is OCR1A, and goes from 10 to 4 while the count is 2.
        QTest::addColumn<int>("mode");
        QTest::addColumn<int>("writtenAt");
        QTest::addColumn<int>("countAfterThirty");
        QTest::newRow("CTC: at once") << 4 << 2 << 30 % 5;
        QTest::newRow("fast: at TOP") << 15 << 2 << (30 - 11) % 5;
        QTest::newRow("phase correct: at TOP") << 11 << 18 << 10;
        QTest::newRow("phase and frequency correct: at BOTTOM") << 9 << 18 << (30 - 20) % 8;
    }

    void whenTheBufferIsLoaded() {
        QFETCH(int, mode);
        QFETCH(int, writtenAt);
        QFETCH(int, countAfterThirty);
        PeripheralFixture fixture;
        fixture.writeWord("OCR1A", 10);
        setMode(fixture, mode, 0, 1);
        fixture.wait(writtenAt);
        fixture.writeWord("OCR1A", 4);
        QCOMPARE(fixture.readWord("OCR1A"), 4);
        fixture.wait(30 - writtenAt);
        QCOMPARE(fixture.readWord("TCNT1"), countAfterThirty);
    }

    void aFixedTopMasksTheCompareValue() {
        PeripheralFixture fixture;
        setMode(fixture, 6, 0, 0);
        fixture.writeWord("OCR1A", 0xFFFF);
        QCOMPARE(fixture.readWord("OCR1A"), 0x1FF);
    }

    void anExternalClockIsThreeCyclesLate() {
        PeripheralFixture fixture;
        fixture.write("TCCR0", 7);
        fixture.write("TCCR1B", 6);
        fixture.drive(pin("PB0") | pin("PB1"), true);
        QCOMPARE(fixture.waitFor("TCNT0", 1), 3);
        QCOMPARE(fixture.read("TCNT1L"), 0);
        fixture.drive(pin("PB0") | pin("PB1"), false);
        QCOMPARE(fixture.waitFor("TCNT1L", 1), 3);
        QCOMPARE(fixture.read("TCNT0"), 1);
    }

    void inputCaptureAndItsNoiseCanceler() {
        PeripheralFixture fixture;
        fixture.write("TCCR1B", bits("ICES1 CS10"));
        fixture.wait(100);
        fixture.drive(pin("PD6"), true);
        QCOMPARE(fixture.waitFor("TIFR", bits("ICF1")), 3);
        QCOMPARE(fixture.readWord("ICR1"), 103);
        fixture.wait(10);
        fixture.write("TCCR1B", bits("ICNC1 CS10"));
        fixture.write("TIFR", bits("ICF1"));
        fixture.drive(pin("PD6"), false);
        fixture.wait(3);
        fixture.drive(pin("PD6"), true);
        QCOMPARE(fixture.waitFor("TIFR", bits("ICF1"), 20), -1);
        fixture.drive(pin("PD6"), false);
        QCOMPARE(fixture.waitFor("TIFR", bits("ICF1")), 3 + 4);
    }

    void theWatchCrystalKeepsSeconds() {
        constexpr Cycle second = 11'059'200;
        PeripheralFixture fixture(second);
        fixture.write("ASSR", bits("AS2"));
        fixture.write("TCCR2", 5); // 32768 / 128 / 256
        QCOMPARE(fixture.read("ASSR"), bits("AS2 TCR2UB"));
        QCOMPARE(fixture.read("TCCR2"), 5);
        QCOMPARE(fixture.waitUntil([&] { return fixture.read("ASSR") == bits("AS2"); }), 675); // Two edges.
        fixture.wait(86'400 * second - 675 - 1);
        QCOMPARE(fixture.read("TCNT2"), 255);
        fixture.write("TIFR", 0xFF);
        fixture.wait(1);
        QCOMPARE(fixture.read("TCNT2"), 0);
        QCOMPARE(fixture.waitFor("TIFR", bits("TOV2")), 338); // One more edge, to reach the CPU.
    }
};

const bool timersRegistered = registerSuite<TimersTest>("timers_test");

} // namespace serialglow::test

#include "timers_test.moc"
