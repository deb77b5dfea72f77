#pragma once

#include "core/emulator/display_spec.h"
#include "core/scenario/expression.h"
#include "core/scenario/tokens.h"

/// Everything here throws InputError.
namespace serialglow {

/// What a line of a scenario may refer to.
struct ParseContext {
    const DisplaySpec& spec;
    const Face& shape; ///< Has the rows, digits and lamps.
    const Names& names;
};

/// Returns the name in lower case.
std::string parseName(const Token& word);
Expression parseExpression(Tokens words, const ParseContext& context);
bool isComparison(Tokens words);
/// `tolerance` is the text after that word.
Comparison parseComparison(Tokens words, std::optional<std::string_view> tolerance,
                           const ParseContext& context);
Comparison::Percent parseTolerancePercent(std::string_view text);

} // namespace serialglow
