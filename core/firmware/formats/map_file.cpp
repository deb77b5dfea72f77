#include "core/firmware/formats/map_file.h"

#include "core/avr/cpu/control_flow.h"

#include <algorithm>
#include <memory>
#include <set>

namespace serialglow {
namespace {

std::set<unsigned> targetsOf(const Program& program, std::initializer_list<avr::Op> ops) {
    const auto flash = std::make_unique<const avr::Flash>(program.flash);
    std::set<unsigned> targets;
    for (const std::uint16_t address : avr::reachableFrom(*flash, avr::allVectors(), avr::Follow::Calls)) {
        if (std::ranges::count(ops, (*flash)[address].op) > 0)
            targets.insert((*flash)[address].k);
    }
    return targets;
}

} // namespace

MapFile::MapFile(LineSource& lines) {
    while (const auto line = lines.nextLine()) {
        const Words words = splitAt(*line, " \t");
        const auto hex = [&](std::size_t index) {
            return static_cast<unsigned>(parseInteger(words[index], 16).value_or(-1));
        };
        if (words.size() == 3 && (words[0] == "CSEG" || words[0] == "DSEG"))
            labels.push_back({std::string(words[1]), hex(2), words[0] == "CSEG" ? Space::Code : Space::Data});
        else if (words.size() == 3 && words[0] == "DEF")
            registerNames.push_back({std::string(words[1]),
                                     static_cast<unsigned>(parseInteger(words[2].substr(1)).value_or(-1))});
        else if (words.size() == 4 && words[1] == "L")
            labels.push_back({std::string(words[0]), hex(2), Space::Unknown});
    }
}

bool MapFile::fits(const Program& program) const {
    using enum avr::Op;
    std::set<unsigned> unnamed = targetsOf(program, {Rcall, Call, Rjmp, Jmp});
    const std::set<unsigned> called = targetsOf(program, {Rcall, Call});
    const std::size_t all = unnamed.size();
    for (const Label& label : labels) {
        if (label.space != Space::Data)
            unnamed.erase(label.address);
    }
    // Some jumps go to a macro's own labels, or to PC+2.
    return unnamed.size() * 4 <= all &&
           std::ranges::none_of(called, [&](unsigned target) { return unnamed.contains(target); });
}

void MapFile::addTo(Program& program) const {
    using enum avr::Op;
    const std::set<unsigned> targets = targetsOf(program, {Rcall, Call, Rjmp, Jmp, Brbs, Brbc});
    for (const auto& [name, address, space] : labels) {
        if (space == Space::Data)
            program.debug.variables.try_emplace(address, DebugInfo::Symbol{name});
        else if (space == Space::Code || targets.contains(address))
            program.debug.labels.try_emplace(address, DebugInfo::Symbol{name});
    }
    if (program.debug.registerNames.empty())
        program.debug.registerNames = registerNames;
    program.debug.language = DebugInfo::Language::Assembly;
}

} // namespace serialglow
