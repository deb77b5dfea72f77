#include "core/firmware/assembler/source_names.h"

#include "core/firmware/assembler/lexer.h"

namespace serialglow::assembly {

void addNamesFrom(std::string_view source, std::uint32_t file, bool withLabels, DebugInfo& debug) {
    std::map<std::uint32_t, unsigned> addresses; // By line.
    for (unsigned address = 0; address < debug.lines.size(); ++address) {
        if (debug.lines[address].file == file && debug.lines[address].number != 0)
            addresses.try_emplace(debug.lines[address].number, address);
    }
    bool inMacro = false;
    bool inCode = true;
    for (const auto& [number, lexemes] : splitLines(source)) {
        LexemeSpan line = lexemes;
        const auto next = addresses.lower_bound(number);
        for (const std::string& label : takeLabels(line)) {
            if (withLabels && inCode && !inMacro && next != addresses.end())
                debug.labels.try_emplace(next->second, DebugInfo::Symbol{label});
        }
        const std::string verb = line.empty() ? "" : lowerCase(line[0].text);
        inMacro = verb == ".macro" || (inMacro && !verb.starts_with(".endm"));
        inCode = verb == ".cseg" || (inCode && verb != ".dseg" && verb != ".eseg");
        if (next != addresses.end() && (verb == ".db" || verb == ".dw")) {
            for (unsigned word = next->second;
                 debug.lineAt(word) == DebugInfo::Line{file, static_cast<std::uint32_t>(number)}; ++word)
                debug.tableWords.insert(word);
        }
        if (verb != ".def" || line.size() != 4 || !lowerCase(line[3].text).starts_with('r'))
            continue;
        if (const auto which = parseInteger(line[3].text.substr(1)))
            debug.registerNames.push_back(
                {line[1].text, static_cast<unsigned>(*which), next == addresses.end() ? 0 : next->second});
    }
}

} // namespace serialglow::assembly
