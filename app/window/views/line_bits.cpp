#include "app/window/views/line_bits.h"

#include <QStringList>

namespace serialglow {

QString LineBit::name() const {
    constexpr std::array names{"start", "bit ", "parity", "stop"};
    return names[static_cast<std::size_t>(kind)] + (kind == Kind::Data ? QString::number(number) : QString());
}

std::vector<LineBit> bitsOnLine(UartChar character, const LineFormat& format) {
    using enum LineBit::Kind;
    const auto ifWhole = [&](bool level) {
        return character.error == LineError::None ? std::optional(level) : std::nullopt;
    };
    const unsigned data = character.byte & ((1U << format.dataBits) - 1);
    std::vector<LineBit> bits{{Start, 0, false}};
    for (int number = 0; number < format.dataBits; ++number)
        bits.push_back({Data, number, ifWhole(((data >> number) & 1) != 0)});
    if (format.parity != serialglow::Parity::None)
        bits.push_back({LineBit::Kind::Parity, 0, ifWhole(parityBit(data, format.parity))});
    for (int stop = 0; stop < format.stopBits; ++stop)
        bits.push_back({Stop, 0, stop > 0 || character.error != LineError::Framing});
    return bits;
}

QString describeBits(const std::vector<LineBit>& bits, const BitLayout& bitLayout) {
    QStringList parts;
    for (const LineBit& bit : bits) {
        parts << bit.name() + " is " + (bit.level ? QString::number(*bit.level ? 1 : 0) : "unknown");
        for (const BitField& field : bitLayout.fields) {
            if (bit.kind != LineBit::Kind::Data || bit.number < field.lowest ||
                bit.number >= field.lowest + field.count)
                continue;
            parts.last() += ", " + QString::fromStdString(
                                       field.segment ? "segment " + lettersOf(Segments{}.with(*field.segment))
                                                     : field.name);
        }
    }
    return parts.join("; ");
}

} // namespace serialglow
