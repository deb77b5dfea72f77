#include "core/scenario/statement_parser.h"

#include "core/emulator/board_setup.h"
#include "core/emulator/emulator.h"
#include "core/scenario/expect_parser.h"
#include "core/scenario/fault_parser.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

/// The lamps, rows and digits that these settings give.
Face shapeOf(const Settings& settings) {
    Emulator emulator;
    emulator.install(settings);
    return emulator.face();
}

/// Takes "at 4s" or "at 4 s" off the front.
Duration takeTime(Tokens& words) {
    const auto isNumber = [](const Token& token) {
        return token.source.find_first_not_of("0123456789.") == std::string_view::npos;
    };
    if (words.size() < 2)
        throw InputError("something is missing; write at TIME send BYTES");
    const std::size_t length = words.size() > 2 && isNumber(words[1]) && !words[2].is("send") ? 2 : 1;
    const Duration time = parseDuration(sourceOf(words.subspan(1, length)));
    words = words.subspan(1 + length);
    return time;
}

Send parseSend(Tokens words) {
    const Bytes bytes = bytesOf(words);
    Send send{std::vector<UartChar>(bytes.size())};
    std::ranges::transform(bytes, send.characters.begin(), [](std::uint8_t byte) { return UartChar{byte}; });
    return send;
}

Send parseLineError(Tokens words) {
    const bool continued = words.size() == 2 && words[1].is("continued");
    requireCount(words, continued ? 2 : 1, "line-error parity or line-error framing");
    const bool parity = indexOfWord("line error", words[0].source, {"parity", "framing"}) == 0;
    return {{UartChar{0, parity ? LineError::Parity : LineError::Framing, continued}}};
}

LinkWarning parseLinkWarning(Tokens words, const DisplaySpec& spec) {
    const bool isHint = !words.empty() && words.front().is("hint");
    words = words.subspan(isHint ? 1 : 0);
    const std::optional<std::int64_t> line = words.size() == 4 ? parseInteger(words[3].source) : std::nullopt;
    requireCount(words, line ? 4 : 2, R"(link-warning [hint] CODE "TEXT" ["FILE" LINE])");
    const WarningKind& kind = spec.warning(words[0].source);
    LinkWarning warning{isHint ? &kind.with(WarningKind::Severity::Hint) : &kind, textOf(words[1])};
    if (line)
        warning.source = {textOf(words[2]), *line};
    return warning;
}

std::string soleText(Tokens words, const char* usage) {
    requireCount(words, 1, usage);
    return textOf(words[0]);
}

/// For a word that the reader takes where it belongs.
InputError misplacedError(Keyword keyword, Tokens words, bool hasTime) {
    const std::string word = lowerCase(words.front().source);
    if (keyword == Keyword::Display)
        return InputError("a scenario has one display, named in its first statement");
    if (keyword == Keyword::Try || keyword == Keyword::Board)
        return InputError(word + " belongs at the top, among the set lines straight after display");
    if (keyword == Keyword::At)
        return InputError("a statement can have only one 'at TIME'");
    if (hasTime)
        return InputError("'" + word + "' cannot have an 'at TIME'");
    if (keyword == Keyword::End || keyword == Keyword::Else)
        return InputError(keyword == Keyword::End ? "this end has no repeat, if or define"
                                                  : "this else has no if");
    return InputError(keyword == Keyword::Define
                          ? "define belongs in a file, before its checks and outside any loop or block"
                          : word +
                                " starts from power-on, so it belongs in a file, outside any loop or block");
}

} // namespace

Keyword keywordOf(Tokens words) {
    static const Words keywords{
        "at",         "send",  "expect", "wait",    "display",    "set",          "power-cycle", "line-error",
        "drop-reply", "press", "say",    "connect", "disconnect", "link-warning", "reset",       "hold",
        "release",    "never", "repeat", "end",     "check",      "try",          "unplug",      "plug",
        "sender",     "fault", "inject", "echo",    "stall",      "tap",          "remember",    "steer",
        "fail",       "if",    "else",   "do",      "define",     "case",         "prepare",     "board"};
    return static_cast<Keyword>(
        indexOfWord("statement", words.empty() ? "" : words.front().source, keywords));
}

