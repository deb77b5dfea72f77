#include "core/avr/idle_skip/idle_skipper.h"
#include "core/diagnostics/diagnostics.h"

#include <cstdlib>

using namespace serialglow;
using namespace serialglow::avr;

/// The input is the program. Skipping its waits and looking for its mistakes must leave the chip as it would
/// be.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    // ldi r16, 8; out SPH, r16
    FlashBytes flash{0x08, 0xE0, 0x0E, 0xBF};
    const auto end = std::copy_n(data, std::min<std::size_t>(size, 512), flash.begin() + 4);
    std::fill(end, flash.end(), 0xFF);
    Chip plain(flash, {}, 100'000);
    Chip skipping = plain;
    IdleSkipper skipper;
    const auto diagnostics = std::make_unique<Diagnostics>(skipping, Program(), Crystal{100'000, {}});
    for (Cycle limit = 3000; limit <= 9000; limit += 3000) {
        while (plain.cycle() < limit)
            plain.runUntil(limit, {});
        while (skipping.cycle() < limit) {
            skipping.runUntil(limit, {.skipper = &skipper, .observer = diagnostics.get()});
            for (const CpuEvent& cpuEvent : Chip(skipping).takeCpuEvents())
                diagnostics->onCpuEvent(cpuEvent);
        }
        diagnostics->onSwitch({}, pin("PA0"), true, std::array<Duration, 2>{1ms, 2ms}, {});
        diagnostics->check(Instant(1s * (limit / 1000)));
        if (skipping != plain)
            std::abort();
        for (Chip* chip : {&plain, &skipping}) {
            chip->drivePins({~PinSet{0}, limit == 3000 ? ~PinSet{0} : 0});
            for (const Cycle delay : {10, 50, 100, 400})
                chip->flipRxdAt(limit + delay);
        }
    }
    return 0;
}
