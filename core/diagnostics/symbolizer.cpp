#include "core/diagnostics/symbolizer.h"

#include "core/diagnostics/start_up_code.h"

namespace serialglow {
namespace {

/// The last at or before `address`, unless that is known to end sooner. `bytes` are those of one address.
const std::pair<const unsigned, DebugInfo::Symbol>*
symbolAround(const std::map<unsigned, DebugInfo::Symbol>& symbols, unsigned address, unsigned bytes) {
    const auto after = symbols.upper_bound(address);
    if (after == symbols.begin())
        return nullptr;
    const auto& found = *std::prev(after);
    return found.second.size == 0 || (address - found.first) * bytes < found.second.size ? &found : nullptr;
}

} // namespace

Symbolizer::Symbolizer(DebugInfo debug, const avr::Flash& flash)
    : debug_(std::move(debug)), flash_(flash),
      isC_(debug_.language == DebugInfo::Language::Unknown ? StartUpCode::of(flash).has_value()
                                                           : debug_.language == DebugInfo::Language::C) {}

std::optional<SourceLine> Symbolizer::lineAt(unsigned address) const {
    const DebugInfo::Line line = debug_.lineAt(address);
    return line.number == 0 ? std::nullopt
                            : std::optional(SourceLine{debug_.files[line.file].name, line.number});
}

bool Symbolizer::isSameLine(unsigned address, unsigned other) const {
    return address == other ||
           (debug_.lineAt(address).number != 0 && debug_.lineAt(address) == debug_.lineAt(other));
}

std::string Symbolizer::placeOf(unsigned address) const {
    const std::optional<SourceLine> line = lineAt(address);
    return line ? line->text() : addressText(address);
}

std::string Symbolizer::addressText(unsigned address) {
    return "address " + avr::addressText(2 * address) + " (word address " + avr::addressText(address) + ")";
}

std::string Symbolizer::instructionSentence(unsigned address) const {
    const std::string label = labelAround(address);
    return "The instruction at " + addressText(address) + (label.empty() ? "" : ", in " + label + ",") +
           " is: " + avr::disassemble(flash_, address) + ".";
}

const SourceWords* Symbolizer::sourceOf(unsigned address) const {
    const DebugInfo::Line line = debug_.lineAt(address);
    return line.number == 0 ? nullptr : debug_.files[line.file].words.get();
}

WordSpan Symbolizer::wordsAt(unsigned address) const {
    const SourceWords* source = sourceOf(address);
    return source != nullptr ? source->ofLine(debug_.lineAt(address).number) : WordSpan();
}

bool Symbolizer::namesRegister(unsigned address, unsigned ioAddress) const {
    return ioAddress < avr::registers.size() &&
           (mentions(wordsAt(address), avr::registers[ioAddress].name) ||
            (static_cast<avr::Io>(ioAddress) == avr::io("UCSRC") && mentions(wordsAt(address), "UBRRH")));
}

const std::pair<const unsigned, DebugInfo::Symbol>* Symbolizer::variableAround(unsigned dataAddress) const {
    constexpr unsigned longestGuess = 256; // A label from a .map file has no size.
    const auto* variable = symbolAround(debug_.variables, dataAddress, 1);
    return variable != nullptr && variable->second.size == 0 && dataAddress - variable->first >= longestGuess
               ? nullptr
               : variable;
}

std::string Symbolizer::labelAround(unsigned address) const {
    const auto* label = flash_.isErased(address) ? nullptr : symbolAround(debug_.labels, address, 2);
    return label == nullptr ? "" : label->second.name;
}

std::string Symbolizer::flashName(unsigned byteAddress) const {
    const unsigned address = byteAddress / 2;
    const auto* label = flash_.isErased(address) ? nullptr : symbolAround(debug_.labels, address, 2);
    if (label == nullptr)
        return {};
    const unsigned offset = byteAddress - 2 * label->first;
    return label->second.name + (offset == 0 ? "" : "+" + std::to_string(offset));
}

std::string Symbolizer::codeName(unsigned address) const {
    const auto label = debug_.labels.find(address);
    return label != debug_.labels.end() ? label->second.name : "the code at " + placeOf(address);
}

std::string Symbolizer::registerName(unsigned number, unsigned address) const {
    const auto isPointerHalf = [](const std::string& name) {
        return name.size() == 2 && name[0] >= 'X' && name[0] <= 'Z';
    };
    const DebugInfo::RegisterName* best = nullptr;
    for (const DebugInfo::RegisterName& each : debug_.registerNames) {
        // The latest that holds there, and the author's own before that of the device's include file.
        if (each.number == number &&
            (best == nullptr || isPointerHalf(best->name) ||
             (!isPointerHalf(each.name) && each.from <= address && each.from >= best->from)))
            best = &each;
    }
    return best != nullptr ? best->name : "r" + std::to_string(number);
}

std::string Symbolizer::dataName(unsigned dataAddress, unsigned address) const {
    if (dataAddress < avr::ioStart) {
        const std::string plain = "r" + std::to_string(dataAddress);
        const std::string name = registerName(dataAddress, address);
        return name == plain ? plain : name + " (" + plain + ")";
    }
    const auto* variable = variableAround(dataAddress);
    if (variable == nullptr)
        return "the byte at " + avr::addressText(dataAddress);
    const unsigned offset = dataAddress - variable->first;
    return variable->second.name + (offset == 0 ? "" : "+" + std::to_string(offset)) + " (" +
           avr::addressText(dataAddress) + ")";
}

} // namespace serialglow
