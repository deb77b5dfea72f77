#include "core/scenario/expect_parser.h"

#include "core/face_text.h"

#include <algorithm>

namespace serialglow {
namespace {

/// A wait visits every blink on the way, so it gets a tighter limit than other durations.
constexpr Duration longestWithin = 48h;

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
        throw unknownWord("word", words[count].source, {"within"});
}

ExpectText parseText(Tokens words, const Face& shape) {
    if (words.empty())
        throw InputError("the text is missing; write expect text [ROW] \"TEXT\"");
    const bool hasRow = words.size() > 1 && !words[0].quoted && words[1].quoted;
    const std::size_t rows = shape.lcd ? static_cast<std::size_t>(shape.lcd->rows) : shape.panels.size();
    ExpectText expected{hasRow ? ordinal(words[0], rows, "row") : 0, textOf(words[hasRow ? 1 : 0])};
    rejectExtraWords(words, hasRow ? 2 : 1);
    return expected;
}

ExpectSegments parseSegments(Tokens words, const Face& shape) {
    if (words.size() < 2)
        throw InputError("something is missing; write expect segments DIGIT \"abcdefg.\"");
    rejectExtraWords(words, 2);
    ExpectSegments expected{
        ordinal(words[0], shape.panels.empty() ? 0 : shape.panels[0].digits.size(), "digit"), {}};
    for (const char letter : upperCase(words[1].source)) {
        const std::size_t index = std::string_view("ABCDEFG.").find(letter);
        if (index == std::string_view::npos)
            throw InputError(quote(words[1].source) +
                             " is not a list of segments; use a to g, and . for the point");
        expected.lit = expected.lit.with(static_cast<Segment>(index));
    }
    return expected;
}

ExpectLamp parseLamp(Tokens words, const Face& shape) {
    if (words.size() < 2)
        throw InputError("something is missing; write expect lamp NAME on or off");
    rejectExtraWords(words, 2);
    const Words names = lampNames(shape);
    return {std::string(names[indexOfWord("lamp", words[0].source, names)]),
            indexOfWord("lamp state", words[1].source, {"off", "on"}) == 1};
}

bool saysNone(Tokens words) {
    if (words.empty() || !words[0].is("none"))
        return false;
    rejectExtraWords(words, 1);
    return true;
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
            expected.kinds.push_back(&spec.warning(word.source));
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

Expect parseExpect(Tokens words, const DisplaySpec& spec, const Face& shape) {
    enum class Subject : std::uint8_t { Text, Segments, Lamp, Reply, Warning, Hint };
    const auto subject =
        static_cast<Subject>(indexOfWord("kind of expect", words.empty() ? "" : words[0].source,
                                         {"text", "segments", "lamp", "reply", "warning", "hint"}));
    const auto within = std::ranges::find_if(words, [](const Token& word) { return word.is("within"); });
    Expect expect;
    if (within != words.end())
        expect.within = parseDuration(sourceOf({within + 1, words.end()}));
    if (expect.within > longestWithin)
        throw InputError("within takes at most 48h; let a wait pass the rest");

    words = {words.begin() + 1, within};
    switch (subject) {
    case Subject::Text:
        expect.condition = parseText(words, shape);
        break;
    case Subject::Segments:
        expect.condition = parseSegments(words, shape);
        break;
    case Subject::Lamp:
        expect.condition = parseLamp(words, shape);
        break;
    case Subject::Reply:
        expect.condition = ExpectReply{saysNone(words) ? Bytes{} : bytesOf(words)};
        break;
    case Subject::Warning:
        expect.condition = parseWarnings(words, spec, WarningKind::Severity::Warning);
        break;
    case Subject::Hint:
        expect.condition = parseWarnings(words, spec, WarningKind::Severity::Hint);
        break;
    }
    return expect;
}

} // namespace serialglow
