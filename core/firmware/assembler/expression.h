#pragma once

#include "core/firmware/assembler/lexer.h"

#include <functional>

namespace serialglow::assembly {

struct Number {
    std::int64_t whole = 0;
    std::optional<double> exact{}; ///< Empty unless the number is floating-point.

    double real() const { return exact.value_or(static_cast<double>(whole)); }
};

using NumberOfName = std::function<std::optional<Number>(const std::string& name)>;

/// Computes in 64 bits or floating point, as Atmel's assembler does. avra has only 32 bits. Empty if a name
/// is unknown, or if the lexemes are not an expression.
std::optional<Number> evaluate(LexemeSpan expression, const NumberOfName& numberOf);

} // namespace serialglow::assembly
