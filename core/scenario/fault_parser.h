#pragma once

#include "core/scenario/statement_parser.h"

namespace serialglow {

/// Parses the words after `fault`, `drop-reply`, `inject`, `echo` or `stall`. Throws InputError.
Action parseLineFault(Keyword keyword, Tokens words, std::int64_t line);

} // namespace serialglow
