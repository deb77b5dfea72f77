#pragma once

#include "core/emulator/face.h"

namespace serialglow {

/// All that can be seen at one moment.
struct VisibleState {
    const Face& face;
    std::uint8_t leds = 0;
};

/// One character of a face: a digit with its point and colon, or a cell of an LCD.
struct Cell {
    std::uint64_t shape = 0; ///< 0 while it is dark.
    std::uint8_t marks = 0;  ///< The point and the colon.

    bool operator==(const Cell&) const = default;
};

/// A part of what can be seen.
struct Target {
    enum class Kind : std::uint8_t { Text, Digits, Lamp, Led };

    /// As it is written: "digits 5-6".
    std::string name() const;
    /// As a condition would give it: "\"07\"", or "on".
    std::string reading(VisibleState visible) const;
    /// For Digits: one character each.
    std::string digits(const Face& face) const;
    bool isDark(VisibleState visible) const;
    bool isLight() const { return kind == Kind::Lamp || kind == Kind::Led; }
    /// The part of a whole face's cells that is its own.
    std::vector<Cell> among(const std::vector<Cell>& cells, const Face& face) const;

    Kind kind = Kind::Text;
    /// The first and last digit, the row twice or the LED twice, from 0. Empty for all.
    std::optional<std::pair<std::size_t, std::size_t>> range{};
    std::string lamp{};
};

/// What each cell showed when it was last lit, so that one which blinks has not changed.
class LastLit {
public:
    void note(const Face& face, bool poweredOn);
    const std::vector<Cell>& cells() const { return cells_; }

private:
    std::vector<Cell> cells_;
};

} // namespace serialglow
