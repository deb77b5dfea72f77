#pragma once

#include "core/firmware/assembler/lexer.h"

#include <functional>

namespace serialglow::assembly {

struct Number {
    std::int64_t whole = 0;
    std::optional<double> exact{}; ///< Only of a floating-point number.

    double real() const { return exact.value_or(static_cast<double>(whole)); }
};

using NumberOfName = std::function<std::optional<Number>(const std::string& name)>;

/// In 64 bits or floating point, as Atmel's assembler computes; avra has only 32. Empty if a name is not
/// known, or if it is no expression.
std::optional<Number> evaluate(LexemeSpan expression, const NumberOfName& numberOf);

} // namespace serialglow::assembly
