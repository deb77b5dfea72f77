#include "core/scenario/tokens.h"

#include <algorithm>
#include <array>

namespace serialglow {
namespace {

constexpr std::array<std::string_view, 4> doubleQuotes{"\"", "“", "”", "„"};
constexpr std::array<std::string_view, 4> singleQuotes{"'", "‘", "’", "‚"};

std::size_t leadingQuote(std::string_view text, std::span<const std::string_view> quotes) {
    const auto found =
        std::ranges::find_if(quotes, [&](std::string_view each) { return text.starts_with(each); });
    return found == quotes.end() ? 0 : found->size();
}

std::size_t findClosingQuote(std::string_view text, std::span<const std::string_view> quotes) {
    for (std::size_t i = 0; i < text.size(); i += text[i] == '\\' ? 2 : 1) {
        if (leadingQuote(text.substr(i), quotes) > 0)
            return i;
    }
    return std::string_view::npos;
}

/// Calls `literal` with each plain character and `escaped` with the value of each escape.
template <typename Literal, typename Escaped>
void resolveEscapes(std::string_view text, Literal literal, Escaped escaped) {
    constexpr std::string_view letters = "rnt0\\\"'";
    constexpr std::array<std::uint8_t, letters.size()> values{'\r', '\n', '\t', 0, '\\', '"', '\''};
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\\') {
            literal(text[i]);
            continue;
        }
        const std::string_view rest = text.substr(i + 1);
        const auto hex = rest.size() >= 3 && sameWord(rest.substr(0, 1), "x")
                             ? parseInteger(rest.substr(1, 2), 16)
                             : std::nullopt;
        // In C, \012 is octal. Reading it as \0, 1, 2 would be silently wrong.
        const bool octal = rest.size() > 1 && rest[0] == '0' && rest[1] >= '0' && rest[1] <= '7';
        if (hex) {
            escaped(static_cast<std::uint8_t>(*hex));
            i += 3;
        } else if (const std::size_t known = rest.empty() ? letters.size() : letters.find(rest[0]);
                   known < letters.size() && !octal) {
            escaped(values[known]);
            ++i;
        } else {
            throw InputError("unknown escape at " + quote(text.substr(i)) + R"(; use \r \n \\ \" or \xNN)");
        }
    }
}

/// 0x2E, $2E, 2Eh or 0b00101110. Empty for a word that has none of these marks.
std::optional<std::uint8_t> markedByte(std::string_view word) {
    std::optional<std::int64_t> value;
    if (word.size() > 1 && (word.back() == 'h' || word.back() == 'H'))
        value = parseInteger(word.substr(0, word.size() - 1), 16);
    else if (word.starts_with('$'))
        value = parseInteger(word.substr(1), 16);
    else if (word.size() > 2 && sameWord(word.substr(0, 2), "0x"))
        value = parseInteger(word.substr(2), 16);
    else if (word.size() > 2 && sameWord(word.substr(0, 2), "0b"))
        value = parseInteger(word.substr(2), 2);
    if (value && *value > 0xFF)
        throw InputError(quote(word) + " does not fit in a byte; the largest is FF");
    return value ? std::optional(static_cast<std::uint8_t>(*value)) : std::nullopt;
}

void appendQuotedBytes(Bytes& bytes, const Token& token) {
    resolveEscapes(
        token.source,
        [&](char literal) {
            if (static_cast<std::uint8_t>(literal) > 0x7F)
                throw InputError(quote(token.source) +
                                 " has a character beyond ASCII, whose byte depends on the "
                                 "display; write that byte as \\xNN");
            bytes.push_back(static_cast<std::uint8_t>(literal));
        },
        [&](std::uint8_t code) { bytes.push_back(code); });
}

std::uint8_t byteOfWord(std::string_view word) {
    if (const auto bare = word.size() == 2 ? parseInteger(word, 16) : std::nullopt)
        return static_cast<std::uint8_t>(*bare);
    if (const auto marked = markedByte(word))
        return *marked;
    if (nearestWord(word, {"within"}))
        throw InputError(quote(word) + " is not a byte. Did you mean 'within', which ends an expect?");
    if (nearestWord(word, {"none"}) && word.size() > 2)
        throw InputError(quote(word) + " is not a byte. Did you mean 'none', as in expect reply none?");
    throw InputError(quote(word) + " is not a byte. Write two hex digits (2E, 0x2E, $2E, 2Eh), binary "
                                   "(0b00101110) or text in quotes, with spaces between bytes");
}

} // namespace

