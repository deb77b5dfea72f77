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
        Space space; ///< avra does not say.
    };

    /// Passes over what it does not know.
    explicit MapFile(LineSource& lines);

    /// A map has no code to compare, but one of another build misses the places that `program` jumps to.
    bool fits(const Program& program) const;
    /// A label of unknown space is taken for code if the program jumps to it.
    void addTo(Program& program) const;

    std::vector<Label> labels;
    std::vector<DebugInfo::RegisterName> registerNames;
};

} // namespace serialglow
