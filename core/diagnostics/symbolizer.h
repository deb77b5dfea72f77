#pragma once

#include "core/avr/cpu/control_flow.h"
#include "core/avr/cpu/disassembly.h"
#include "core/base/warnings.h"
#include "core/firmware/debug_info.h"

namespace serialglow {

/// Converts a program's addresses to the names and lines of its source, where those are known. Flash
/// addresses are word addresses.
class Symbolizer {
public:
    Symbolizer(DebugInfo debug, const avr::Flash& flash);

    const DebugInfo& debug() const { return debug_; }
    bool isC() const { return isC_; }
    /// Returns the text that suits the program's language.
    std::string inLanguage(const std::string& assembly, const std::string& c) const {
        return isC_ ? c : assembly;
    }

    std::optional<SourceLine> lineAt(unsigned address) const;
    bool isSameLine(unsigned address, unsigned other) const;
    /// "main.asm:12", or else `addressText`.
    std::string placeOf(unsigned address) const;
    /// "address 0x0024 (word address 0x0012)": a compiler's listing has the first, an assembler's the second.
    static std::string addressText(unsigned address);
    /// "The instruction at address ..., in main, is: out PINB, r16."
    std::string instructionSentence(unsigned address) const;

    /// The words of the instruction's source line. Empty if the source is not at hand.
    WordSpan wordsAt(unsigned address) const;
    /// The instruction's source file, or null.
    const SourceWords* sourceOf(unsigned address) const;
    /// Whether the instruction's line has the name of that I/O register. False if there is no such register.
    bool namesRegister(unsigned address, unsigned ioAddress) const;
    /// Its data address and its symbol. Null if no variable is known there.
    const std::pair<const unsigned, DebugInfo::Symbol>* variableAround(unsigned dataAddress) const;

    /// The nearest label at or before the address. Empty if there is none.
    std::string labelAround(unsigned address) const;
    /// "digits+3", in bytes from the label. Empty if there is none.
    std::string flashName(unsigned byteAddress) const;
    /// The address's label, or else "the code at main.asm:12".
    std::string codeName(unsigned address) const;
    /// The register's name in the source at `address`: "seconds", or "r18".
    std::string registerName(unsigned number, unsigned address) const;
    /// "seconds (r18)", "buffer+2 (0x0062)" or "the byte at 0x0062".
    std::string dataName(unsigned dataAddress, unsigned address) const;

private:
    DebugInfo debug_;
    const avr::Flash& flash_;
    bool isC_;
};

} // namespace serialglow
