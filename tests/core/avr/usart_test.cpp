#include "tests/core/avr/peripheral_fixture.h"

namespace serialglow::test {

class UsartTest : public QObject {
    Q_OBJECT

    static constexpr int bitTime = 16; // With UBRR at 0.

    /// These levels come in at RXD, from the next cycle on.
    static void arrive(PeripheralFixture& fixture, std::string_view levels) {
        char level = '1';
        for (std::size_t bit = 0; bit < levels.size(); ++bit) {
            if (std::exchange(level, levels[bit]) != levels[bit])
                fixture.chip.rxd.flipAt(fixture.chip.now + 1 + bit * bitTime);
        }
    }

    static QString drain(PeripheralFixture& fixture) {
        QStringList characters;
        while (fixture.has("UCSRA", bits("RXC"))) {
            QString errors;
            for (const char* name : {"FE", "DOR", "PE"})
                errors += fixture.has("UCSRA", avr::bitNamed(name)) ? QString(" ") + name : QString();
            characters << hexText(avr::lowByte(fixture.read("UDR"))).c_str() + errors;
        }
        return characters.join(", ");
    }

private Q_SLOTS:
    void frames_data() { // Figure 72, for the value 0x35 and one more bit of idle line.
        QTest::addColumn<int>("ucsrb");
        QTest::addColumn<int>("ucsrc");
        QTest::addColumn<QString>("expected");
        QTest::newRow("8N1") << 0 << 0x86 << "0101011001";
        QTest::newRow("5N2") << 0 << 0x88 << "01010111";
        QTest::newRow("7E1") << 0 << 0xA4 << "0101011001";
        QTest::newRow("6O1") << 0 << 0xB2 << "010101111";
        QTest::newRow("9N1, TXB8 clear") << 4 << 0x86 << "01010110001";
        QTest::newRow("9E2, TXB8 set") << 5 << 0xAE << "0101011001111";
    }

    void frames() {
        QFETCH(int, ucsrb);
        QFETCH(int, ucsrc);
        QFETCH(QString, expected);
        PeripheralFixture fixture;
        fixture.write("UCSRC", ucsrc);
        fixture.write("UCSRB", bits("TXEN") | ucsrb);
        fixture.write("UDR", 0x35);
        QCOMPARE(PeripheralFixture(fixture).waitFor("UCSRA", bits("TXC")), expected.size() * bitTime);
        QCOMPARE(fixture.waveform(pin("PD1"), expected.size(), bitTime), expected);
    }

    void ratesAndTheSharedAddress() { // Table 60
        PeripheralFixture fixture;
        fixture.write("UCSRC", 0x01); // UBRRH
        fixture.write("UBRRL", 0x03);
        fixture.write("UCSRA", bits("U2X"));
        QCOMPARE(fixture.read("UCSRC"), 0x01);
        fixture.wait(1);
        QCOMPARE(fixture.read("UCSRC"), 0x86);
        fixture.wait(2);
        QCOMPARE(fixture.read("UCSRC"), 0x01);
        fixture.write("UCSRB", bits("TXEN"));
        fixture.write("UDR", 0);
        fixture.wait(10 * 8 * 260 - 5);
        QCOMPARE(fixture.waitFor("UCSRA", bits("TXC")), 5);
    }

    void oneCharacterWaitsAndATrailingOneIsIgnored() {
        PeripheralFixture fixture;
        fixture.write("UCSRB", bits("TXEN UDRIE TXCIE"));
        for (const int byte : {0xFF, 0xFF, 0x00})
            fixture.write("UDR", byte);
        fixture.write("UCSRB", bits("UDRIE TXCIE")); // What is pending is still sent.
        QVERIFY(!fixture.requests(avr::Vector::UsartEmpty));
        QCOMPARE(fixture.waitFor("UCSRA", bits("UDRE")), 10 * bitTime);
        QVERIFY(fixture.requests(avr::Vector::UsartEmpty) && !fixture.requests(avr::Vector::UsartSent));
        QCOMPARE(fixture.waitFor("UCSRA", bits("TXC")), 10 * bitTime);
        QVERIFY(fixture.requests(avr::Vector::UsartSent));
        QCOMPARE(fixture.chip.txd.edges(), (std::vector<Cycle>{0, 16, 160, 176}));
    }

    void aCharacterIsInAtTheMiddleOfItsStopBit() {
        PeripheralFixture fixture;
        fixture.write("UCSRB", bits("RXEN RXCIE"));
        arrive(fixture, "0101011001");
        QCOMPARE(fixture.waitFor("UCSRA", bits("RXC")), 1 + 9 * bitTime + bitTime / 2);
        QVERIFY(fixture.requests(avr::Vector::UsartReceived));
        QCOMPARE(fixture.read("UDR"), 0x35);
        QCOMPARE(fixture.read("UCSRA"), bits("UDRE"));
    }

    void errorsTravelWithTheirCharacter() {
        PeripheralFixture fixture;
        fixture.write("UCSRC", 0xA0); // 5E1
        fixture.write("UCSRB", bits("RXEN"));
        arrive(fixture, "01000001"
                        "001000101"
                        "01100001");
        fixture.wait(30 * bitTime);
        QCOMPARE(drain(fixture), "01 PE, 02 FE, 03");
    }

    void theFourthCharacterOverrunsTheThird() {
        PeripheralFixture fixture;
        fixture.write("UCSRC", 0x80); // 5N1
        fixture.write("UCSRB", bits("RXEN"));
        arrive(fixture, "0100001"
                        "0010001"
                        "0110001"
                        "0001001");
        fixture.wait(21 * bitTime);
        PeripheralFixture inTime = fixture;
        QCOMPARE(drain(inTime), "01, 02, 03");
        fixture.wait(10 * bitTime);
        QCOMPARE(drain(fixture), "01 DOR, 02, 04");
    }

    void mpcmWantsANinthBit() {
        PeripheralFixture fixture;
        fixture.write("UCSRA", bits("MPCM"));
        fixture.write("UCSRB", bits("RXEN UCSZ2"));
        arrive(fixture, "01000000001"
                        "00100000011");
        fixture.wait(25 * bitTime);
        QVERIFY(fixture.has("UCSRB", bits("RXB8")));
        QCOMPARE(drain(fixture), "02");
    }

    void aSpikeIsNoStartBitAndClearingRxenFlushes() {
        PeripheralFixture fixture;
        fixture.write("UCSRB", bits("RXEN"));
        fixture.chip.rxd.flipAt(10);
        fixture.chip.rxd.flipAt(16);
        QCOMPARE(fixture.waitFor("UCSRA", bits("RXC"), 300), -1);
        arrive(fixture, "0101011001");
        fixture.wait(11 * bitTime);
        fixture.write("UCSRB", 0);
        QCOMPARE(drain(fixture), "");
    }
};

const bool usartRegistered = registerSuite<UsartTest>("usart_test");

} // namespace serialglow::test

#include "usart_test.moc"
