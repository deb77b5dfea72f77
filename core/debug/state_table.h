#pragma once

#include "core/avr/chip.h"
#include "core/base/text.h"
#include "core/debug/data_use.h"
#include "core/diagnostics/symbolizer.h"

/// The chip's state as tables for the debugger, with the names from the program's source.
namespace serialglow {

struct MachineState {
    /// False if the value comes from a byte that was never written. I/O registers count as written, because a
    /// reset sets them.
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
        std::optional<Watchpoint> bytes{}; ///< The bytes whose value this cell shows.
        bool isWritten = true;
    };

    /// The first cell is the row's name. A row with only one cell is a heading.
    std::vector<Cell> cells;
    int depth = 0;                       ///< The row is a child of the last earlier row with a smaller depth.
    std::optional<std::uint16_t> code{}; ///< The instruction that the row is about.
};

using StateTable = std::vector<StateRow>;

/// A row with a name, the number in these bytes, and that number in other notations.
StateRow valueRow(const MachineState& state, const std::string& name, Watchpoint bytes);
/// Appends the register, with a child row for each bit field.
void appendIoRegister(StateTable& table, avr::Io address, std::uint8_t value, int depth);

/// SREG, then the registers that have a name, the pointers, and the other registers.
StateTable registerTable(const MachineState& state);
/// Each call and interrupt with the bytes that it has pushed, innermost first.
StateTable stackTable(const MachineState& state);
/// The labels in RAM, and C's global variables.
StateTable variableTable(const MachineState& state);
/// Eight bytes to a row, and the labels among them.
StateTable ramTable(const MachineState& state);
/// Each peripheral, under a heading that sums up its settings, such as "Timer1: CTC, /256, 1.000023 s".
StateTable ioTable(const MachineState& state);

/// "temp (r16) = 0x4D  01001101  77  'M'", for a word of the source that names a register, a variable or an
/// I/O register. Empty for any other word.
std::string valueOfName(const MachineState& state, std::string_view word);

} // namespace serialglow
