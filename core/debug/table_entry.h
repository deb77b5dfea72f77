#pragma once

#include "core/debug/state_table.h"

namespace serialglow {

/// The text of one entry in a table's definition.
struct TableEntry {
    bool operator==(const TableEntry&) const = default;

    DebugInfo::Line line;
    std::string textBefore; ///< From the start of its line.
    std::string text;
};

/// The entry that the present instruction loads. It may be in a `.db` or a `.dw`, or in the initialiser of a
/// C array. Empty if there is none, or if the source leaves any doubt.
std::optional<TableEntry> loadedTableEntry(const MachineState& state);

} // namespace serialglow
