#pragma once

#include "core/base/text.h"

#include <algorithm>
#include <initializer_list>

/// Helpers for parsers. Each `take` function removes what it matches from the front of a text. If nothing
/// matches, the text stays unchanged.
namespace serialglow {

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr bool isHexDigit(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}

constexpr bool isAlphanumeric(char c) {
    return isDigit(c) || isLetter(c);
}

constexpr bool isBlank(char c) {
    return c == ' ' || c == '\t';
}

constexpr bool isPrintable(std::uint8_t byte) {
    return byte >= ' ' && byte < 0x7F;
}

/// A control character that does not occur in text files.
constexpr bool isControl(char c) {
    return (c >= 0 && c < '\t') || (c > '\r' && c < ' ') || c == '\x7F';
}

template <typename Test>
bool consistsOf(std::string_view text, Test test) {
    return !text.empty() && std::ranges::all_of(text, test);
}

template <typename Test>
bool startsWithA(std::string_view text, Test test) {
    return !text.empty() && test(text.front());
}

inline bool startsWithOneOf(std::string_view text, std::string_view characters) {
    return !text.empty() && std::ranges::find(characters, text.front()) != characters.end();
}

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// In any letter case.
inline bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view each) { return sameWord(each, word); });
}

inline std::string_view takeFirst(std::string_view& text, std::size_t count) {
    const std::string_view taken = text.substr(0, count);
    text.remove_prefix(taken.size());
    return taken;
}

template <typename Test>
std::string_view takeWhile(std::string_view& text, Test test) {
    return takeFirst(text, static_cast<std::size_t>(std::ranges::find_if_not(text, test) - text.begin()));
}

inline std::string_view takeBlanks(std::string_view& text) {
    return takeWhile(text, isBlank);
}

inline bool take(std::string_view& text, std::string_view start) {
    // Comparing the first character is usually enough, and saves a call.
    if (text.empty() || start.empty() || text.front() != start.front() || !text.starts_with(start))
        return false;
    text.remove_prefix(start.size());
    return true;
}

inline bool takeAny(std::string_view& text, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) { return take(text, start); });
}

inline bool takeOneOf(std::string_view& text, std::string_view characters) {
    return startsWithOneOf(text, characters) && !takeFirst(text, 1).empty();
}

/// Takes hex digits, with or without 0x. Takes nothing if they are only the start of a longer word.
inline std::string_view takeHexWord(std::string_view& text) {
    std::string_view rest = text;
    takeAny(rest, {"0x", "0X"});
    const std::string_view digits = takeWhile(rest, isHexDigit);
    if (digits.empty() || startsWithA(rest, isAlphanumeric))
        return {};
    text = rest;
    return digits;
}

/// Takes one line and its line feed, and returns the line without the line feed.
inline std::string_view takeLine(std::string_view& text) {
    const std::string_view line = takeFirst(text, text.find('\n'));
    take(text, "\n");
    return line;
}

/// Splits the text into words of letters and digits.
inline Words wordsOf(std::string_view text) {
    Words words;
    while (!text.empty()) {
        if (const std::string_view word = takeWhile(text, isAlphanumeric); !word.empty())
            words.push_back(word);
        else
            text.remove_prefix(1);
    }
    return words;
}

} // namespace serialglow
