#pragma once

#include "core/base/segments.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace serialglow {

enum class Colon : std::uint8_t { Absent, Dark, Lit };

struct Digit {
    Segments lit;
    bool hasPoint = false;
    Colon colonAfter = Colon::Absent;

    bool operator==(const Digit&) const = default;
};

enum class LampStyle : std::uint8_t {
    Word,          ///< Its label lights up, in the row under the digits.
    Buzzer,        ///< In the row under the digits. It sounds while it is lit.
    Indicator,     ///< An LED with its label beside it, in the same row.
    UpperLeftDot,  ///< A bare LED beside the digits.
    LowerRightDot, ///< Another bare LED beside the digits.
    NotFitted,     ///< This device can have the lamp, but not with its present settings.
};

struct Lamp {
    std::string name;
    std::string label;
    LampStyle style = LampStyle::Indicator;
    bool lit = false;

    bool operator==(const Lamp&) const = default;
};

struct SegmentPanel {
    std::string label;
    std::vector<Digit> digits; ///< From the left.
    std::vector<Lamp> lamps;

    bool operator==(const SegmentPanel&) const = default;
};

constexpr int cellDotColumns = 5;
constexpr int cellDotRows = 8;

/// Rows from the top; bit 4 is the leftmost dot.
using DotPattern = std::array<std::uint8_t, cellDotRows>;

struct LcdCell {
    DotPattern dots{};
    char16_t character = ' ';
    char16_t combiningMark = 0; ///< Unicode has no single character for some glyphs, such as x-bar.

    bool operator==(const LcdCell&) const = default;
};

struct LcdCursor {
    int cell = 0;
    bool underline = false;
    bool block = false; ///< The blinking cursor is in its dark phase.

    bool operator==(const LcdCursor&) const = default;
};

struct LcdPanel {
    int columns = 0;
    int rows = 0;
    std::vector<LcdCell> cells; ///< Row by row.
    std::vector<LcdCursor> cursors;

    bool operator==(const LcdPanel&) const = default;
};

/// One byte, because the traffic history keeps thousands of faces.
struct TextCell {
    std::uint8_t character : 7 = ' ';
    std::uint8_t isCode : 1 =
        0; ///< It is a part of a code such as <1B>, which stands for a byte that is no text.

    bool operator==(const TextCell&) const = default;
};

struct TextPanel {
    int columns = 0;
    std::vector<std::vector<TextCell>> rows; ///< Each ends at its last character.
    int cursor = 0;                          ///< Counted as a FacePosition is, row by row.

    bool operator==(const TextPanel&) const = default;
};

/// Everything that can be seen of a display at one moment.
struct Face {
    std::vector<SegmentPanel> panels;
    std::optional<LcdPanel> lcd;
    std::optional<TextPanel> terminal{};

    /// The rows and columns of an LCD or a terminal. Both are 0 for segments.
    std::size_t textRows() const {
        return terminal ? terminal->rows.size() : static_cast<std::size_t>(lcd ? lcd->rows : 0);
    }
    std::size_t textColumns() const {
        return static_cast<std::size_t>(terminal ? terminal->columns : (lcd ? lcd->columns : 0));
    }

    bool operator==(const Face&) const = default;
};

/// A digit of a panel, or a cell of an LCD or a terminal.
struct FacePosition {
    static constexpr int everyPanel = -1;

    int index = 0;
    int panel = everyPanel;

    bool operator==(const FacePosition&) const = default;
};

/// A part of a face that the user can click.
struct FaceElement {
    enum class Kind : std::uint8_t { Digit, Colon, Lamp, Cell };

    Kind kind = Kind::Digit;
    FacePosition place; ///< For a colon, this is the position of the digit before it.

    bool operator==(const FaceElement&) const = default;
};

} // namespace serialglow
