#include "core/firmware/formats/dwarf_unit.h"
#include "core/firmware/formats/line_tables.h"

namespace serialglow {
namespace dwarf {
namespace {

enum Tag : std::uint8_t { CompileUnit = 0x11, InlinedSubroutine = 0x1D };
enum Attribute : std::uint8_t { LineTable = 0x10, LowPc, HighPc, Ranges = 0x55, CallFile = 0x58, CallLine };

struct Abbreviation {
    struct Field {
        std::uint64_t attribute;
        std::uint64_t form;
        std::uint64_t constant; ///< Of the form that has its value here.
    };

    std::uint64_t tag = 0;
    std::vector<Field> fields;
};

using Entry = std::map<std::uint64_t, Value>;
using AddressRanges = std::vector<std::pair<std::uint64_t, std::uint64_t>>;

/// Gives the code that the library's headers put inline the line of the call.
class InlineCalls {
public:
    InlineCalls(const ElfFile& elf, const Sections& sections, DebugInfo& debug)
        : sections_(sections), abbreviations_(elf.section(".debug_abbrev")),
          ranges_(elf.section(".debug_ranges")), rangeLists_(elf.section(".debug_rnglists")), debug_(debug) {}

    void readUnit(ByteReader& section, const std::map<std::uint64_t, FileIndices>& filesByTable) {
        Unit unit(section, sections_);
        if (unit.version >= 5)
            unit.addressSize = unit.take(2)[1];
        const auto abbreviations = readAbbreviations(abbreviations_.at(unit.littleEndian(4)));
        if (unit.version < 5)
            unit.addressSize = unit.byte();
        const FileIndices* files = nullptr;
        std::uint64_t base = 0;
        while (!unit.atEnd()) {
            const auto found = abbreviations.find(unit.variable());
            if (found == abbreviations.end())
                continue; // The end of a list of children.
            Entry entry = readEntry(unit, found->second);
            if (found->second.tag == CompileUnit) {
                const auto table = filesByTable.find(entry[LineTable].number);
                files = table == filesByTable.end() ? nullptr : &table->second;
                base = entry[LowPc].number;
            } else if (found->second.tag == InlinedSubroutine && files != nullptr &&
                       entry[CallFile].number < files->size()) {
                if (const std::optional<std::uint32_t> file = (*files)[entry[CallFile].number])
                    calls_.emplace_back(
                        rangesOf(entry, unit, base),
                        DebugInfo::Line{*file, static_cast<std::uint32_t>(entry[CallLine].number)});
            }
        }
        // An inner call comes after the one that it is in, and is nearer to the cause.
        for (; !calls_.empty(); calls_.pop_back())
            fillGaps(calls_.back().first, calls_.back().second);
    }

private:
    std::map<std::uint64_t, Abbreviation> readAbbreviations(ByteReader table) {
        constexpr int implicitConstant = 0x21;
        std::map<std::uint64_t, Abbreviation> all;
        for (std::uint64_t code = table.variable(); code != 0; code = table.variable()) {
            Abbreviation& abbreviation = all[code] = {table.variable(), {}};
            table.byte(); // Whether it has children.
            for (bool more = true; more; debug_.countWork(1)) {
                const std::uint64_t attribute = table.variable();
                const std::uint64_t form = table.variable();
                more = attribute != 0;
                if (more)
                    abbreviation.fields.push_back(
                        {attribute, form, form == implicitConstant ? table.variable(true) : 0});
            }
        }
        return all;
    }

    Entry readEntry(Unit& unit, const Abbreviation& abbreviation) {
        debug_.countWork(abbreviation.fields.size());
        Entry entry;
        for (const auto& [attribute, form, constant] : abbreviation.fields)
            (entry[attribute] = unit.value(form)).number += constant;
        return entry;
    }

    AddressRanges rangesOf(Entry& entry, const Unit& unit, std::uint64_t base) {
        enum Kind : std::uint8_t { OffsetPair = 4, BaseAddress, StartEnd, StartLength };
        if (!entry.contains(Ranges)) {
            const std::uint64_t low = entry[LowPc].number;
            return {{low, entry[HighPc].number + (entry[HighPc].isAddress ? 0 : low)}};
        }
        AddressRanges ranges;
        ByteReader list = (unit.version < 5 ? ranges_ : rangeLists_).at(entry[Ranges].number);
        const auto address = [&] { return list.littleEndian(unit.addressSize); };
        for (;; debug_.countWork(1)) {
            if (unit.version < 5) {
                const std::uint64_t begin = address();
                const std::uint64_t end = address();
                if (begin == 0 && end == 0)
                    return ranges;
                ranges.emplace_back(base + begin, base + end);
            } else if (const int kind = list.byte(); kind == BaseAddress) {
                base = address();
            } else if (kind == OffsetPair) {
                const std::uint64_t begin = base + list.variable();
                ranges.emplace_back(begin, base + list.variable());
            } else if (kind == StartEnd || kind == StartLength) {
                const std::uint64_t begin = address();
                ranges.emplace_back(begin, kind == StartEnd ? address() : begin + list.variable());
            } else {
                return ranges;
            }
        }
    }

    void fillGaps(const AddressRanges& ranges, DebugInfo::Line line) {
        for (const auto& [begin, end] : ranges) {
            for (std::uint64_t word = begin / 2;
                 begin != 0 && word < std::min<std::uint64_t>(end / 2, debug_.lines.size()); ++word) {
                debug_.countWork(1);
                if (debug_.lines[word].number == 0)
                    debug_.lines[word] = line;
            }
        }
    }

    const Sections& sections_;
    ByteReader abbreviations_;
    ByteReader ranges_;
    ByteReader rangeLists_;
    DebugInfo& debug_;
    std::vector<std::pair<AddressRanges, DebugInfo::Line>> calls_;
};

} // namespace
} // namespace dwarf

void readDwarf(const ElfFile& elf, DebugInfo& debug) {
    const dwarf::Sections sections(elf);
    std::map<std::uint64_t, dwarf::FileIndices> filesByTable;
    for (ByteReader tables = sections.lines; !tables.atEnd();) {
        const std::uint64_t offset = sections.lines.size() - tables.size();
        filesByTable[offset] = dwarf::readLineTable(tables, sections, debug);
    }
    dwarf::InlineCalls calls(elf, sections, debug);
    for (ByteReader units = elf.section(".debug_info"); !units.atEnd();)
        calls.readUnit(units, filesByTable);
}

} // namespace serialglow
