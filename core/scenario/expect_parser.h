#pragma once

#include "core/scenario/condition.h"
#include "core/scenario/expression_parser.h"

namespace serialglow {

// Both throw InputError.

/// Parses the words after `expect`, `until`, `while` or `if`. `shortestTap` is for `affects`.
Expect parseExpect(Tokens words, const ParseContext& context, Duration shortestTap);
/// Parses the words after `never`.
Condition parseNever(Tokens words, const ParseContext& context);
/// Parses the words after `remember NAME =`. The result is Remember::whenReadable.
Expect parseRemembered(Tokens words, const ParseContext& context);

} // namespace serialglow
