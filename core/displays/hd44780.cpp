#include "core/displays/hd44780.h"

#include "core/displays/lcd_font.h"

#include <bit>
#include <vector>

namespace serialglow {
namespace {

constexpr int secondLine = 0x40;
constexpr int cgRamSize = 0x40;
constexpr int ddAddressRange = 0x80;

/// An instruction is told by its highest set bit.
enum class LcdInstruction : std::uint8_t {
    None,
    Clear,
    Home,
    EntryMode,
    DisplayControl,
    Shift,
    FunctionSet,
    CgAddress,
    DdAddress
};

} // namespace

Hd44780::Hd44780() {
    for (auto& line : ddRam_)
        line.fill(' ');
}

LazyMessage Hd44780::execute(std::uint8_t instruction) {
    const auto bit = [&](int number) { return ((instruction >> number) & 1) != 0; };
    const auto state = [](bool on) { return on ? "on" : "off"; };
    const auto kind = static_cast<LcdInstruction>(std::bit_width(instruction));
    switch (kind) {
    case LcdInstruction::Clear:
        for (auto& line : ddRam_)
            line.fill(' ');
        entryStep_ = 1; // As the HD44780 does; the shift-on-write bit stays.
        [[fallthrough]];
    case LcdInstruction::Home:
        ddAddress_ = 0;
        shift_ = 0;
        inCgRam_ = false;
        return kind == LcdInstruction::Clear ? "clear the display" : "cursor home, display unshifted";
    case LcdInstruction::EntryMode:
        entryStep_ = bit(1) ? 1 : -1;
        shiftOnWrite_ = bit(0);
        return {"entry mode: {}, display shift {}", bit(1) ? "increment" : "decrement", state(bit(0))};
    case LcdInstruction::DisplayControl:
        displayOn_ = bit(2);
        cursorOn_ = bit(1);
        blinkOn_ = bit(0);
        return {"display {}, cursor {}, blink {}", state(bit(2)), state(bit(1)), state(bit(0))};
    case LcdInstruction::Shift:
        return executeShift(instruction);
    case LcdInstruction::FunctionSet:
        return "function set: no visible effect";
    case LcdInstruction::CgAddress:
        inCgRam_ = true;
        cgAddress_ = instruction % cgRamSize;
        return {"CG RAM address: glyph {}, row {}", cgAddress_ / cellDotRows, cgAddress_ % cellDotRows};
    case LcdInstruction::DdAddress:
        inCgRam_ = false;
        ddAddress_ = instruction % ddAddressRange;
        return {"DD RAM address {}", Hex{ddAddress_}};
    case LcdInstruction::None:
        break;
    }
    return "not an instruction: ignored";
}

std::span<const BitField> Hd44780::fieldsOf(std::uint8_t instruction) {
    // The highest bit that is set says which instruction it is.
    static const std::array<std::vector<BitField>, 9> fields{{
        {},
        {{0, 8, "clear"}},
        {{1, 7, "home"}},
        {{0, 1, "shift"}, {1, 1, "right"}, {2, 6, "entry mode"}},
        {{0, 1, "blink"}, {1, 1, "cursor"}, {2, 1, "display"}, {3, 5, "on or off"}},
        {{2, 1, "right"}, {3, 1, "display"}, {4, 4, "shift"}},
        {{5, 3, "function set"}},
        {{0, 3, "row"}, {3, 3, "glyph"}, {6, 2, "CG RAM"}},
        {{0, 7, "the address"}, {7, 1, "DD RAM"}},
    }};
    return fields[static_cast<std::size_t>(std::bit_width(instruction))];
}

LazyMessage Hd44780::executeShift(std::uint8_t instruction) {
    const bool wholeDisplay = (instruction & 0x08) != 0;
    const bool right = (instruction & 0x04) != 0;
    if (wholeDisplay)
        shiftDisplayLeft(right ? -1 : 1);
    else
        moveCursor(right ? 1 : -1);
    return {"{} {}", wholeDisplay ? "shift the display" : "move the cursor", right ? "right" : "left"};
}

void Hd44780::write(std::uint8_t data) {
    if (!inCgRam_) {
        writeCharacter(data);
        return;
    }
    cgRam_[cgAddress_ / cellDotRows][cgAddress_ % cellDotRows] = data & 0x1F;
    cgAddress_ = static_cast<std::uint8_t>((cgAddress_ + entryStep_ + cgRamSize) % cgRamSize);
}

void Hd44780::writeCharacter(std::uint8_t code) {
    if (ddAddress_ % secondLine < lineLength)
        ddRam_[ddAddress_ / secondLine][ddAddress_ % secondLine] = code;
    moveCursor(entryStep_);
    if (shiftOnWrite_)
        shiftDisplayLeft(entryStep_);
}

void Hd44780::loadGlyph(int slot, const DotPattern& dots) {
    cgRam_[static_cast<std::size_t>(slot)] = dots;
}

void Hd44780::moveCursor(int step) {
    // Each line runs on into the other, over the gap between their addresses.
    const int column = ddAddress_ % secondLine;
    const bool leavesLine = column == (step > 0 ? lineLength - 1 : 0);
    const int distance = leavesLine ? secondLine - lineLength + 1 : 1;
    ddAddress_ = static_cast<std::uint8_t>((ddAddress_ + step * distance + ddAddressRange) % ddAddressRange);
}

void Hd44780::shiftDisplayLeft(int step) {
    shift_ = (shift_ + step + lineLength) % lineLength;
}

std::optional<Hd44780::Position> Hd44780::cursor() const {
    const int column = ddAddress_ % secondLine;
    if (column >= lineLength)
        return std::nullopt;
    return Position{ddAddress_ / secondLine, (column - shift_ + lineLength) % lineLength};
}

LcdCell Hd44780::cellAt(Position position) const {
    if (!displayOn_)
        return {};
    const auto column = static_cast<std::size_t>((position.column + shift_) % lineLength);
    const std::uint8_t code = ddRam_[static_cast<std::size_t>(position.line)][column];
    if (code >= 2 * glyphSlots)
        return lcdFont()[code];
    const std::size_t slot = code % glyphSlots;
    return {cgRam_[slot], u"⓪①②③④⑤⑥⑦"[slot]};
}

} // namespace serialglow
