#pragma once

#include <cstdint>
#include <optional>
#include <string>

/// GDB's remote serial protocol, as described in appendix E of "Debugging with GDB".
namespace serialglow::gdb {

/// The most that a packet holds between $ and #, in either direction.
constexpr std::size_t longestPacket = 0x1000;

/// Finds the packets in a stream, which may arrive in pieces of any size.
class PacketReader {
public:
    enum class Event : std::uint8_t {
        None,
        Packet,
        BadChecksum,
        TooLong,
        Interrupt, ///< Ctrl-C.
        Resend,
    };

    Event take(char byte);
    /// Valid after `take` has returned `Packet`. Binary data is still escaped.
    const std::string& packet() const { return packet_; }

private:
    enum class Awaits : std::uint8_t { Start, Data, Checksum };

    Event conclude();

    Awaits awaits_ = Awaits::Start;
    std::string packet_;
    std::string checksum_;
    bool isTooLong_ = false;
};

/// "$OK#9a". The data must hold none of $, #, } and *.
std::string framed(std::string_view data);
/// The data of an X packet. Empty if it ends in the middle of an escape.
std::optional<std::string> unescaped(std::string_view data);

} // namespace serialglow::gdb
