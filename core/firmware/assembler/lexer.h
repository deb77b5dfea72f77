#pragma once

#include "core/base/text.h"

/// The language of Atmel's assembler, AVRASM2.
namespace serialglow::assembly {

struct Lexeme {
    enum class Kind : std::uint8_t {
        Name, ///< Also a directive with its dot, or a macro's parameter.
        /// The text is in decimal, whatever the source had. A character constant is an Integer too.
        Integer,
        Fraction,
        String, ///< The text has no quotes. Strings have no escapes.
        Symbol,
        Mistake, ///< The text says what is wrong.
    };

    Kind kind = Kind::Symbol;
    std::string text;
    bool followsSpace = false;

    bool isName() const { return kind == Kind::Name; }
    /// In any letter case.
    bool is(std::string_view spelling) const { return kind != Kind::String && sameWord(text, spelling); }
};

using Lexemes = std::vector<Lexeme>;
using LexemeSpan = std::span<const Lexeme>;

struct Line {
    std::uint32_t number = 0; ///< The line on which the first lexeme is.
    Lexemes lexemes;
};

/// Drops comments and empty lines, and joins continued lines. `text` may be in any 8-bit encoding.
std::vector<Line> splitLines(std::string_view text);

/// Takes the labels off the front of a line, and gives their names.
std::vector<std::string> takeLabels(LexemeSpan& line);

/// Splits at the commas that are outside parentheses.
std::vector<LexemeSpan> splitOperands(LexemeSpan operands);

} // namespace serialglow::assembly
