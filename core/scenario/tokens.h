#pragma once

#include "core/base/text.h"
#include "core/emulator/settings.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

/// The words, quoted texts and bytes that scenarios are made of. Everything here throws InputError.
namespace serialglow {

struct Token {
    std::string_view source; ///< As written, but without the quotes.
    bool quoted = false;

    bool is(std::string_view word) const { return !quoted && sameWord(source, word); }
};

using Tokens = std::span<const Token>;

/// Splits at spaces and commas, and stops at a comment.
std::vector<Token> tokenise(std::string_view line);

/// If `text` starts with a straight or curly quote, takes the quoted text off it.
std::optional<Token> takeQuoted(std::string_view& text);

/// From the start of the first token to the end of the last, as written.
std::string_view sourceOf(Tokens tokens);

/// The tokens with their quotes, and one space between each two.
std::string phraseOf(Tokens words);

/// A quoted token as UTF-8, with its escapes resolved.
std::string textOf(const Token& token);

Bytes bytesOf(Tokens tokens);

Assignment assignmentOf(Tokens words);

/// A whole BYTES list, as typed into the send box.
Bytes parseBytes(std::string_view text);

/// The inverse of textOf, with the quotes.
std::string quotedText(std::string_view text);

} // namespace serialglow
