#include "core/avr/peripherals/twi.h"

namespace serialglow::avr {

std::uint8_t Twi::peek(Io address) const {
    switch (address) {
    case io("TWBR"):
        return bitRate_;
    case io("TWSR"):
        return static_cast<std::uint8_t>(hasAny(control_, bits("TWINT")) ? status_ : Status::BusFree) |
               prescaler_;
    case io("TWAR"):
        return ownAddress_;
    case io("TWDR"):
        return data_;
    default:
        return control_;
    }
}

void Twi::write(Io address, std::uint8_t value) {
    switch (address) {
    case io("TWBR"):
        bitRate_ = value;
        break;
    case io("TWSR"):
        prescaler_ = value & bits("TWPS1 TWPS0");
        break;
    case io("TWAR"):
        ownAddress_ = value;
        break;
    case io("TWDR"): {
        const bool accessible = hasAny(control_, bits("TWINT"));
        data_ = accessible ? value : data_;
        control_ = (control_ & ~bits("TWWC")) | onlyIf(!accessible, bits("TWWC"));
        break;
    }
    default:
        writeControl(value);
    }
}

void Twi::writeControl(std::uint8_t value) {
    control_ = (value & bits("TWEA TWSTA TWSTO TWEN TWIE")) | (control_ & bits("TWWC")) |
               (control_ & ~value & bits("TWINT"));
    if (!enabled()) {
        status_ = Status::BusFree;
        remaining_ = 0;
    } else if (!hasAny(control_, bits("TWINT")) && remaining_ == 0) {
        startJob();
    }
}

/// A START or a STOP is assumed to take one period of SCL.
void Twi::startJob() {
    constexpr Cycle bitsInPacket = 9;
    const Cycle period = 16 + (Cycle{2} * bitRate_ << (2 * prescaler_));
    const bool isMaster = status_ != Status::BusFree;
    if (!isMaster)
        control_ &= ~bits("TWSTO");
    if (hasAny(control_, bits("TWSTO"))) {
        status_ = Status::BusFree;
        remaining_ = period;
    } else if (hasAny(control_, bits("TWSTA"))) {
        status_ = isMaster ? Status::RepeatedStart : Status::Start;
        remaining_ = period;
    } else if (isMaster) {
        status_ = statusAfterByte();
        remaining_ = bitsInPacket * period;
    }
}

Twi::Status Twi::statusAfterByte() const {
    if (status_ <= Status::RepeatedStart)
        return hasAny(data_, 1) ? Status::ReadAddressNotAcknowledged : Status::WriteAddressNotAcknowledged;
    if (status_ <= Status::DataNotAcknowledged)
        return Status::DataNotAcknowledged;
    return hasAny(control_, bits("TWEA")) ? Status::ReceivedAndAcknowledged : Status::ReceivedLast;
}

void Twi::finishJob() {
    if (status_ == Status::BusFree) { // A STOP raises no flag, but a START may wait behind it.
        startJob();
        return;
    }
    if (status_ >= Status::ReceivedAndAcknowledged)
        data_ = 0xFF;
    control_ |= bits("TWINT");
}

} // namespace serialglow::avr
