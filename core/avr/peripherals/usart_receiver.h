#pragma once

#include "core/avr/peripherals/serial_lines.h"
#include "core/avr/peripherals/usart_setup.h"

namespace serialglow::avr {

/// "Data Reception - The USART Receiver". It takes one sample in the middle of each bit. The chip takes the
/// majority of three samples, which gives the same result on a line without noise.
class UsartReceiver {
public:
    struct Character {
        std::uint16_t data = 0;
        std::uint8_t errors = 0; ///< FE and PE.

        bool operator==(const Character&) const = default;
    };

    void advance(Cycle from, Cycle to, const UsartSetup& setup, RxdLine& line);
    /// The flags keep their values for at least this many cycles.
    Cycle untilEvent(Cycle now, const UsartSetup& setup, const RxdLine& line) const;

    bool hasData() const { return count_ > 0; }
    /// The oldest unread character, or else the last one read.
    Character front() const { return characters_[0]; }
    /// RXC, FE, DOR, PE and MPCM.
    std::uint8_t flags() const;
    void pop();
    void flush();
    void setWantsAddressesOnly(bool only) { wantsAddressesOnly_ = only; }

    bool operator==(const UsartReceiver&) const = default;

private:
    static constexpr std::uint8_t bufferSize = 2;

    void sample(bool high, const UsartSetup& setup);
    void finishFrame(bool stopBit, const UsartSetup& setup);

    std::array<Character, bufferSize + 1> characters_; // The extra one waits in the shift register.
    std::uint8_t count_ = 0;
    bool overran_ = false;
    bool wantsAddressesOnly_ = false;
    bool inFrame_ = false;
    std::uint8_t samplesTaken_ = 0;
    std::uint16_t payload_ = 0;
    Cycle untilSample_ = 0;
};

} // namespace serialglow::avr
