#pragma once

#include "core/base/instant.h"
#include "core/emulator/face.h"

namespace serialglow {

/// All that can be seen at one moment.
struct VisibleState {
    const Face& face;
    std::uint8_t leds = 0;
    Duration now{}; ///< Since the scenario started.
};

/// One character of a face: a digit with its point and colon, or a cell of an LCD.
struct Cell {
    std::uint64_t shape = 0; ///< 0 while the cell is dark.
    std::uint8_t marks = 0;  ///< The point and the colon.

    bool operator==(const Cell&) const = default;
};

/// The part of the display or the board that a condition is about.
struct Target {
    enum class Kind : std::uint8_t { Text, Digits, Lamp, Led };

    /// As a scenario writes it: "digits 5-6".
    std::string name() const;
    /// What the target shows, as a condition would write it: "\"07\"", or "on".
    std::string reading(VisibleState visible) const;
    /// For Kind::Digits: one character for each digit.
    std::string digits(const Face& face) const;
    bool isDark(VisibleState visible) const;
    bool isLight() const { return kind == Kind::Lamp || kind == Kind::Led; }
    /// Picks this target's cells from those of the whole face.
    std::vector<Cell> among(const std::vector<Cell>& cells, const Face& face) const;

    Kind kind = Kind::Text;
    /// The first and last digit, counted from 0. For a row or an LED both numbers are the same. Empty for
    /// all.
    std::optional<std::pair<std::size_t, std::size_t>> range{};
    std::string lamp{};
};

/// Remembers what each cell showed when it was last lit, so that blinking does not count as a change.
class LastLit {
public:
    void note(const Face& face, bool poweredOn);
    const std::vector<Cell>& cells() const { return cells_; }

private:
    std::vector<Cell> cells_;
};

} // namespace serialglow
