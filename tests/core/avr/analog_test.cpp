#include "tests/core/avr/peripheral_fixture.h"

namespace serialglow::test {

class AnalogTest : public QObject {
    Q_OBJECT

    static int convert(Bench& bench, int multiplexer) {
        bench.write("ADMUX", multiplexer);
        bench.write("ADCSRA", bits("ADEN ADSC ADIF"));
        bench.waitFor("ADCSRA", bits("ADIF"));
        return bench.readWord("ADC");
    }

private Q_SLOTS:
    void conversionTimes() { // Table 81, from the next edge of a clock of 16 cycles.
        Bench bench;
        bench.write("ADCSRA", bits("ADEN ADSC ADPS2"));
        QCOMPARE(bench.waitFor("ADCSRA", bits("ADIF")), 16 + 25 * 16);
        QVERIFY(!bench.has("ADCSRA", bits("ADSC")));
        bench.wait(6);
        bench.write("ADCSRA", bits("ADEN ADSC ADIF ADATE ADPS2"));
        QCOMPARE(bench.waitFor("ADCSRA", bits("ADIF")), 10 + 13 * 16);
        bench.write("ADCSRA", bench.read("ADCSRA"));
        QCOMPARE(bench.waitFor("ADCSRA", bits("ADIF ADSC")), 13 * 16);
    }

    void aTimersFlagTriggersOnceUntilItIsCleared() {
        Bench bench;
        convert(bench, 0);
        bench.write("SFIOR", bits("ADTS2")); // Timer0's overflow
        bench.write("ADCSRA", bits("ADEN ADATE ADIF ADIE ADPS2"));
        bench.write("TCCR0", 1);
        QCOMPARE(bench.waitFor("ADCSRA", bits("ADIF")), 256 + 3 + 27 * 8);
        QVERIFY(bench.requests(avr::Vector::AdcComplete));
        QCOMPARE(bench.waitFor("ADCSRA", bits("ADSC"), 600), -1);
        bench.write("TIFR", bits("TOV0"));
        QVERIFY(bench.waitFor("ADCSRA", bits("ADSC"), 256) > 0);
    }

    void results() { // Table 84, with only ADC1 and ADC3 at 5 V.
        Bench bench;
        bench.drive(pin("PA1") | pin("PA3"), true);
        QCOMPARE(convert(bench, 0x40), 0);
        QCOMPARE(convert(bench, 0x43), 0x3FF);
        QCOMPARE(convert(bench, 0x63), 0xFFC0);
        QCOMPARE(convert(bench, 0x5E), 1220 * 1024 / 5000);
        QCOMPARE(convert(bench, 0xDE), 1220 * 1024 / 2560);
        QCOMPARE(convert(bench, 0x5F), 0);
        QCOMPARE(convert(bench, 0x49), 0x1FF); // ADC1 - ADC0
        QCOMPARE(convert(bench, 0x4D), 0x1FF); // ADC3 - ADC2
        QCOMPARE(convert(bench, 0x50), 0x200); // ADC0 - ADC1
        QCOMPARE(convert(bench, 0x53), 0);     // ADC3 - ADC1
        QCOMPARE(convert(bench, 0x59), 0x1FF); // ADC1 - ADC2
    }

    void theInputIsHeldAndAReadOfAdclBlocksTheNextResult() {
        Bench bench;
        convert(bench, 0);
        bench.drive(pin("PA0"), true);
        bench.write("ADCSRA", bits("ADEN ADSC ADIF"));
        bench.wait(2 + 3);
        bench.drive(pin("PA0"), false);
        bench.waitFor("ADCSRA", bits("ADIF"));
        QCOMPARE(bench.read("ADCL"), 0xFF);
        QCOMPARE(convert(bench, 0), 0x3FF);
        QCOMPARE(convert(bench, 0), 0);
    }

    void theComparatorAndItsEdges() { // Table 79
        for (const auto& [mode, expected] : {std::pair(0, "11"), std::pair(2, "01"), std::pair(3, "10")}) {
            Bench bench;
            QString flagged;
            for (const bool high : {true, false}) {
                bench.write("ACSR", bits("ACI ACIE") | mode);
                bench.drive(pin("PB2"), high);
                bench.wait(2);
                QCOMPARE(bench.has("ACSR", bits("ACO")), high);
                flagged += bench.requests(avr::Vector::Comparator) ? '1' : '0';
            }
            QCOMPARE(flagged, expected);
        }
    }

    void oc0CanBeTheComparatorsInput() {
        Bench bench;
        bench.write("DDRB", 0x0C);
        bench.write("PORTB", 0x04);
        bench.write("TCCR0", bits("WGM01 WGM00 COM01 CS00")); // High for one cycle in 256.
        bench.wait(10);
        bench.write("ACSR", bits("ACI"));
        bench.wait(256);
        QCOMPARE(bench.read("ACSR"), bits("ACO ACI"));
    }

    void theComparatorsOtherInputsAndItsCapture() { // Table 80
        Bench bench;
        bench.drive(pin("PB3"), true);
        bench.write("TCCR1B", bits("ICES1"));
        bench.write("ACSR", bits("ACBG ACIC"));
        bench.write("ADMUX", 5);
        bench.wait(2);
        QCOMPARE(bench.waitFor("ACSR", bits("ACO"), 10), -1);
        bench.write("SFIOR", bits("ACME"));
        QCOMPARE(bench.waitFor("TIFR", bits("ICF1")), 3);
        QVERIFY(bench.has("ACSR", bits("ACO")));
        bench.write("ADCSRA", bits("ADEN"));
        bench.wait(2);
        QVERIFY(!bench.has("ACSR", bits("ACO")));
    }
};

const bool analogRegistered = registerSuite<AnalogTest>("analog_test");

} // namespace serialglow::test

#include "analog_test.moc"
