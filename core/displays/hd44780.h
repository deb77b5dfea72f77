#pragma once

#include "core/base/lazy_message.h"
#include "core/emulator/bit_layout.h"
#include "core/emulator/face.h"

#include <array>
#include <optional>

namespace serialglow {

/// A write-only HD44780-style LCD controller in two-line mode. It knows nothing of the serial line, of time,
/// or of how its two lines of 40 positions are laid out on the glass.
class Hd44780 {
public:
    static constexpr int lineCount = 2;
    static constexpr int lineLength = 40;
    static constexpr int glyphSlots = 8;

    /// A position on the glass, after any display shift.
    struct Position {
        int line = 0;
        int column = 0;
    };

    Hd44780();

    /// Executes the instruction, and returns what it meant.
    LazyMessage execute(std::uint8_t instruction);
    static std::span<const BitField> fieldsOf(std::uint8_t instruction);
    /// Writes to DD RAM or CG RAM, whichever had its address set last.
    void write(std::uint8_t data);
    /// Writes to DD RAM at the cursor, even while CG RAM is selected.
    void writeCharacter(std::uint8_t code);
    void loadGlyph(int slot, const DotPattern& dots);

    bool writesGlyphs() const { return inCgRam_; }
    std::uint8_t address() const { return inCgRam_ ? cgAddress_ : ddAddress_; }
    /// Empty while the DD RAM address lies between the lines.
    std::optional<Position> cursor() const;
    bool showsUnderline() const { return displayOn_ && cursorOn_; }
    bool blinks() const { return displayOn_ && blinkOn_; }
    LcdCell cellAt(Position position) const;

private:
    LazyMessage executeShift(std::uint8_t instruction);
    void moveCursor(int step);
    void shiftDisplayLeft(int step);

    std::array<std::array<std::uint8_t, lineLength>, lineCount> ddRam_{};
    std::array<DotPattern, glyphSlots> cgRam_{};
    std::uint8_t ddAddress_ = 0;
    std::uint8_t cgAddress_ = 0;
    bool inCgRam_ = false;
    int shift_ = 0;
    int entryStep_ = 1;
    bool shiftOnWrite_ = false;
    bool displayOn_ = true;
    bool cursorOn_ = false;
    bool blinkOn_ = false;
};

} // namespace serialglow
