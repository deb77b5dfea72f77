#include "core/diagnostics/io/line_mismatch_checker.h"
#include "core/emulator/emulator.h"
#include "core/emulator/wire.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class WireTest : public QObject {
    Q_OBJECT

    /// Sends the bytes back to back. A damaged character gets P or F behind it.
    static QString heard(const Bytes& bytes, const LineFormat& sender, const LineFormat& receiver) {
        Wire wire;
        for (const std::uint8_t byte : bytes)
            wire.send(byte, sender, {});
        QStringList characters;
        while (const auto character = wire.take(receiver, Instant::max()))
            characters << hexText(character->byte).c_str() +
                              QStringList{"", "P", "F"}[static_cast<int>(character->error)];
        return characters.join(' ');
    }

private Q_SLOTS:
    void repliesWaitForTheLineAndAreLostAfterTwoSeconds() {
        const LineFormat format = lineFormat(1000, "8N1"); // 10 bits of 1 ms.
        ReplyQueue queue;
        DisplayEvent event;
        for (int index = 0; index < 200; ++index)
            QCOMPARE(queue.add({}, event, format), Instant() + index * 10ms);
        QVERIFY(!queue.add({}, event, format));
        event.at = Instant() + 3s;
        QCOMPARE(queue.add({}, event, format), Instant() + 3s);
    }

    void aCharacterIsReceivedAsItsStopBitEnds() {
        const LineFormat format = lineFormat(1000, "8E2"); // 12 bits of 1 ms.
        Wire wire;
        wire.send(0x41, format, Instant(5ms));
        QCOMPARE(wire.nextArrival(format), Instant(17ms));
        QVERIFY(!wire.take(format, Instant(17ms - 1ns)));
        QVERIFY(wire.take(format, Instant(17ms)) == UartChar{0x41});
        QVERIFY(!wire.nextArrival(format));
    }

    // Worked out on paper. Times are in the receiver's bits; it samples data at 1.5 to 8.5 and the stop
    // at 9.5.
    void halfTheRate() {
        const LineFormat slow = lineFormat(9600, "8N1");
        const LineFormat fast = lineFormat(19200, "8N1");
        // FF is low from 0 to 2: only data bit 0 is 0.
        QCOMPARE(heard({0xFF}, slow, fast), "FE");
        // 00 is low from 0 to 18: all zeros, no stop bit, and no new falling edge.
        QCOMPARE(heard({0x00}, slow, fast), "00F");
        // 55 flips every 2: samples 0 1 1 0 0 1 1 0, stop low. The next edge falls at 12; the line is
        // high from 14 to 16 and from 18 on: 0 1 1 0 0 1 1 1.
        QCOMPARE(heard({0x55}, slow, fast), "66F E6");
        // 80 is low from 0 to 16, like 00.
        QCOMPARE(heard({0x80}, slow, fast), "00F");
    }

    void oneAndAHalfTimesTheRate() {
        // Samples fall at the sender's 2.25, 3.75, 5.25, 6.75, 8.25, and then in the stop bit: its data bits
        // 1, 2, 4, 5 and 7, and three ones. For 10100110 that is 1 1 0 1 1 1 1 1.
        QCOMPARE(heard({0xA6}, lineFormat(14400, "8N1"), lineFormat(9600, "8N1")), "FB");
    }

    void aMuchFasterStartBitIsAGlitch() {
        QCOMPARE(heard({0xFF}, lineFormat(115200, "8N1"), lineFormat(9600, "8N1")), "");
    }

    void wrongParityOrLength() {
        QCOMPARE(heard({0x41}, lineFormat(9600, "8O1"), lineFormat(9600, "8E1")), "41P");
        // 41 has two ones and 43 has three; the even parity bit lands in bit 7.
        QCOMPARE(heard({0x41, 0x43}, lineFormat(9600, "7E1"), lineFormat(9600, "8N1")), "41 C3");
        // An even parity bit of 0 stands where the stop bit is expected.
        QCOMPARE(heard({0x41}, lineFormat(9600, "8E1"), lineFormat(9600, "8N1")), "41F");
    }

    void toleranceIsAFewPercent() {
        // The stop bit is sampled at 9.5, and must lie between the sender's 9 and 10.
        const LineFormat display = lineFormat(10000, "8N1");
        QVERIFY(formatsAgree(lineFormat(10400, "8N1"), display));
        QVERIFY(formatsAgree(lineFormat(9600, "8N1"), display));
        QVERIFY(!formatsAgree(lineFormat(10600, "8N1"), display));
        QVERIFY(!formatsAgree(lineFormat(9400, "8N1"), display));
        QVERIFY(formatsAgree(display, lineFormat(10000, "8N2")));
    }

    void aUsartMismatchNamesItsFix() {
        const auto advice = [](avr::UsartSetup setup, std::uint32_t hertz) {
            return QString::fromStdString(explainMismatch(setup, hertz, lineFormat(19200, "8N1")));
        };
        VERIFY_CONTAINS(advice({.ubrrl = 71}, 11'059'200), "sends at 9600 baud");
        VERIFY_CONTAINS(advice({.ubrrl = 71}, 11'059'200), "UBRR must be 35");
        VERIFY_CONTAINS(advice({.ubrrl = 35}, 8'000'000), "UBRR must be 25");
        VERIFY_CONTAINS(advice({.ubrrl = 35, .doubleSpeed = true}, 11'059'200), "UBRR must be 71");
        VERIFY_CONTAINS(advice({.ubrrl = 35}, 1'000'000), "no UBRR comes close enough");
        VERIFY_CONTAINS(advice({.ubrrh = 0x06, .ubrrl = 35}, 11'059'200), "UCSRC was written without URSEL");
        QVERIFY(!advice({.ubrrh = 0x06, .ubrrl = 35}, 11'059'200).contains("UBRR must"));
        VERIFY_CONTAINS(advice({.ubrrl = 35, .ucsrc = 0x80}, 11'059'200), "write 0x86 to UCSRC");
    }
};

const bool wireRegistered = registerSuite<WireTest>("wire_test");

} // namespace serialglow::test

#include "wire_test.moc"
