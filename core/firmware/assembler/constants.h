#pragma once

#include "core/firmware/assembler/expression.h"
#include "core/firmware/assembler/preprocessor.h"

#include <set>

namespace serialglow::assembly {

/// Joins the lexemes, with spaces only where they are needed.
std::string textOf(LexemeSpan lexemes);

/// The .equ constants whose values do not depend on any .if directive.
class Constants {
public:
    /// `ownNames` has every name that the statements define, in lower case.
    Constants(const std::vector<Statement>& statements, const std::set<std::string>& ownNames);

    std::optional<Number> valueOf(LexemeSpan expression) const;
    /// The expression's value if that is known, and otherwise its text.
    std::string folded(LexemeSpan expression) const;

    /// avra does not accept an .equ that uses a later name. Such a constant is replaced by its expression
    /// wherever it is used.
    bool isFilledIn(const Statement& statement) const { return lookingAhead_.contains(&statement); }
    /// Throws InputError if a constant depends on itself.
    Lexemes filledIn(LexemeSpan lexemes) const;

private:
    void fillInto(Lexemes& out, LexemeSpan lexemes, int depth) const;

    std::map<std::string, Number> values_;
    std::map<std::string, LexemeSpan> expressions_;
    std::set<const Statement*> lookingAhead_;
};

} // namespace serialglow::assembly
