#pragma once

#include "core/capture/log_line.h"

/// The notations in which logs write one byte or one string.
namespace serialglow::capture {

Value byteValue(std::int64_t byte);
bool isHexPair(std::string_view word);

/// 0x2E, $2E, %2E, 2Eh, 0b00101110 or 0o56.
std::optional<Value> markedValue(std::string_view word, bool inArray);

/// "[80]", "{80}", "<80>" or "<CR>", as terminal programs show a byte that has no character.
std::optional<Value> takeShownByte(std::string_view& text);

/// Appends the bytes of a text that uses C's escapes. Returns false if an escape is invalid.
bool appendEscaped(std::string_view text, std::vector<Value>& values);

bool hasHexEscape(std::string_view text);

/// Takes a text in straight or curly quotes, and gives what is between them.
std::optional<std::string_view> takeString(std::string_view& text);

/// Java and C print a negative byte as 32 bits: ffffff80.
bool isSignExtended(std::string_view digits);

/// Whether a word could be one byte, and is not an English word.
bool looksLikeByte(std::string_view word);
/// The largest number of words in a row for which `looksLikeByte` is true.
int longestRunOfBytes(std::string_view text);

/// Explains why the first word of `rest` is not a value.
std::string whyNoValue(std::string_view rest, bool inArray);

} // namespace serialglow::capture
