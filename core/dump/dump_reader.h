#pragma once

#include "core/scenario/line_source.h"
#include "core/words.h"

namespace serialglow {

/// Over two hours of the fastest display's line.
constexpr std::size_t largestDump = std::size_t{16} << 20;

/// Reads bytes as people paste them: spaced or packed hex, C arrays, assembler .db lines, binary literals,
/// and the output of xxd and hexdump -C. Throws InputError, with the line, for anything it would have to
/// guess.
Bytes readDump(LineSource& lines);

/// Throws InputError if `size` is beyond largestDump.
void checkDumpSize(std::size_t size);

} // namespace serialglow
