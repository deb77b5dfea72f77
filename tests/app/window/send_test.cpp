#include "tests/app/window/window_driver.h"

namespace serialglow::test {

class SendTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void theSendBoxKeepsBadInputAndRecallsGood() {
        WindowDriver user;
        user.press("Ctrl+E");
        auto& entry = user.find<QComboBox>("sendEntry");
        QVERIFY(entry.hasFocus());
        user.send("80 7");
        VERIFY_CONTAINS(user.label("sendProblem"), "'7' is not a byte");
        QCOMPARE(entry.currentText(), "80 7");
        user.send("77");
        user.send("24");
        user.press("Up, Up");
        QCOMPARE(entry.currentText(), "77");
        user.press("Return");
        EVENTUALLY_EQUAL(user.label("progress"), "byte 3 of 7 received");
    }

    void theBuilderGivesEachDisplaysByte() {
        WindowDriver user;
        user.press("Ctrl+E");
        auto& digit = user.find<SegmentWidget>("builderDigit");
        for (const Segment segment : {Segment::B, Segment::C, Segment::F})
            WindowDriver::click(digit, digit.centreOf({0, 0}, segment).value_or(QPointF()).toPoint());
        user.click("segment-g");
        QCOMPARE(user.label("builderResult"), "hex 0x2E\n0b00101110");
        user.click("sendBuiltCommand");
        EVENTUALLY_EQUAL(user.face().trimmed(), "4");
        user.click("sendBuiltByte");
        EVENTUALLY_EQUAL(user.label("progress"), "byte 1 of 7 received");
        user.press("Ctrl+3");
        EVENTUALLY_EQUAL(user.label("builderResult"), "hex 0x66\n0b01100110");
    }

    void theBuilderOffersAPointOnlyWhereThereIsOne() {
        const WindowDriver user({.display = &findDisplay("bif-rl")});
        auto& digit = user.find<SegmentWidget>("builderDigit");
        user.press("Ctrl+E");
        user.click("segment-.");
        QCOMPARE(user.label("builderResult"), "hex 0x80\n0b10000000");
        QVERIFY(digit.centreOf({0, 0}, Segment::Point));

        user.press("Ctrl+1");
        EVENTUALLY(!user.shows("segment-."));
        QVERIFY(!digit.centreOf({0, 0}, Segment::Point));
        QCOMPARE(user.label("builderResult"), "hex 0x00\n0b00000000");
        user.press("Ctrl+5");
        EVENTUALLY(!digit.isVisible());
    }
};

const bool sendRegistered = registerSuite<SendTest>("send_test");

} // namespace serialglow::test

#include "send_test.moc"
