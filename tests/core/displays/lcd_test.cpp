#include "core/displays/hd44780.h"
#include "core/displays/lcd_font.h"
#include "tests/support/suite.h"
#include "tests/support/transcript.h"

#include <set>

namespace serialglow::test {

/// What a scenario cannot see of the LCD: its dots and its cursor.
class LcdTest : public QObject {
    Q_OBJECT

    static LcdPanel after(const std::string& lines) {
        return Played("display daystar\n" + lines).face.lcd.value_or(LcdPanel{});
    }

private Q_SLOTS:
    void theFontHas192GlyphsOfSevenRows() {
        std::set<DotPattern> ascii;
        for (std::size_t code = 0; code < lcdFont().size(); ++code) {
            const LcdCell& glyph = lcdFont()[code];
            const bool inRom = (code >= 0x20 && code <= 0x7F) || code >= 0xA0;
            const bool blank = !inRom || code == 0x20 || code == 0xA0 || code == 0xFE;
            QVERIFY2((glyph.dots == DotPattern{}) == blank, hexText(static_cast<std::uint8_t>(code)).c_str());
            QCOMPARE(glyph.dots.back(), 0);
            if (code >= 0x20 && code < 0x7E && code != 0x5C) {
                QCOMPARE(glyph.character, code);
                QVERIFY(ascii.insert(glyph.dots).second);
            }
        }
    }

    void aSlipInTheFontFileIsNamed() {
        VERIFY_CONTAINS(errorOf([] { parseLcdFont("41=A\n..#.\n"); }), "'41=A'");
        VERIFY_CONTAINS(errorOf([] { parseLcdFont("41=A\n..#.. ..#..\n"); }), "does not fit");
    }

    void userGlyphsKeepFiveBitsAndChangeOnScreen() {
        const LcdPanel lcd = after("send 01 09 11 48 12 01 02 04 08 10 FF 31 0A");
        QCOMPARE(lcd.cells[0].dots, (DotPattern{0x01, 0x02, 0x04, 0x08, 0x10, 0x1F, 0x11, 0x0A}));
        QVERIFY(lcd.cells[1] == lcd.cells[0]);
    }

    void theCursorBlinksEvery410ms() {
        const auto cursorAt = [](const std::string& time) {
            return after("at 0s send 11 0F C2\nwait " + time).cursors.at(0);
        };
        QVERIFY(cursorAt("409ms") == (LcdCursor{22, true, true}));
        QVERIFY(cursorAt("411ms") == (LcdCursor{22, true, false}));
        QVERIFY(cursorAt("819ms") == (LcdCursor{22, true, false}));
        QVERIFY(cursorAt("821ms") == (LcdCursor{22, true, true}));
        QVERIFY(after("send 41").cursors.empty());
        QVERIFY(after("send 11 0B").cursors.empty()); // The display is off.
    }

    void theAddressCounterJumpsTheGaps() {
        const auto moved = [](std::uint8_t from, std::uint8_t instruction) {
            Hd44780 controller;
            controller.execute(0x80 | from);
            controller.execute(instruction);
            return controller.address();
        };
        QCOMPARE(moved(0x27, 0x14), 0x40);
        QCOMPARE(moved(0x67, 0x14), 0x00);
        QCOMPARE(moved(0x40, 0x10), 0x27);
        QCOMPARE(moved(0x00, 0x10), 0x67);
        QCOMPARE(moved(0x05, 0x18), 0x05);
    }
};

const bool lcdRegistered = registerSuite<LcdTest>("lcd_test");

} // namespace serialglow::test

#include "lcd_test.moc"
