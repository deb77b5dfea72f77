#pragma once

#include "core/firmware/assembler/expression.h"
#include "core/firmware/assembler/preprocessor.h"

#include <set>

namespace serialglow::assembly {

/// With no more spaces than it needs.
std::string textOf(LexemeSpan lexemes);

/// The .equ constants that hold whatever the .if directives decide.
class Constants {
public:
    /// `ownNames` are all that the statements define, in lower case.
    Constants(const std::vector<Statement>& statements, const std::set<std::string>& ownNames);

    std::optional<Number> valueOf(LexemeSpan expression) const;
    /// Its value if that is known, and otherwise its text.
    std::string folded(LexemeSpan expression) const;

    /// avra cannot take an .equ that looks ahead. Its expression is filled in wherever it is used instead.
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
