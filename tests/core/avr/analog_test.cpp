#include "tests/core/avr/peripheral_fixture.h"

namespace serialglow::test {

class AnalogTest : public QObject {
    Q_OBJECT

    static int convert(PeripheralFixture& fixture, int multiplexer) {
        fixture.write("ADMUX", multiplexer);
        fixture.write("ADCSRA", bits("ADEN ADSC ADIF"));
        fixture.waitFor("ADCSRA", bits("ADIF"));
        return fixture.readWord("ADC");
    }

private Q_SLOTS:
    void conversionTimes() { // Table 81, from the next edge of a clock of 16 cycles.
        PeripheralFixture fixture;
        fixture.write("ADCSRA", bits("ADEN ADSC ADPS2"));
        QCOMPARE(fixture.waitFor("ADCSRA", bits("ADIF")), 16 + 25 * 16);
        QVERIFY(!fixture.has("ADCSRA", bits("ADSC")));
        fixture.wait(6);
        fixture.write("ADCSRA", bits("ADEN ADSC ADIF ADATE ADPS2"));
        QCOMPARE(fixture.waitFor("ADCSRA", bits("ADIF")), 10 + 13 * 16);
        fixture.write("ADCSRA", fixture.read("ADCSRA"));
        QCOMPARE(fixture.waitFor("ADCSRA", bits("ADIF ADSC")), 13 * 16);
    }

    void aTimersFlagTriggersOnceUntilItIsCleared() {
        PeripheralFixture fixture;
        convert(fixture, 0);
        fixture.write("SFIOR", bits("ADTS2")); // Timer0's overflow
        fixture.write("ADCSRA", bits("ADEN ADATE ADIF ADIE ADPS2"));
        fixture.write("TCCR0", 1);
        QCOMPARE(fixture.waitFor("ADCSRA", bits("ADIF")), 256 + 3 + 27 * 8);
        QVERIFY(fixture.requests(avr::Vector::AdcComplete));
        QCOMPARE(fixture.waitFor("ADCSRA", bits("ADSC"), 600), -1);
        fixture.write("TIFR", bits("TOV0"));
        QVERIFY(fixture.waitFor("ADCSRA", bits("ADSC"), 256) > 0);
    }

    void results() { // Table 84, with only ADC1 and ADC3 at 5 V.
        PeripheralFixture fixture;
        fixture.drive(pin("PA1") | pin("PA3"), true);
        QCOMPARE(convert(fixture, 0x40), 0);
        QCOMPARE(convert(fixture, 0x43), 0x3FF);
        QCOMPARE(convert(fixture, 0x63), 0xFFC0);
        QCOMPARE(convert(fixture, 0x5E), 1220 * 1024 / 5000);
        QCOMPARE(convert(fixture, 0xDE), 1220 * 1024 / 2560);
        QCOMPARE(convert(fixture, 0x5F), 0);
        QCOMPARE(convert(fixture, 0x49), 0x1FF); // ADC1 - ADC0
        QCOMPARE(convert(fixture, 0x4D), 0x1FF); // ADC3 - ADC2
        QCOMPARE(convert(fixture, 0x50), 0x200); // ADC0 - ADC1
        QCOMPARE(convert(fixture, 0x53), 0);     // ADC3 - ADC1
        QCOMPARE(convert(fixture, 0x59), 0x1FF); // ADC1 - ADC2
    }

    void theInputIsHeldAndAReadOfAdclBlocksTheNextResult() {
        PeripheralFixture fixture;
        convert(fixture, 0);
        fixture.drive(pin("PA0"), true);
        fixture.write("ADCSRA", bits("ADEN ADSC ADIF"));
        fixture.wait(2 + 3);
        fixture.drive(pin("PA0"), false);
        fixture.waitFor("ADCSRA", bits("ADIF"));
        QCOMPARE(fixture.read("ADCL"), 0xFF);
        QCOMPARE(convert(fixture, 0), 0x3FF);
        QCOMPARE(convert(fixture, 0), 0);
    }

    void theComparatorAndItsEdges() { // Table 79
        for (const auto& [mode, expected] : {std::pair(0, "11"), std::pair(2, "01"), std::pair(3, "10")}) {
            PeripheralFixture fixture;
            QString flagged;
            for (const bool high : {true, false}) {
                fixture.write("ACSR", bits("ACI ACIE") | mode);
                fixture.drive(pin("PB2"), high);
                fixture.wait(2);
                QCOMPARE(fixture.has("ACSR", bits("ACO")), high);
                flagged += fixture.requests(avr::Vector::Comparator) ? '1' : '0';
            }
            QCOMPARE(flagged, expected);
        }
    }

    void oc0CanBeTheComparatorsInput() {
        PeripheralFixture fixture;
        fixture.write("DDRB", 0x0C);
        fixture.write("PORTB", 0x04);
        fixture.write("TCCR0", bits("WGM01 WGM00 COM01 CS00")); // High for one cycle in 256.
        fixture.wait(10);
        fixture.write("ACSR", bits("ACI"));
        fixture.wait(256);
        QCOMPARE(fixture.read("ACSR"), bits("ACO ACI"));
    }

    void theComparatorsOtherInputsAndItsCapture() { // Table 80
        PeripheralFixture fixture;
        fixture.drive(pin("PB3"), true);
        fixture.write("TCCR1B", bits("ICES1"));
        fixture.write("ACSR", bits("ACBG ACIC"));
        fixture.write("ADMUX", 5);
        fixture.wait(2);
        QCOMPARE(fixture.waitFor("ACSR", bits("ACO"), 10), -1);
        fixture.write("SFIOR", bits("ACME"));
        QCOMPARE(fixture.waitFor("TIFR", bits("ICF1")), 3);
        QVERIFY(fixture.has("ACSR", bits("ACO")));
        fixture.write("ADCSRA", bits("ADEN"));
        fixture.wait(2);
        QVERIFY(!fixture.has("ACSR", bits("ACO")));
    }
};

const bool analogRegistered = registerSuite<AnalogTest>("analog_test");

} // namespace serialglow::test

#include "analog_test.moc"
