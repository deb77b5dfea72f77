#pragma once

#include "core/firmware/assembler/preprocessor.h"

#include <set>

namespace serialglow::assembly {

/// A program for Atmel's assembler, rewritten as one file that means the same to avra.
struct Translation {
    std::string text;
    std::vector<DebugInfo::Line> origins; ///< The source line of each line of `text`.
    DebugInfo debug;                      ///< Has the files and the chip filled in.
    std::set<std::string> codeLabels;     ///< The labels in both sets are in lower case.
    std::set<std::string> dataLabels;
};

/// Throws BuildError.
Translation translateForAvra(const SourceText& entry, const FindInclude& find);

} // namespace serialglow::assembly
