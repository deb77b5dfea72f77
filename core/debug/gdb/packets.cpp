#include "core/debug/gdb/packets.h"

#include "core/base/text.h"

namespace serialglow::gdb {
namespace {

std::uint8_t checksumOf(std::string_view data) {
    unsigned sum = 0;
    for (const char byte : data)
        sum += static_cast<std::uint8_t>(byte);
    return static_cast<std::uint8_t>(sum);
}

} // namespace

PacketReader::Event PacketReader::take(char byte) {
    constexpr char controlC = 3;
    if (byte == '$') { // Also in the middle of one that was cut off.
        awaits_ = Awaits::Data;
        packet_.clear();
        checksum_.clear();
        isTooLong_ = false;
    } else if (awaits_ == Awaits::Start) {
        return byte == controlC ? Event::Interrupt : (byte == '-' ? Event::Resend : Event::None);
    } else if (awaits_ == Awaits::Checksum) {
        checksum_ += byte;
        return checksum_.size() == 2 ? conclude() : Event::None;
    } else if (byte == '#') {
        awaits_ = Awaits::Checksum;
    } else if (packet_.size() < longestPacket) {
        packet_ += byte;
    } else {
        isTooLong_ = true;
    }
    return Event::None;
}

PacketReader::Event PacketReader::conclude() {
    awaits_ = Awaits::Start;
    if (isTooLong_)
        return Event::TooLong;
    return parseInteger(checksum_, 16) == checksumOf(packet_) ? Event::Packet : Event::BadChecksum;
}

std::string framed(std::string_view data) {
    return "$" + std::string(data) + "#" + lowerCase(hexText(checksumOf(data)));
}

std::optional<std::string> unescaped(std::string_view data) {
    std::string plain;
    for (std::size_t index = 0; index < data.size(); ++index) {
        const bool isEscape = data[index] == '}';
        if (isEscape && ++index == data.size())
            return std::nullopt;
        plain += static_cast<char>(isEscape ? data[index] ^ 0x20 : data[index]);
    }
    return plain;
}

} // namespace serialglow::gdb
