#pragma once

#include "core/avr/cpu/interpreter.h"

#include <memory>
#include <span>

namespace serialglow::avr {

class Traps;
class IdleSkipper;

/// An ATmega32. It is a plain value: a copy is a snapshot, and two are equal when they would do the same.
/// How its time is cut into runs, and whether waits are skipped, makes no difference to its state.
class Chip {
public:
    struct RunOptions {
        IdleSkipper* skipper = nullptr; ///< Without one, every instruction is executed.
        bool stopsAtTxdEdge = false;
        bool stopsAtLedChange = false;
        Observer* observer = nullptr;
        Traps* traps = nullptr;
        PinLog* pins = nullptr;
    };

    /// At the first instruction after power-on, with zeros in its registers and RAM.
    Chip(const FlashBytes& flash, const EepromCells& eeprom, std::uint32_t cpuHz, PinDrive outside = {});

    /// Gives the registers and RAM the arbitrary contents that they have on a chip.
    void fillWithNoise(std::uint64_t seed);
    /// The RESET pin. RAM, the registers and the EEPROM keep their contents.
    void reset();
    void drivePins(PinDrive outside);
    /// The level at RXD flips at `time`, or as soon after it as is still possible.
    void flipRxdAt(Cycle time) { peripherals_.rxd.flipAt(std::max(time, cycle() + 1)); }
    void silenceRxd() { peripherals_.rxd = {}; }

    // For a debugger. No time passes.
    /// As a store would. An I/O register takes it as from the program.
    void poke(std::uint16_t dataAddress, std::uint8_t value);
    void pokeEeprom(std::uint16_t address, std::uint8_t value) {
        peripherals_.eepromCells.at(address) = value;
    }
    void setPc(std::uint16_t wordAddress) { cpu_.pc = wordAddress % flashWords; }

    /// To the end of the instruction that is under way at `limit`, or that causes a new incident. Gives the
    /// cycle until which the program is then known to do nothing but wait, which may be in the past.
    Cycle runUntil(Cycle limit, RunOptions options);
    void step() { runUntil(cycle() + 1, {}); }

    std::vector<CpuEvent> takeCpuEvents() { return cpuEvents_.take(); }
    std::span<const Cycle> txdEdges() const { return peripherals_.txd.edges(); }
    void forgetTxdEdges() { peripherals_.txd.forgetEdges(); }

    Cycle cycle() const { return cpu_.cycle; }
    const Flash& flash() const { return *flash_; }
    const Cpu& cpu() const { return cpu_; }
    const Peripherals& peripherals() const { return peripherals_; }
    /// What a load would give, without its effects.
    std::uint8_t peek(Io address) const;
    std::uint8_t peekData(std::uint16_t dataAddress) const {
        return isIo(dataAddress) ? peek(static_cast<Io>(dataAddress - ioStart)) : cpu_.data.at(dataAddress);
    }

    bool operator==(const Chip& other) const {
        return cpu_ == other.cpu_ && peripherals_ == other.peripherals_ && cpuEvents_ == other.cpuEvents_ &&
               (flash_ == other.flash_ || *flash_ == *other.flash_);
    }

private:
    void restart(ResetCause cause);
    void fallAsleep(Bus& bus, std::uint16_t instruction);
    void wake(Bus& bus);
    void setMode(Bus& bus, PowerMode mode);
    void takeInterrupt(const Machine& machine);
    void proceed(const Machine& machine, const RunOptions& options);
    bool mayPassTrap(Bus& bus, Traps& traps, bool isInterrupt) const;

    std::shared_ptr<const Flash> flash_;
    Cpu cpu_;
    Peripherals peripherals_;
    CpuEventLog cpuEvents_;
};

} // namespace serialglow::avr
