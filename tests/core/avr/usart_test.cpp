#include "tests/core/avr/peripheral_fixture.h"

namespace serialglow::test {

class UsartTest : public QObject {
    Q_OBJECT

    static constexpr int bitTime = 16; // With UBRR at 0.

    /// These levels come in at RXD, from the next cycle on.
    static void arrive(Bench& bench, std::string_view levels) {
        char level = '1';
        for (std::size_t bit = 0; bit < levels.size(); ++bit) {
            if (std::exchange(level, levels[bit]) != levels[bit])
                bench.chip.rxd.flipAt(bench.chip.now + 1 + bit * bitTime);
        }
    }

    static QString drain(Bench& bench) {
        QStringList characters;
        while (bench.has("UCSRA", bits("RXC"))) {
            QString errors;
            for (const char* name : {"FE", "DOR", "PE"})
                errors += bench.has("UCSRA", avr::bitNamed(name)) ? QString(" ") + name : QString();
            characters << hexText(avr::lowByte(bench.read("UDR"))).c_str() + errors;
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
        Bench bench;
        bench.write("UCSRC", ucsrc);
        bench.write("UCSRB", bits("TXEN") | ucsrb);
        bench.write("UDR", 0x35);
        QCOMPARE(Bench(bench).waitFor("UCSRA", bits("TXC")), expected.size() * bitTime);
        QCOMPARE(bench.waveform(pin("PD1"), expected.size(), bitTime), expected);
    }

    void ratesAndTheSharedAddress() { // Table 60
        Bench bench;
        bench.write("UCSRC", 0x01); // UBRRH
        bench.write("UBRRL", 0x03);
        bench.write("UCSRA", bits("U2X"));
        QCOMPARE(bench.read("UCSRC"), 0x01);
        bench.wait(1);
        QCOMPARE(bench.read("UCSRC"), 0x86);
        bench.wait(2);
        QCOMPARE(bench.read("UCSRC"), 0x01);
        bench.write("UCSRB", bits("TXEN"));
        bench.write("UDR", 0);
        bench.wait(10 * 8 * 260 - 5);
        QCOMPARE(bench.waitFor("UCSRA", bits("TXC")), 5);
    }

    void oneCharacterWaitsAndATrailingOneIsIgnored() {
        Bench bench;
        bench.write("UCSRB", bits("TXEN UDRIE TXCIE"));
        for (const int byte : {0xFF, 0xFF, 0x00})
            bench.write("UDR", byte);
        bench.write("UCSRB", bits("UDRIE TXCIE")); // What is pending is still sent.
        QVERIFY(!bench.requests(avr::Vector::UsartEmpty));
        QCOMPARE(bench.waitFor("UCSRA", bits("UDRE")), 10 * bitTime);
        QVERIFY(bench.requests(avr::Vector::UsartEmpty) && !bench.requests(avr::Vector::UsartSent));
        QCOMPARE(bench.waitFor("UCSRA", bits("TXC")), 10 * bitTime);
        QVERIFY(bench.requests(avr::Vector::UsartSent));
        QCOMPARE(bench.chip.txd.edges(), (std::vector<Cycle>{0, 16, 160, 176}));
    }

    void aCharacterIsInAtTheMiddleOfItsStopBit() {
        Bench bench;
        bench.write("UCSRB", bits("RXEN RXCIE"));
        arrive(bench, "0101011001");
        QCOMPARE(bench.waitFor("UCSRA", bits("RXC")), 1 + 9 * bitTime + bitTime / 2);
        QVERIFY(bench.requests(avr::Vector::UsartReceived));
        QCOMPARE(bench.read("UDR"), 0x35);
        QCOMPARE(bench.read("UCSRA"), bits("UDRE"));
    }

    void errorsTravelWithTheirCharacter() {
        Bench bench;
        bench.write("UCSRC", 0xA0); // 5E1
        bench.write("UCSRB", bits("RXEN"));
        arrive(bench, "01000001"
                      "001000101"
                      "01100001");
        bench.wait(30 * bitTime);
        QCOMPARE(drain(bench), "01 PE, 02 FE, 03");
    }

    void theFourthCharacterOverrunsTheThird() {
        Bench bench;
        bench.write("UCSRC", 0x80); // 5N1
        bench.write("UCSRB", bits("RXEN"));
        arrive(bench, "0100001"
                      "0010001"
                      "0110001"
                      "0001001");
        bench.wait(21 * bitTime);
        Bench inTime = bench;
        QCOMPARE(drain(inTime), "01, 02, 03");
        bench.wait(10 * bitTime);
        QCOMPARE(drain(bench), "01 DOR, 02, 04");
    }

    void mpcmWantsANinthBit() {
        Bench bench;
        bench.write("UCSRA", bits("MPCM"));
        bench.write("UCSRB", bits("RXEN UCSZ2"));
        arrive(bench, "01000000001"
                      "00100000011");
        bench.wait(25 * bitTime);
        QVERIFY(bench.has("UCSRB", bits("RXB8")));
        QCOMPARE(drain(bench), "02");
    }

    void aSpikeIsNoStartBitAndClearingRxenFlushes() {
        Bench bench;
        bench.write("UCSRB", bits("RXEN"));
        bench.chip.rxd.flipAt(10);
        bench.chip.rxd.flipAt(16);
        QCOMPARE(bench.waitFor("UCSRA", bits("RXC"), 300), -1);
        arrive(bench, "0101011001");
        bench.wait(11 * bitTime);
        bench.write("UCSRB", 0);
        QCOMPARE(drain(bench), "");
    }
};

const bool usartRegistered = registerSuite<UsartTest>("usart_test");

} // namespace serialglow::test

#include "usart_test.moc"
