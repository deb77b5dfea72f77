#pragma once

#include "core/base/line_format.h"
#include "core/emulator/bit_layout.h"

#include <QString>

#include <vector>

namespace serialglow {

/// One bit's time on the line.
struct LineBit {
    enum class Kind : std::uint8_t { Start, Data, Parity, Stop };

    Kind kind = Kind::Start;
    int number = 0;              ///< The bit's number, for a data bit.
    std::optional<bool> level{}; ///< Empty if the level is unknown because the character was damaged.

    /// "start", "bit 3", ...
    QString name() const;
    QString levelText() const { return level ? QString::number(*level ? 1 : 0) : "?"; }
};

/// In the order in which they are sent.
std::vector<LineBit> bitsOnLine(UartChar character, const LineFormat& format);

/// For a screen reader: "start 0; bit 0 is 1, segment a; ...".
QString describeBits(const std::vector<LineBit>& bits, const BitLayout& bitLayout);

} // namespace serialglow
