#include "core/base/line_format.h"

#include <cmath>

namespace serialglow {
namespace {
constexpr std::string_view parityLetters = "NEOMS";
}

LineFormat lineFormat(double baud, std::string_view framing) {
    return {baud, framing[0] - '0', static_cast<Parity>(parityLetters.find(framing[1])), framing[2] - '0'};
}

std::string framingText(const LineFormat& format) {
    return {static_cast<char>('0' + format.dataBits), parityLetters[static_cast<std::size_t>(format.parity)],
            static_cast<char>('0' + format.stopBits)};
}

std::string baudText(const LineFormat& format) {
    return std::to_string(std::llround(format.baud));
}

} // namespace serialglow
