#include "core/avr/peripherals/pin_log.h"

#include "core/avr/peripherals/alternate_functions.h"

namespace serialglow::avr {

Cycle PinLog::note(const Peripherals& chip) {
    const PinDrive outputs = pinOutputs(chip);
    const Entry now{chip.now, pinLevels(chip, outputs), !hasAny(outputs.driven & ~outputs.high, pin("PD1"))};
    if (entries.empty() || entries.back().pins != now.pins || entries.back().txd != now.txd)
        entries.push_back(now);
    return std::max<Cycle>(1, pinsSteadyFor(chip, ~PinSet{0}));
}

} // namespace serialglow::avr
