#pragma once

#include "core/base/line_source.h"
#include "core/firmware/program.h"

namespace serialglow {

/// The names in the .map file of Atmel's assembler or of avra.
struct MapFile {
    enum class Space : std::uint8_t { Code, Data, Unknown };

    struct Label {
        std::string name;
        unsigned address;
        Space space; ///< Unknown in avra's map files.
    };

    /// Skips the lines that it does not understand.
    explicit MapFile(LineSource& lines);

    /// Whether the map is from the same build as `program`. A map has no code to compare, so this checks that
    /// its labels are where the program jumps to.
    bool fits(const Program& program) const;
    /// A label of unknown space is taken for code if the program jumps to it.
    void addTo(Program& program) const;

    std::vector<Label> labels;
    std::vector<DebugInfo::RegisterName> registerNames;
};

} // namespace serialglow
