#pragma once

#include "core/avr/peripherals/cycle.h"
#include "core/avr/peripherals/registers.h"

namespace serialglow::avr {

/// "Two-wire Serial Interface", on a bus that has its pull-ups and nothing else: nobody acknowledges, every
/// byte reads FF, and nobody addresses the chip.
class Twi {
public:
    std::uint8_t peek(Io address) const;
    void write(Io address, std::uint8_t value);

    void advance(Cycle cycles) {
        if (remaining_ > 0 && (remaining_ -= cycles) == 0)
            finishJob();
    }
    Cycle untilEvent() const { return remaining_ > 0 ? remaining_ : never; }

    bool enabled() const { return hasAny(control_, bits("TWEN")); }
    bool requestsInterrupt() const { return hasAll(control_, bits("TWINT TWIE")); }

    bool operator==(const Twi&) const = default;

private:
    /// The codes of Tables 74, 75 and 78 that an empty bus can give.
    enum class Status : std::uint8_t {
        Start = 0x08,
        RepeatedStart = 0x10,
        WriteAddressNotAcknowledged = 0x20,
        DataNotAcknowledged = 0x30,
        ReadAddressNotAcknowledged = 0x48,
        ReceivedAndAcknowledged = 0x50,
        ReceivedLast = 0x58,
        BusFree = 0xF8,
    };

    void writeControl(std::uint8_t value);
    void startJob();
    Status statusAfterByte() const;
    void finishJob();

    std::uint8_t bitRate_ = 0;
    std::uint8_t prescaler_ = 0;
    std::uint8_t ownAddress_ = 0xFE;
    std::uint8_t data_ = 0xFF;
    std::uint8_t control_ = 0;
    Status status_ = Status::BusFree; // The status of the running operation, or else of the last one.
    Cycle remaining_ = 0;
};

} // namespace serialglow::avr
