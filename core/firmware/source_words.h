#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace serialglow {

/// A name, a number, `<<`, `==`, `->` or any other single character.
struct SourceWord {
    bool isName() const;
    bool startsLoop() const { return text == "while" || text == "for" || text == "do"; }

    std::string text;
    std::uint32_t line = 0;
    std::size_t offset = 0; ///< In bytes from the start of the file.
};

using WordSpan = std::span<const SourceWord>;

/// The words of a source file, without its comments and strings. They show what the author wrote where the
/// machine code cannot: `sts TIMSK` and `sts PINA+0x20` are the same instruction.
class SourceWords {
public:
    SourceWords(std::string_view text, bool isC);

    /// The file as it was when the program was built.
    const std::string& text() const { return text_; }
    WordSpan all() const { return words_; }
    WordSpan ofLine(std::uint32_t line) const;
    /// C's loops that start on this line. Without one, the innermost loop around the line, or else a loop
    /// that starts just after it, because a compiler may give an empty loop the line before. For the same
    /// reason, a loop is left out if an empty one follows it.
    std::vector<WordSpan> loopsAt(std::uint32_t line) const;
    /// The definitions in this file of the C functions that `caller` names.
    std::vector<WordSpan> functionsCalledIn(WordSpan caller) const;

private:
    std::size_t endOfStatement(std::size_t start) const;
    bool isEmptyLoop(std::size_t start) const;

    std::string text_;
    std::vector<SourceWord> words_;
};

/// In any letter case.
bool mentions(WordSpan words, std::string_view name);

} // namespace serialglow
