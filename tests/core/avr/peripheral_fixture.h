#pragma once

#include "core/avr/cpu/bus.h"
#include "core/avr/peripherals/alternate_functions.h"
#include "core/avr/peripherals/io_memory.h"
#include "tests/support/suite.h"

namespace serialglow::test {

using avr::bits;
using avr::Cycle;
using avr::pin;

/// The peripherals without a CPU. Registers go by their names, and only `wait` takes time.
class PeripheralFixture {
public:
    explicit PeripheralFixture(std::uint32_t cpuHz = 1'000'000) {
        chip.cpuHz = cpuHz;
        chip.eepromCells.fill(0xFF);
        chip.reset(avr::ResetCause::PowerOn);
    }

    /// Returns the cycles for which the CPU is halted.
    Cycle write(std::string_view name, unsigned value) {
        return bus().write(avr::registerNamed(name), avr::lowByte(value), chip.now, 0);
    }
    int read(std::string_view name) { return bus().read(avr::registerNamed(name), chip.now, 0xFF); }
    bool has(std::string_view name, unsigned mask) { return avr::hasAll(read(name), mask); }

    void writeWord(const std::string& name, unsigned value) {
        write(name + "H", value >> 8);
        write(name + "L", value);
    }
    int readWord(const std::string& name) {
        const int low = read(name + "L");
        return low + 256 * read(name + "H");
    }

    void wait(Cycle cycles) { bus().advanceTo(chip.now + cycles); }
    /// The cycles until `done`, tried after each; -1 if it takes more than `limit`.
    int waitUntil(const std::function<bool()>& done, int limit = 5000) {
        for (int cycles = 0; cycles <= limit; ++cycles, wait(1)) {
            if (done())
                return cycles;
        }
        return -1;
    }
    int waitFor(std::string_view name, unsigned mask, int limit = 5000) {
        return waitUntil([&] { return has(name, mask); }, limit);
    }

    void drive(avr::PinSet pins, bool high) {
        const avr::PinSet before = synchronisedLevels(chip);
        chip.outside = {chip.outside.driven | pins, (chip.outside.high & ~pins) | avr::onlyIf(high, pins)};
        chip.noteChange(before);
    }
    bool isHigh(avr::PinSet pad) const { return avr::hasAny(pinLevels(chip), pad); }
    /// The pin's level now and after each of the next steps, as in "0011".
    QString waveform(avr::PinSet pad, int samples, Cycle step = 1) {
        QString levels;
        for (int sample = 0; sample < samples; ++sample, wait(step))
            levels += isHigh(pad) ? '1' : '0';
        return levels;
    }

    bool requests(avr::Vector vector) const {
        return avr::hasAny(requestedInterrupts(chip), 1U << static_cast<unsigned>(vector));
    }

    avr::Peripherals chip;
    avr::CpuEventLog cpuEvents;

private:
    avr::Bus bus() { return {chip, cpuEvents, avr::never, {}}; }
};

} // namespace serialglow::test
