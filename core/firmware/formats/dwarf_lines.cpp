#include "core/firmware/formats/dwarf_unit.h"

#include <utility>

namespace serialglow::dwarf {
namespace {

struct PathEntry {
    std::string name;
    std::uint64_t folder = 0;
};

/// The table of folders or that of files. Before version 5 it counts from 1.
std::vector<PathEntry> readPaths(Unit& unit, bool ofFiles) {
    std::vector<PathEntry> entries;
    if (unit.version < 5) {
        entries.emplace_back();
        for (std::string name = unit.text(); !name.empty() && entries.size() <= DebugInfo::mostFiles;
             name = unit.text()) {
            entries.push_back({name, ofFiles ? unit.variable() : 0});
            for (int timeAndSize = 0; ofFiles && timeAndSize < 2; ++timeAndSize)
                unit.variable();
        }
        return entries;
    }
    constexpr int path = 1, folderIndex = 2;
    std::vector<std::pair<std::uint64_t, std::uint64_t>> columns(unit.byte());
    for (auto& [content, form] : columns) {
        content = unit.variable();
        form = unit.variable();
    }
    entries.resize(std::min<std::uint64_t>({unit.variable(), unit.size(), DebugInfo::mostFiles}));
    for (PathEntry& entry : entries) {
        for (const auto& [content, form] : columns) {
            Value value = unit.value(form);
            if (content == path)
                entry.name = std::move(value.text);
            else if (content == folderIndex)
                entry.folder = value.number;
        }
    }
    return entries;
}

FileIndices readFiles(Unit& unit, DebugInfo& debug) {
    const std::vector<PathEntry> folders = readPaths(unit, false);
    FileIndices indices;
    for (const auto& [name, folder] : readPaths(unit, true)) {
        const bool hasFolder =
            folder < folders.size() && !folders[folder].name.empty() && !name.starts_with('/');
        const std::string path = hasFolder ? folders[folder].name + "/" + name : name;
        indices.push_back(name.empty() || isLibraryFile(path) ? std::nullopt
                                                              : std::optional(debug.indexOfFile(path)));
    }
    return indices;
}

/// The state machine of section 6.2.
class LineMachine {
public:
    LineMachine(const FileIndices& files, DebugInfo& debug) : files_(files), debug_(debug) {}

    void addRow() {
        // The linker leaves the functions that it dropped at address 0, where a C program has its vectors.
        if (!std::exchange(started_, true))
            dropped_ = address == 0 && !debug_.labels.contains(0);
        else if (row_ && !dropped_)
            debug_.setLines(rowAddress_ / 2, address / 2, *row_);
        rowAddress_ = address;
        const std::optional<std::uint32_t> index = file < files_.size() ? files_[file] : std::nullopt;
        row_ =
            index ? std::optional(DebugInfo::Line{*index, static_cast<std::uint32_t>(line)}) : std::nullopt;
    }

    void endSequence() {
        addRow();
        started_ = false;
        address = 0;
        file = line = 1;
    }

    std::uint64_t address = 0;
    std::uint64_t file = 1;
    std::uint64_t line = 1;

private:
    const FileIndices& files_;
    DebugInfo& debug_;
    bool started_ = false;
    bool dropped_ = false;
    std::uint64_t rowAddress_ = 0;
    std::optional<DebugInfo::Line> row_;
};

} // namespace

FileIndices readLineTable(ByteReader& section, const Sections& sections, DebugInfo& debug) {
    enum Opcode : std::uint8_t {
        Extended,
        Copy,
        AdvancePc,
        AdvanceLine,
        SetFile,
        ConstAddPc = 8,
        FixedAdvancePc
    };
    enum ExtendedOpcode : std::uint8_t { EndSequence = 1, SetAddress };
    Unit unit(section, sections);
    unit.take(unit.version >= 5 ? 2 : 0); // The sizes of an address and a segment.
    const std::uint64_t headerSize = unit.littleEndian(4);
    ByteReader program = unit.at(headerSize);
    const std::uint64_t instructionSize = unit.byte();
    unit.take(unit.version >= 4 ? 2 : 1); // Operations in an instruction, and is_stmt.
    const int lineBase = (unit.byte() ^ 0x80) - 0x80;
    const int lineRange = std::max<int>(unit.byte(), 1);
    const int firstSpecial = std::max<int>(unit.byte(), 1);
    const ByteSpan operandCounts = unit.take(firstSpecial - 1);
    FileIndices files = readFiles(unit, debug);

    for (LineMachine machine(files, debug); !program.atEnd();) {
        const int opcode = program.byte();
        if (opcode >= firstSpecial) {
            machine.address += (opcode - firstSpecial) / lineRange * instructionSize;
            machine.line += lineBase + (opcode - firstSpecial) % lineRange;
            machine.addRow();
        } else if (opcode == Extended) {
            ByteReader extended(program.take(program.variable()));
            if (const int which = extended.byte(); which == EndSequence)
                machine.endSequence();
            else if (which == SetAddress)
                machine.address = extended.littleEndian(extended.size());
        } else if (opcode == Copy) {
            machine.addRow();
        } else if (opcode == AdvancePc || opcode == ConstAddPc) {
            machine.address += instructionSize *
                               (opcode == AdvancePc ? program.variable() : (255 - firstSpecial) / lineRange);
        } else if (opcode == FixedAdvancePc) {
            machine.address += program.littleEndian(2);
        } else if (opcode == AdvanceLine) {
            machine.line += program.variable(true);
        } else if (opcode == SetFile) {
            machine.file = program.variable();
        } else {
            for (int operand = 0; operand < operandCounts[opcode - 1]; ++operand)
                program.variable();
        }
    }
    return files;
}

} // namespace serialglow::dwarf
