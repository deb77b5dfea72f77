#include "core/scenario/condition_parser.h"

#include "core/emulator/buttons.h"
#include "core/emulator/face_text.h"

#include <algorithm>

namespace serialglow {
namespace {

std::size_t ordinal(const Token& token, std::size_t count, const std::string& what) {
    const auto number = parseInteger(token.source);
    if (count == 0)
        throw InputError("this display has no " + what + "s; use expect text");
    if (!number || *number < 1 || static_cast<std::size_t>(*number) > count)
        throw InputError("there is no " + what + " " + quote(token.source) + "; this display has " + what +
                         "s 1 to " + std::to_string(count));
    return static_cast<std::size_t>(*number - 1);
}

void rejectExtraWords(Tokens words, std::size_t count) {
    if (words.size() > count)
        throw unknownWord("word", words[count].source, {"within", "for"});
}

std::size_t rowOf(const Token& word, const Face& shape) {
    return ordinal(word, shape.textRows() + shape.panels.size(), "row");
}

std::size_t digitOf(const Token& word, const Face& shape) {
    return ordinal(word, shape.panels.empty() ? 0 : shape.panels[0].digits.size(), "digit");
}

Pattern patternOf(const Token& word) {
    if (!word.quoted)
        throw InputError("put the pattern in quotes: " + quotedText(word.source.substr(0, 40)));
    return Pattern(word.source);
}

Condition parseText(Tokens words, const Face& shape) {
    const bool isLike = words.size() > 1 && (words[0].is("like") || words[1].is("like"));
    const bool hasRow =
        isLike ? words[1].is("like") : words.size() > 1 && !words[0].quoted && words[1].quoted;
    const std::size_t place = (hasRow ? 1 : 0) + (isLike ? 1 : 0);
    if (words.size() <= place)
        throw InputError(
            R"(the text is missing; write expect text [ROW] "TEXT" or expect text [ROW] like "PATTERN")");
    if (hasRow && nearestWord(words[0].source, {"like"}))
        throw unknownWord("word", words[0].source, {"like"});
    const std::size_t row = hasRow ? rowOf(words[0], shape) : 0;
    Condition condition = isLike ? Condition{ExpectTextLike{row, patternOf(words[place])}}
                                 : Condition{ExpectText{row, textOf(words[place])}};
    rejectExtraWords(words, place + 1);
    return condition;
}

/// None, "5", "5-6", or that with spaces or a word processor's dash.
Target digitsOf(Tokens words, const Face& shape) {
    if (words.empty()) {
        digitOf({"1"}, shape);
        return {Target::Kind::Digits};
    }
    const std::string_view source = sourceOf(words);
    const std::string_view dash = source.find("–") != std::string_view::npos ? "–" : "-";
    const std::size_t at = source.find(dash);
    const std::size_t first = digitOf({trimmed(source.substr(0, at))}, shape);
    const std::size_t last =
        at == std::string_view::npos ? first : digitOf({trimmed(source.substr(at + dash.size()))}, shape);
    if (last < first)
        throw InputError("the digits " + quote(source) + " run backwards; digit 1 is on the left, as in 5-6");
    return {Target::Kind::Digits, std::pair(first, last)};
}

ExpectDigits parseDigits(Tokens words, const Face& shape) {
    const auto pattern = std::ranges::find_if(words, &Token::quoted);
    if (pattern == words.end())
        throw InputError(R"(the pattern is missing, or its quotes are; write expect digits [A-B] "PATTERN")");
    const auto place = static_cast<std::size_t>(pattern - words.begin());
    const bool saysLike = place > 0 && words[place - 1].is("like");
    ExpectDigits expected{digitsOf(words.first(place - (saysLike ? 1 : 0)), shape), patternOf(*pattern)};
    rejectExtraWords(words, place + 1);
    return expected;
}

ExpectSegments parseSegments(Tokens words, const Face& shape) {
    if (words.size() < 2)
        throw InputError("something is missing; write expect segments DIGIT \"abcdefg.\"");
    rejectExtraWords(words, 2);
    ExpectSegments expected{digitOf(words[0], shape), {}};
    for (const char letter : upperCase(words[1].source)) {
        const std::size_t index = std::string_view("ABCDEFG.").find(letter);
        if (index == std::string_view::npos)
            throw InputError(quote(words[1].source) +
                             " is not a list of segments; use a to g, and . for the point");
        expected.lit = expected.lit.with(static_cast<Segment>(index));
    }
    return expected;
}

Target lampOf(const Token& word, const Face& shape) {
    const Words names = lampNames(shape);
    return {Target::Kind::Lamp, {}, std::string(names[indexOfWord("lamp", word.source, names)])};
}

Target ledOf(const Token& word) {
    const auto number = parseInteger(word.source);
    if (!number || *number >= ledCount)
        throw InputError("there is no LED " + quote(word.source) + "; the board has LEDs 0 to 7");
    return {Target::Kind::Led, std::pair(*number, *number)};
}

ExpectLight parseLight(Tokens words, bool isLed, const Face& shape) {
    if (words.size() < 2)
        throw InputError(std::string("something is missing; write expect ") +
                         (isLed ? "led N" : "lamp NAME") + " on or off");
    rejectExtraWords(words, 2);
    return {isLed ? ledOf(words[0]) : lampOf(words[0], shape),
            indexOfWord(isLed ? "LED state" : "lamp state", words[1].source, {"off", "on"}) == 1};
}

ExpectExit parseExit(Tokens words) {
    const std::optional<std::int64_t> status = words.empty() ? std::nullopt : parseInteger(words[0].source);
    if (!status || *status > 255)
        throw InputError("exit takes the host's status, from 0 to 255, as in expect exit 0 within 5s");
    rejectExtraWords(words, 1);
    return {static_cast<int>(*status)};
}

bool saysNone(Tokens words) {
    if (words.empty() || !words[0].is("none"))
        return false;
    rejectExtraWords(words, 1);
    return true;
}

ExpectBytes parseExpectedBytes(Tokens words, ExpectBytes::Side side) {
    if (!words.empty() && !words[0].quoted && nearestWord(words[0].source, {"contains"})) {
        indexOfWord("word", words[0].source, {"contains"});
        if (words.size() == 1 || words[1].is("none"))
            throw InputError("contains needs at least one byte, as in expect received contains 80");
        return {side, bytesOf(words.subspan(1)), ExpectBytes::Match::Contains};
    }
    return {side, saysNone(words) ? Bytes{} : bytesOf(words)};
}

ExpectWarnings parseWarnings(Tokens words, const DisplaySpec& spec, WarningKind::Severity severity) {
    ExpectWarnings expected{{}, severity};
    if (saysNone(words))
        return expected;
    const std::string statement = std::string("expect ") + nameOf(severity);
    if (words.empty())
        throw InputError("the code is missing; write " + statement + " CODE or " + statement + " none");
    for (const Token& word : words) {
        try {
            expected.kinds.push_back(&spec.warning(word.source).with(severity));
        } catch (const InputError&) {
            if (const auto keyword = nearestWord(word.source, {"none", "within"});
                keyword && word.source.find('-') == std::string_view::npos)
                throw unknownWord("word", word.source, {*keyword});
            throw;
        }
        if (const WarningKind& kind = *expected.kinds.back(); kind.severity != severity)
            throw InputError(quote(kind.code) + " is a " + nameOf(kind.severity) + "; write expect " +
                             nameOf(kind.severity));
    }
    return expected;
}

} // namespace

Condition parseCondition(Tokens words, const DisplaySpec& spec, const Face& shape) {
    enum class Subject : std::uint8_t {
        Text,
        Digits,
        Segments,
        Lamp,
        Led,
        Reply,
        Received,
        Exit,
        Warning,
        Hint
    };
    // The last three never get here, and are for the message alone.
    static const Words subjects{"text", "digits",  "segments", "lamp",    "led",    "reply", "received",
                                "exit", "warning", "hint",     "changes", "blinks", "not"};
    const auto subject =
        static_cast<Subject>(indexOfWord("kind of expect", words.empty() ? "" : words[0].source, subjects));
    words = words.subspan(1);
    switch (subject) {
    case Subject::Text:
        return parseText(words, shape);
    case Subject::Digits:
        return {parseDigits(words, shape)};
    case Subject::Segments:
        return {parseSegments(words, shape)};
    case Subject::Lamp:
    case Subject::Led:
        return {parseLight(words, subject == Subject::Led, shape)};
    case Subject::Reply:
    case Subject::Received:
        return {parseExpectedBytes(words, subject == Subject::Reply ? ExpectBytes::Side::Replied
                                                                    : ExpectBytes::Side::Received)};
    case Subject::Exit:
        return {parseExit(words)};
    case Subject::Warning:
        return {parseWarnings(words, spec, WarningKind::Severity::Warning)};
    case Subject::Hint:
        return {parseWarnings(words, spec, WarningKind::Severity::Hint)};
    }
    throw InputError("'changes', 'blinks' and 'not' take no quotes");
}

Target parseTarget(Tokens words, const Face& shape) {
    if (words.empty())
        throw InputError("what to watch is missing; write text, digits, digits A-B, lamp NAME or led N");
    const auto kind = static_cast<Target::Kind>(
        indexOfWord("thing to watch", words[0].source, {"text", "digits", "lamp", "led"}));
    words = words.subspan(1);
    const Words clauses{"within", "every", "tolerance", "for"};
    for (std::size_t index = 0; index < words.size(); ++index) {
        const bool isName = index == 0 && (kind == Target::Kind::Lamp || kind == Target::Kind::Led);
        const bool isNumber = words[index].source.find_first_not_of("0123456789-–") == std::string_view::npos;
        if (!isName && (!isNumber || words[index].quoted || (index > 0 && kind != Target::Kind::Digits)))
            throw unknownWord("word", words[index].source, clauses);
    }
    if (kind == Target::Kind::Digits)
        return digitsOf(words, shape);
    if (kind == Target::Kind::Text && words.empty())
        return {kind};
    if (kind == Target::Kind::Text)
        return {kind, std::pair(rowOf(words[0], shape), rowOf(words[0], shape))};
    if (words.empty())
        throw InputError("something is missing; write lamp NAME or led N");
    return kind == Target::Kind::Lamp ? lampOf(words[0], shape) : ledOf(words[0]);
}

} // namespace serialglow
