#pragma once

#include "core/firmware/assembler/preprocessor.h"

#include <set>

namespace serialglow::assembly {

/// A program for Atmel's assembler, as one file that means the same to avra.
struct Translation {
    std::string text;
    std::vector<DebugInfo::Line> origins; ///< Of each line of `text`.
    DebugInfo debug;                      ///< With its files and its chip.
    std::set<std::string> codeLabels;     ///< In lower case, like the next.
    std::set<std::string> dataLabels;
};

/// Throws InputError, whose message starts with the file and the line.
Translation translateForAvra(const SourceText& entry, const FindInclude& find);

} // namespace serialglow::assembly
