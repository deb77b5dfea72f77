#pragma once

#include "core/diagnostics/symbolizer.h"

#include <QString>

namespace serialglow {

/// All of a flash as text, with its labels.
class Disassembly {
public:
    Disassembly() = default;
    Disassembly(const avr::Flash& flash, const Symbolizer& symbolizer);

    const QString& text() const { return text_; }
    /// Lines count from 1. For a label's line, it is the address of the next instruction.
    std::uint16_t addressAt(int line) const { return addresses_.at(static_cast<std::size_t>(line - 1)); }
    int lineOf(unsigned address) const;

private:
    QString text_;
    std::vector<std::uint16_t> addresses_;
};

/// The file's text as it was when the program was loaded, with the same line numbers that its tool used.
/// Throws InputError.
QString sourceTextToShow(const DebugInfo::File& file);

} // namespace serialglow