std::optional<Token> takeQuoted(std::string_view& text) {
    for (const std::span<const std::string_view> quotes : {doubleQuotes, singleQuotes}) {
        const std::size_t opening = leadingQuote(text, quotes);
        if (opening == 0)
            continue;
        const std::string_view inside = text.substr(opening);
        // Between straight quotes, curly ones are ordinary text.
        std::size_t end = opening == 1 ? findClosingQuote(inside, quotes.first(1)) : std::string_view::npos;
        if (end == std::string_view::npos)
            end = findClosingQuote(inside, quotes);
        if (end == std::string_view::npos)
            throw InputError("the closing quote is missing after " + quote(inside));
        text = inside.substr(end + leadingQuote(inside.substr(end), quotes));
        return Token{inside.substr(0, end), true};
    }
    return std::nullopt;
}

std::vector<Token> tokenise(std::string_view line) {
    constexpr std::size_t usualCount = 12;
    std::vector<Token> tokens;
    tokens.reserve(usualCount);
    while (!line.empty() && line.front() != '#') {
        if (const std::size_t gap = line.front() == ',' ? 1 : leadingSpace(line)) {
            line.remove_prefix(gap);
            continue;
        }
        const bool plain = line.front() >= '0' && line.front() <= 'z';
        if (const auto text = plain ? std::nullopt : takeQuoted(line)) {
            tokens.push_back(*text);
            continue;
        }
        std::size_t end = 1;
        while (end < line.size() && line[end] != ',' && line[end] != '#' &&
               leadingSpace(line.substr(end)) == 0)
            ++end;
        tokens.push_back({line.substr(0, end)});
        line.remove_prefix(end);
    }
    return tokens;
}

std::string_view sourceOf(Tokens tokens) {
    if (tokens.empty())
        return {};
    return {tokens.front().source.data(), tokens.back().source.data() + tokens.back().source.size()};
}

std::string phraseOf(Tokens words) {
    std::string phrase;
    for (const Token& word : words) {
        const char* mark =
            !word.quoted
                ? ""
                : (findClosingQuote(word.source, std::span(doubleQuotes).first(1)) == std::string_view::npos
                       ? "\""
                       : "'");
        phrase.append(phrase.empty() ? "" : " ").append(mark).append(word.source).append(mark);
    }
    return phrase;
}

std::string textOf(const Token& token) {
    if (!token.quoted)
        throw InputError("put the text in quotes: " + quotedText(token.source.substr(0, 40)));
    std::string text;
    resolveEscapes(
        token.source, [&](char literal) { text += literal; },
        [&](std::uint8_t code) { appendUtf8(text, code); });
    return text;
}

Bytes bytesOf(Tokens tokens) {
    Bytes bytes;
    bytes.reserve(tokens.size());
    for (const Token& token : tokens) {
        if (token.quoted)
            appendQuotedBytes(bytes, token);
        else
            bytes.push_back(byteOfWord(token.source));
    }
    if (bytes.empty())
        throw InputError(
            "the bytes are missing; write them like 80 77 or \"text\" (# outside quotes starts a comment)");
    return bytes;
}

Assignment assignmentOf(Tokens words) {
    if (words.size() > 1 && words.back().quoted) // name = "value"
        return parseAssignment(
            std::string(sourceOf(words.first(words.size() - 1))).append(words.back().source));
    return parseAssignment(sourceOf(words));
}

Bytes parseBytes(std::string_view text) {
    return bytesOf(tokenise(text));
}

std::string quotedText(std::string_view text) {
    std::string escaped;
    for (const char each : text)
        escaped.append(each == '"' || each == '\\' ? "\\" : "").append(1, each);
    return std::string("\"").append(printable(escaped)).append("\"");
}

} // namespace serialglow
