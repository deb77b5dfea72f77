#include "core/capture/byte_notation.h"

#include "core/base/scanning.h"
#include "core/scenario/tokens.h"

#include <array>

namespace serialglow::capture {
namespace {

std::optional<std::int64_t> takeEscape(std::string_view& text) {
    constexpr std::string_view letters = "abefnrtv\\\"'?/";
    constexpr std::string_view meanings = "\a\b\x1B\f\n\r\t\v\\\"'?/";
    if (startsWithOneOf(text, letters))
        return meanings[letters.find(takeFirst(text, 1).front())];
    const auto takeNumber = [&](std::size_t mostDigits, int base) {
        std::string_view digits = text.substr(0, mostDigits);
        const auto isOfBase = [&](char c) { return base == 16 ? isHexDigit(c) : c >= '0' && c <= '7'; };
        return parseInteger(takeFirst(text, takeWhile(digits, isOfBase).size()), base);
    };
    if (takeOneOf(text, "xX"))
        return takeNumber(2, 16);
    return take(text, "u") ? takeNumber(4, 16) : takeNumber(3, 8);
}

} // namespace

Value byteValue(std::int64_t byte) {
    return {.byte = static_cast<std::uint8_t>(byte)};
}

bool isHexPair(std::string_view word) {
    return word.size() == 2 && consistsOf(word, isHexDigit);
}

std::optional<Value> markedValue(std::string_view word, bool inArray) {
    std::string_view digits = word;
    int base = 16;
    // Outside an array 0b11 is two bytes of packed hex.
    if ((inArray || word.size() % 2 == 1 || word.size() == 10) && consistsOf(word, isHexDigit) &&
        takeAny(digits, {"0b", "0B"}))
        base = 2;
    else if (take(digits, "0o"))
        base = 8;
    else if (digits.size() > 1 && sameWord(digits.substr(digits.size() - 1), "h") &&
             (digits.size() == 3 || isDigit(digits[0])))
        digits.remove_suffix(1);
    else if (!takeAny(digits, {"0x", "0X", "$", "%"}))
        return std::nullopt;
    const auto number = parseInteger(digits, base);
    if (sameWord(word.substr(0, 2), "0x") && digits.size() > 2 && consistsOf(digits, isHexDigit) && !inArray)
        return Value{Value::Kind::Hex, 0, digits};
    return number && *number <= 0xFF ? std::optional(byteValue(*number)) : std::nullopt;
}

std::optional<Value> takeShownByte(std::string_view& text) {
    constexpr std::string_view openers = "[{<";
    constexpr std::string_view closers = "]}>";
    constexpr auto names = std::to_array<std::string_view>(
        {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
         "VT",  "",    "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
         "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US"}); // FF is taken for hex.
    if (!startsWithOneOf(text, openers))
        return std::nullopt;
    std::string_view rest = text.substr(1);
    const std::string_view word = takeWhile(rest, isAlphanumeric);
    const auto* name = std::ranges::find(names, word);
    if (word.empty() || !take(rest, closers.substr(openers.find(text[0]), 1)) ||
        (!isHexPair(word) && name == names.end()))
        return std::nullopt;
    text = rest;
    return byteValue(parseInteger(word, 16).value_or(name - names.begin()));
}

bool appendEscaped(std::string_view text, std::vector<Value>& values) {
    while (!text.empty()) {
        const bool escaped = take(text, "\\");
        const auto byte = escaped ? takeEscape(text) : static_cast<std::uint8_t>(takeFirst(text, 1).front());
        if (!byte || *byte > (escaped ? 0xFF : 0x7F))
            return false;
        values.push_back(byteValue(*byte));
    }
    return true;
}

std::optional<std::string_view> takeString(std::string_view& text) {
    if (!startsWithOneOf(text, "\"'\xE2")) // E2 begins each of the curly ones.
        return std::nullopt;
    try {
        const std::optional<Token> token = takeQuoted(text);
        return token ? std::optional(token->source) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt; // An apostrophe in a remark.
    }
}

bool hasHexEscape(std::string_view text) {
    const std::size_t at = text.find("\\x");
    return at != std::string_view::npos && isHexPair(text.substr(at + 2, 2));
}

bool isSignExtended(std::string_view digits) {
    return digits.size() == 8 && sameWord(digits.substr(0, 6), "ffffff") && digits[6] > '7';
}

bool looksLikeByte(std::string_view word) {
    if (word.size() <= 2)
        return consistsOf(word, isHexDigit) && (word.size() == 2 || isDigit(word[0]));
    const auto decimal = word.size() == 3 ? parseInteger(word) : std::nullopt;
    const auto marked = markedValue(word, false);
    return (decimal && *decimal <= 0xFF) ||
           (marked && marked->kind == Value::Kind::Byte && !consistsOf(word, isLetter));
}

int longestRunOfBytes(std::string_view text) {
    int longest = 0;
    int run = 0;
    while (!text.empty()) {
        const std::string_view word = takeWhile(text, [](char c) {
            return !isBlank(c) && !contains(",;[](){}<>'\"", {&c, 1});
        });
        if (word.empty()) {
            text.remove_prefix(1);
            continue;
        }
        run = looksLikeByte(word) ? run + 1 : 0;
        longest = std::max(longest, run);
    }
    return longest;
}

std::string whyNoValue(std::string_view rest, bool inArray) {
    if (std::string_view text = rest;
        takeAny(text, {"...", "…"}) || contains(rest, "more byte") || contains(rest, "more item"))
        return "the program that wrote this has cut the bytes short; let it print all of them";
    std::string_view text = rest;
    takeOneOf(text, "bB");
    if (std::string_view copy = text; startsWithOneOf(text, "\"'\\") || takeString(copy)) {
        const std::optional<std::string_view> inside = takeString(text);
        if (inside && text.starts_with(':'))
            return quote(*inside) +
                   " is a key, not bytes; keep only the bytes, or write each object on one line";
        if (!inside && startsWithOneOf(text, "\"'"))
            return "the closing quote is missing after " + quote(text.substr(1));
        return quote(inside.value_or(text)) +
               R"( has an unknown escape or a character beyond ASCII; write that byte as \xNN)";
    }
    const std::string word = quote(takeWhile(rest, [](char c) { return !isBlank(c) && c != ','; }));
    if (inArray)
        return word + " is not a byte; in an array or a .db line write 0x2E, $2E, 0b00101110, a decimal "
                      "number up to 255 "
                      "or a character in quotes";
    return word +
           " is not hex: each byte takes two digits from 0 to F. Put # before a remark; use --as text if the "
           "lines are the text that was sent, and --binary for a file of raw bytes";
}

} // namespace serialglow::capture
