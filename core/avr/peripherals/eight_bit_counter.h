#pragma once

#include "core/avr/peripherals/counter_unit.h"

namespace serialglow::avr {

/// A counter behind the three registers that Timer0 and Timer2 both have, with the same layout.
class EightBitCounter : public CounterUnit {
public:
    /// TCCRn, OCRn and TCNTn, in the order of Timer2's busy flags in ASSR.
    enum class Register : std::uint8_t { Control, Compare, Count };

    EightBitCounter(std::uint8_t overflowFlag, std::uint8_t compareFlag)
        : CounterUnit(0xFF, {overflowFlag, {compareFlag}}) {}

    std::uint8_t control() const { return control_; }
    std::uint8_t peek(Register which) const;
    void write(Register which, std::uint8_t value);

    bool operator==(const EightBitCounter&) const = default;

private:
    void writeControl(std::uint8_t value);

    std::uint8_t control_ = 0;
};

} // namespace serialglow::avr