void requireCount(Tokens words, std::size_t count, const char* usage) {
    if (words.size() != count)
        throw InputError(
            std::string(words.size() < count ? "something is missing" : "there are too many words") +
            "; write " + usage);
}

Check parseCheck(Tokens words) {
    constexpr const char* usage = R"(check "NAME" [points P], as in check "Runs" points 0.5)";
    if (words.empty())
        requireCount(words, 1, usage);
    Check check{std::string(trimmed(textOf(words[0])))};
    if (check.name.empty() || check.name.size() > 200)
        throw InputError("a check needs a name of 1 to 200 bytes");
    if (words.size() == 1)
        return check;
    indexOfWord("word", words[1].source, {"points"});
    if (words.size() == 2)
        requireCount(words, 3, usage);
    const std::optional<std::int64_t> points = parseDecimal(sourceOf(words.subspan(2)));
    if (!points || *points > 1'000'000 * millionthsInOne)
        throw InputError(
            "points takes a number from 0 to 1000000 with up to six decimals, such as 2 or 0.5, not " +
            quote(sourceOf(words.subspan(2))));
    check.points = {*points};
    return check;
}

std::vector<Assignment> parseBoard(Tokens words) {
    if (words.empty())
        requireCount(words, 1, "board NAME=VALUE, as in board cpu-hz=8000000 buttons=auto");
    std::vector<Assignment> changes;
    for (std::size_t length = 1; !words.empty(); ++length) {
        const std::string_view source = sourceOf(words.first(length));
        if (length < words.size() && (source.ends_with('=') || words[length].source.starts_with('=')))
            continue; // There are spaces around the equals sign.
        BoardSetup().set(changes.emplace_back(assignmentOf(words.first(length))));
        words = words.subspan(std::exchange(length, 0));
    }
    return changes;
}

bool opensBody(Tokens words) {
    if (words.front().is("at"))
        takeTime(words);
    return !words.empty() && (words.front().is("repeat") || words.front().is("if"));
}

StatementParser::StatementParser(const Settings& opening, std::optional<Duration> usualPress)
    : settings_(opening), line_(opening.line()), shape_(shapeOf(opening)), usualPress_(usualPress) {}

Statement StatementParser::parse(Tokens words, std::int64_t line) {
    const std::optional<Duration> at = words.front().is("at") ? std::optional(takeTime(words)) : std::nullopt;
    const Keyword keyword = keywordOf(words);
    const auto statement = [&](auto body) { return Statement{line, at, std::move(body), sender_}; };
    const Tokens rest = words.subspan(1);
    switch (keyword) {
    case Keyword::Send:
        return statement(parseSend(rest));
    case Keyword::LineError:
        return statement(parseLineError(rest));
    case Keyword::Expect:
        return statement(parseClaim(rest));
    case Keyword::Wait:
        return statement(Wait{parseDuration(sourceOf(rest))});
    case Keyword::Press:
        return statement(parsePress(rest));
    case Keyword::Hold:
    case Keyword::Release:
        requireCount(rest, 1, "hold BUTTON or release BUTTON, as in hold SW0");
        return statement(MoveButton{parseButton(rest[0].source), keyword == Keyword::Hold});
    case Keyword::Unplug:
    case Keyword::Plug:
        requireCount(rest, 0, "unplug or plug alone");
        return statement(Plug{keyword == Keyword::Plug});
    case Keyword::Never:
        return statement(Never{parseNever(rest, context()), phraseOf(rest)});
    case Keyword::Repeat:
        return statement(parseRepeat(rest));
    case Keyword::Reset:
        requireCount(rest, 0, "reset alone");
        return statement(Reset{});
    case Keyword::Set:
        return statement(parseSet(rest));
    case Keyword::DropReply:
    case Keyword::Fault:
    case Keyword::Inject:
    case Keyword::Echo:
    case Keyword::Stall:
        return statement(parseLineFault(keyword, rest, line));
    case Keyword::PowerCycle:
        requireCount(rest, 0, "power-cycle alone");
        return statement(Action(PowerCycle{}));
    case Keyword::Connect:
    case Keyword::Disconnect:
        requireCount(rest, 0, "connect or disconnect alone");
        return statement(Action(HostPresence{keyword == Keyword::Connect}));
    case Keyword::Say:
        return statement(Action(Caption{soleText(rest, "say \"TEXT\"")}));
    case Keyword::Steer:
        return statement(Steer{soleText(rest, "steer \"TEXT\"")});
    case Keyword::Fail:
        return statement(Fail{soleText(rest, "fail \"TEXT\"")});
    case Keyword::Tap:
        return statement(parseTaps(rest));
    case Keyword::Remember:
        return statement(parseRemember(rest));
    case Keyword::If:
        return statement(If{std::make_shared<const Expect>(parseClaim(rest))});
    case Keyword::Do:
        return statement(Call{});
    case Keyword::LinkWarning:
        return statement(Action(parseLinkWarning(rest, settings_.spec())));
    case Keyword::Sender:
        requireCount(rest, 1, "sender program or sender scenario");
        sender_ = static_cast<Sender>(indexOfWord("sender", rest[0].source, {"scenario", "program"}));
        return statement(Wait{});
    default:
        throw misplacedError(keyword, words, at.has_value());
    }
}

