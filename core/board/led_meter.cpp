#include "core/board/led_meter.h"

#include <algorithm>

namespace serialglow {

LedMeter::LedMeter(std::uint32_t cpuHz) : persistence_(avr::cyclesInMicroseconds(40'000, cpuHz)) {}

const LedLevels& LedMeter::restart(const avr::PinLowTimes& lowTimes, std::uint8_t lit, avr::Cycle now) {
    readings_ = {{now, lowTimes.totalsAt(now)}};
    for (std::size_t led = 0; led < levels_.size(); ++led)
        levels_[led] = (lit >> led & 1) != 0 ? 100 : 0;
    isSteady_ = false;
    return levels_;
}

const LedLevels& LedMeter::read(const avr::PinLowTimes& lowTimes, avr::Cycle now) {
    if (now == readings_.back().cycle)
        return levels_;
    readings_.push_back({now, lowTimes.totalsAt(now)});
    while (readings_[1].cycle + persistence_ <= now)
        readings_.pop_front();
    const Reading& first = readings_.front();
    const avr::Cycle span = now - first.cycle;
    isSteady_ = true;
    for (std::size_t led = 0; led < levels_.size(); ++led) {
        const avr::Cycle lit = readings_.back().totals[led] - first.totals[led];
        // A glow of one part in a thousand still shows.
        levels_[led] = static_cast<std::uint8_t>(
            std::max<avr::Cycle>((100 * lit + span / 2) / span, 1000 * lit >= span ? 1 : 0));
        isSteady_ = isSteady_ && lit == (lowTimes.isLow(static_cast<int>(led)) ? span : 0);
    }
    return levels_;
}

} // namespace serialglow
