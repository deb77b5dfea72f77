#pragma once

#include "core/avr/cpu/interpreter.h"

#include <memory>
#include <span>

namespace serialglow::avr {

class Traps;
class IdleSkipper;

/// An ATmega32.
///
/// A Chip is a plain value: a copy is a snapshot, and two chips are equal if they would behave the same. The
/// state does not depend on how time is divided into runs, or on whether idle loops are skipped.
///
/// The parts are in three folders, each of which uses only the ones before it:
/// - peripherals/ has one class for each chapter of the datasheet. They are not clocked cycle by cycle. They
///   advance by many cycles at once when the CPU accesses them, or when an event is due.
/// - cpu/ has the interpreter, which runs decoded instructions up to the next event, and the Bus that
///   connects it to the peripherals.
/// - idle_skip/ jumps over loops that only wait.
class Chip {
public:
    struct RunOptions {
        IdleSkipper* skipper = nullptr; ///< If this is null, every instruction is executed.
        bool stopsAtTxdEdge = false;
        bool stopsAtLedChange = false;
        Observer* observer = nullptr;
        Traps* traps = nullptr;
        PinLog* pins = nullptr;
    };

    /// The chip starts at the first instruction after power-on, with zeros in its registers and RAM.
    Chip(const FlashBytes& flash, const EepromCells& eeprom, std::uint32_t cpuHz, PinDrive outside = {});

    /// Fills the registers and RAM with random values, as a real chip has after power-on.
    void fillWithNoise(std::uint64_t seed);
    /// Acts like the RESET pin. RAM, the registers and the EEPROM keep their contents.
    void reset();
    /// See `Flash::mark`. Call this only before the chip runs or is copied.
    void markInstruction(std::uint16_t wordAddress) { flash_->mark(wordAddress); }
    void drivePins(PinDrive outside);
    /// The level at RXD flips at `time`, or as soon after it as is still possible.
    void flipRxdAt(Cycle time) { peripherals_.rxd.flipAt(std::max(time, cycle() + 1)); }
    void silenceRxd() { peripherals_.rxd = {}; }

    // These three functions are for a debugger. They take no simulated time.
    /// Writes one byte as a store instruction would, with the same effects on an I/O register.
    void poke(std::uint16_t dataAddress, std::uint8_t value);
    void pokeEeprom(std::uint16_t address, std::uint8_t value) {
        peripherals_.eepromCells.at(address) = value;
    }
    void setPc(std::uint16_t wordAddress) { cpu_.pc = wordAddress % flashWords; }

    /// A copy that can run on from `now`. An Observer's hooks need this, because a run keeps its position
    /// outside the chip.
    Chip copyAt(CpuPosition now) const;
    /// Enters the vector at once, whether or not its interrupt is requested. This is for trials on a copy.
    void forceInterrupt(Vector vector);

    /// Runs to the end of the instruction that is executing at `limit`. A new CpuEvent ends the run earlier.
    /// Returns the cycle until which the program is known to be idle. That cycle may be in the past.
    Cycle runUntil(Cycle limit, RunOptions options);
    void step() { runUntil(cycle() + 1, {}); }

    std::vector<CpuEvent> takeCpuEvents() { return cpuEvents_.take(); }
    std::span<const Cycle> txdEdges() const { return peripherals_.txd.edges(); }
    void forgetTxdEdges() { peripherals_.txd.forgetEdges(); }

    Cycle cycle() const { return cpu_.cycle; }
    const Flash& flash() const { return *flash_; }
    const Cpu& cpu() const { return cpu_; }
    const Peripherals& peripherals() const { return peripherals_; }
    /// Returns what a load would read, without the side effects of a load.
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

    std::shared_ptr<Flash> flash_;
    Cpu cpu_;
    Peripherals peripherals_;
    CpuEventLog cpuEvents_;
};

} // namespace serialglow::avr
