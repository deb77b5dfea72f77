#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// What a line of source code leaves open for the next.
struct Nesting {
    int depth = 0;
    bool inComment = false;

    bool isOpen() const { return depth > 0 || inComment; }
};

struct ValueRules {
    Value::Kind numerals = Value::Kind::Bare; ///< Outside brackets.
    std::optional<Notation> notation;
    bool quotesHoldHex = false; ///< As in a table or in JSON, where quotes only delimit.
};

/// Takes bytes as people and programs write them: numbers in any base, arrays, and quoted or escaped text.
/// They go into `line`. What is left of `text` starts with the first word that is none of these.
void takeValues(std::string_view& text, const ValueRules& rules, Nesting& nesting, LogLine& line);

/// Appends the bytes of a text with C's escapes. Says whether it had no mistake.
bool appendEscaped(std::string_view text, std::vector<Value>& values);

bool hasHexEscape(std::string_view text);

/// Takes a text in straight or curly quotes, and gives what is between them.
std::optional<std::string_view> takeString(std::string_view& text);

/// Java and C print a negative byte as 32 bits: ffffff80.
bool isSignExtended(std::string_view digits);

/// Whether a word could be one byte, and is no English word.
bool looksLikeByte(std::string_view word);
/// The most such words that follow each other.
int longestRunOfBytes(std::string_view text);

/// Why the word that `rest` starts with is no value.
std::string whyNoValue(std::string_view rest, bool inArray);

} // namespace serialglow::capture