Expect StatementParser::parseClaim(Tokens words) const {
    return parseExpect(words, context(), shortestTap());
}

Taps StatementParser::parseTaps(Tokens words) const {
    constexpr const char* usage = "tap BUTTON [N times], as in tap SW0 5 times";
    if (words.size() < 3 || !words.back().is("times"))
        requireCount(words, 1, usage);
    Taps taps{{parseButton(words[0].source), shortestTap()}};
    if (words.size() == 1)
        return taps;
    const Expression& count =
        taps.count.emplace(parseExpression(words.subspan(1, words.size() - 2), context()));
    if (count.kind != ValueKind::Number)
        throw InputError(std::string("a tap has no duration; write ") + usage);
    if (count.isConstant() &&
        count.evaluate({shape_, {}, {}}).value_or(Value{Taps::most + 1}).amount > Taps::most)
        throw InputError("that is more than the limit of 1000 taps on one line");
    return taps;
}

Remember StatementParser::parseRemember(Tokens words) {
    constexpr std::size_t mostNames = 1000;
    if (words.size() < 3 || !words[1].is("="))
        throw InputError(
            "write remember NAME = VALUE, with spaces, as in remember hours = digits 1-2 within 2s");
    Remember remember{parseName(words[0]), parseRemembered(words.subspan(2), context())};
    const ValueKind kind = remember.value().kind;
    if (names_.emplace(remember.name, kind).first->second != kind)
        throw InputError(remember.name + " cannot be a number in one line and a time in another");
    if (names_.size() > mostNames)
        throw InputError("the scenario remembers more than the limit of 1000 names");
    return remember;
}

Action StatementParser::parseSet(Tokens words) {
    Assignment stored = settings_.set(assignmentOf(words));
    line_ = settings_.line();
    shape_ = shapeOf(settings_);
    return stored;
}

Press StatementParser::parsePress(Tokens words) const {
    if (words.size() == 1 && usualPress_)
        return {parseButton(words[0].source), *usualPress_};
    if (words.size() < 2)
        throw InputError("something is missing; write press BUTTON DURATION, as in press SW0 100ms");
    return {parseButton(words[0].source), parseDuration(sourceOf(words.subspan(1)))};
}

Repeat StatementParser::parseRepeat(Tokens words) const {
    const auto count = words.empty() ? std::nullopt : parseInteger(words[0].source);
    if (!count)
        throw InputError(
            "repeat takes the largest number of rounds, as a whole number, within the limit of 10,000,000; "
            "write repeat N [until CONDITION]");
    if (words.size() == 1)
        return {*count};
    const bool isWhile = indexOfWord("word", words[1].source, {"until", "while"}) == 1;
    return {*count, std::make_shared<const Expect>(parseClaim(words.subspan(2))), isWhile};
}

} // namespace serialglow
