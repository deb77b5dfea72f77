#include "core/avr/peripherals/system_control.h"

namespace serialglow::avr {
namespace {
constexpr std::uint8_t resetFlags = bits("JTRF WDRF BORF EXTRF PORF");
}

SystemControl::SystemControl(const SystemControl& before, ResetCause cause)
    : mcucsr_(onlyIf(cause != ResetCause::PowerOn, before.mcucsr_ & resetFlags) |
              static_cast<unsigned>(cause)) {}

std::uint8_t SystemControl::peek(Io address) const {
    switch (address) {
    case io("MCUCR"):
        return mcucr_;
    case io("MCUCSR"):
        return mcucsr_;
    case io("GICR"):
        return gicr_ | onlyIf(vectorChange_.readsOne(), bits("IVCE"));
    case io("SFIOR"):
        return sfior_;
    case io("SPMCR"):
        return onlyIf(spmInterrupt_, bits("SPMIE")) | onlyIf(storeProgram_.readsOne(), bits("SPMEN"));
    default:
        return osccal_;
    }
}

void SystemControl::write(Io address, std::uint8_t value) {
    switch (address) {
    case io("MCUCR"):
        mcucr_ = value;
        break;
    case io("MCUCSR"):
        mcucsr_ = (value & bits("JTD ISC2")) | (value & mcucsr_ & resetFlags);
        break;
    case io("GICR"): {
        const bool unlocks = hasAny(value, bits("IVCE"));
        const bool movesVectors = !unlocks && vectorChange_.allowsWrite();
        gicr_ = (value & bits("INT1 INT0 INT2")) | ((movesVectors ? value : gicr_) & bits("IVSEL"));
        unlocks ? vectorChange_.set() : vectorChange_.expire();
        break;
    }
    case io("SFIOR"):
        sfior_ = value & bits("ADTS2 ADTS1 ADTS0 ACME PUD");
        break;
    case io("SPMCR"):
        spmInterrupt_ = hasAny(value, bits("SPMIE"));
        if (hasAny(value, bits("SPMEN")))
            storeProgram_.set();
        break;
    default:
        osccal_ = value;
    }
}

std::optional<PowerMode> SystemControl::sleepMode() const {
    using enum PowerMode;
    // The two standby modes differ from these only in their start-up time, which here is the same.
    constexpr std::array<std::optional<PowerMode>, 8> modes{
        Idle, AdcNoiseReduction, PowerDown, PowerSave, std::nullopt, std::nullopt, PowerDown, PowerSave};
    return hasAny(mcucr_, bits("SE")) ? modes[fieldOf(mcucr_, bits("SM2 SM1 SM0"))] : Active;
}

std::uint16_t SystemControl::firstVector() const {
    constexpr std::uint16_t bootSection = 0x3800; // With the BOOTSZ fuses as shipped.
    return hasAny(gicr_, bits("IVSEL")) ? bootSection : 0;
}

} // namespace serialglow::avr
