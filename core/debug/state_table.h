#pragma once

#include "core/avr/chip.h"
#include "core/base/text.h"
#include "core/debug/data_use.h"
#include "core/diagnostics/symbolizer.h"

/// The inside of a chip in its programmer's terms, as tables to show.
namespace serialglow {

struct MachineState {
    /// Not if it comes from a byte that was never written. The I/O registers have their values from the
    /// reset.
    bool isWritten(unsigned dataAddress) const;
    /// "seconds (r18)", "UDR" or "buffer+2 (0x0062)".
    std::string dataName(unsigned dataAddress) const;

    const avr::Chip& chip;
    const avr::ShadowMemory& shadow;
    const Symbolizer& symbolizer;
};

struct StateRow {
    struct Cell {
        std::string text;
        std::optional<Watchpoint> bytes{}; ///< Whose value it shows.
        bool isWritten = true;
    };

    /// The first is its name. One that is alone is a heading.
    std::vector<Cell> cells;
    int depth = 0;                       ///< It belongs to the last row that has a smaller one.
    std::optional<std::uint16_t> code{}; ///< The instruction that it is about.
};

using StateTable = std::vector<StateRow>;

/// A name, the number in these bytes, and that in other notations.
StateRow valueRow(const MachineState& state, const std::string& name, Watchpoint bytes);
/// With a row under it for each bit field.
void appendIoRegister(StateTable& table, avr::Io address, std::uint8_t value, int depth);

/// SREG, those that have a name, the pointers, and the rest.
StateTable registerTable(const MachineState& state);
/// From the present instruction out, each call and interrupt with what it has pushed.
StateTable stackTable(const MachineState& state);
/// The labels in RAM, and C's global variables.
StateTable variableTable(const MachineState& state);
/// Eight bytes to a row, and the labels among them.
StateTable ramTable(const MachineState& state);
/// Each unit under what its settings amount to, as in "Timer1: CTC, /256, 1.000023 s".
StateTable ioTable(const MachineState& state);

} // namespace serialglow
