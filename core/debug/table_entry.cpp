#include "core/debug/table_entry.h"

#include "core/avr/cpu/operands.h"

#include <algorithm>

namespace serialglow {
namespace {

/// The entries between the commas of `list`. Each is a view of the file's text.
Words entriesOf(const SourceWords& source, WordSpan list) {
    Words entries;
    std::size_t start = std::string::npos; // Of the entry that is being read.
    int depth = 0;
    for (const SourceWord& word : list.subspan(1)) {
        depth += word.text == "(" ? 1 : (word.text == ")" ? -1 : 0);
        if (depth == 0 && (word.text == "," || word.text == "{" || word.text == "}")) {
            start = std::string::npos;
            continue;
        }
        if (start == std::string::npos) {
            start = word.offset;
            entries.emplace_back();
        }
        entries.back() =
            std::string_view(source.text()).substr(start, word.offset + word.text.size() - start);
    }
    return entries;
}

/// Strings and characters are not among the words, so a list that has them cannot be counted.
bool hasQuotes(std::string_view text) {
    return text.find_first_of("\"'") != std::string_view::npos;
}

std::optional<TableEntry> entryAt(const DebugInfo& debug, std::uint32_t file, const Words& entries,
                                  std::size_t index) {
    if (index >= entries.size())
        return std::nullopt;
    const SourceWords& source = *debug.files[file].words;
    const std::string_view text = source.text();
    const std::string_view entry = entries[index];
    const auto start = static_cast<std::size_t>(entry.data() - text.data());
    const std::size_t lineStart = text.find_last_of("\r\n", start) + 1;
    return TableEntry{{file, std::ranges::find(source.all(), start, &SourceWord::offset)->line},
                      std::string(text.substr(lineStart, start - lineStart)),
                      std::string(entry.substr(0, entry.find_first_of("\r\n")))};
}

std::optional<TableEntry> entryInAssembly(const DebugInfo& debug, unsigned byteAddress) {
    const DebugInfo::Line line = debug.lineAt(byteAddress / 2);
    if (line.number == 0 || !debug.files[line.file].words)
        return std::nullopt;
    unsigned first = byteAddress / 2;
    while (first > 0 && debug.lineAt(first - 1) == line)
        --first;
    const SourceWords& source = *debug.files[line.file].words;
    const WordSpan words = source.ofLine(line.number);
    const auto directive = std::ranges::find_if(
        words, [](const SourceWord& word) { return sameWord(word.text, "db") || sameWord(word.text, "dw"); });
    if (directive == words.end())
        return std::nullopt;
    const std::string_view rest = std::string_view(source.text()).substr(directive->offset);
    if (hasQuotes(rest.substr(0, rest.find_first_of(";\r\n"))))
        return std::nullopt;
    const unsigned bytesPerEntry = sameWord(directive->text, "db") ? 1 : 2;
    return entryAt(debug, line.file, entriesOf(source, {directive, words.end()}),
                   (byteAddress - 2 * first) / bytesPerEntry);
}

/// The parts of `NAME[...] = {...};`.
struct ArrayDefinition {
    WordSpan length; ///< Between the first brackets.
    WordSpan list;   ///< From `{` up to `;`.
};

/// Empty unless there is exactly one such definition.
std::optional<ArrayDefinition> definitionOf(WordSpan words, std::string_view name) {
    std::optional<ArrayDefinition> found;
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (word->text != name || word + 1 == words.end() || word[1].text != "[")
            continue;
        const auto end = std::ranges::find(word, words.end(), ";", &SourceWord::text);
        const auto equals = std::ranges::find(word, end, "=", &SourceWord::text);
        if (end - equals < 2 || equals[1].text != "{")
            continue;
        if (found)
            return std::nullopt;
        found = {{word + 2, std::ranges::find(word, equals, "]", &SourceWord::text)}, {equals + 1, end}};
    }
    return found;
}

/// Whether `count` entries give every element its value. C lets a list leave out the last ones.
bool isComplete(const ArrayDefinition& array, std::size_t count, unsigned sizeInBytes) {
    const bool isLengthOfList = array.length.empty() || (array.length.size() == 1 &&
                                                         array.length.front().text == std::to_string(count));
    const bool hasInnerLists = mentions(array.list.subspan(1), "{");
    const bool fitsTheSize = count > 0 && sizeInBytes % count == 0 && sizeInBytes / count <= 4;
    return fitsTheSize && (count == sizeInBytes || (isLengthOfList && !hasInnerLists));
}

std::optional<TableEntry> entryInC(const DebugInfo& debug,
                                   const std::map<unsigned, DebugInfo::Symbol>& symbols, unsigned address) {
    const auto behind = symbols.upper_bound(address);
    if (behind == symbols.begin())
        return std::nullopt;
    const auto& [start, symbol] = *std::prev(behind);
    for (std::uint32_t file = 0; file < debug.files.size(); ++file) {
        const SourceWords* source = debug.files[file].words.get();
        const auto array = source != nullptr ? definitionOf(source->all(), symbol.name) : std::nullopt;
        if (!array)
            continue;
        const WordSpan list = array->list;
        const std::string_view text =
            std::string_view(source->text())
                .substr(list.front().offset, list.back().offset - list.front().offset);
        const Words entries = entriesOf(*source, list);
        if (mentions(list, "=") || mentions(list, "#") || hasQuotes(text) || address - start >= symbol.size ||
            !isComplete(*array, entries.size(), symbol.size))
            return std::nullopt;
        return entryAt(debug, file, entries, (address - start) / (symbol.size / entries.size()));
    }
    return std::nullopt;
}

} // namespace

std::optional<TableEntry> loadedTableEntry(const MachineState& state) {
    const DebugInfo& debug = state.symbolizer.debug();
    const avr::Cpu& cpu = state.chip.cpu();
    const avr::Instruction& present = state.chip.flash()[cpu.pc];
    if (avr::isLpm(present)) {
        const unsigned address = cpu.pair(avr::pointerZ) % (2U * avr::flashWords);
        return state.symbolizer.isC() ? entryInC(debug, debug.tables, address)
                                      : entryInAssembly(debug, address);
    }
    const avr::MemoryUse use = memoryUseOf(present, cpu);
    return state.symbolizer.isC() && use.reads && use.size == 1
               ? entryInC(debug, debug.variables, use.address)
               : std::nullopt;
}

} // namespace serialglow
