#include "core/scenario/reader.h"

#include "core/catalog.h"
#include "core/emulator.h"
#include "core/scenario/expect_parser.h"

#include <algorithm>

namespace serialglow {
namespace {

enum class Keyword : std::uint8_t {
    At,
    Send,
    Expect,
    Wait,
    Display,
    Set,
    PowerCycle,
    LineError,
    DropReply,
    Press,
    Say,
    Connect,
    Disconnect,
    LinkWarning,
    Reset
};

Keyword keywordOf(Tokens words) {
    static const Words keywords{"at",  "send",        "expect",     "wait",         "display",
                                "set", "power-cycle", "line-error", "drop-reply",   "press",
                                "say", "connect",     "disconnect", "link-warning", "reset"};
    return static_cast<Keyword>(
        indexOfWord("statement", words.empty() ? "" : words.front().source, keywords));
}

void requireCount(Tokens words, std::size_t count, const char* usage) {
    if (words.size() != count)
        throw InputError(
            std::string(words.size() < count ? "something is missing" : "there are too many words") +
            "; write " + usage);
}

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
    Send send{std::vector<Symbol>(bytes.size())};
    std::ranges::transform(bytes, send.symbols.begin(), [](std::uint8_t byte) { return Symbol{byte}; });
    return send;
}

Send parseLineError(Tokens words) {
    const bool continued = words.size() == 2 && words[1].is("continued");
    requireCount(words, continued ? 2 : 1, "line-error parity or line-error framing");
    const bool parity = indexOfWord("line error", words[0].source, {"parity", "framing"}) == 0;
    return {{Symbol{0, parity ? LineError::Parity : LineError::Framing, continued}}};
}

DropReplies parseDropReply(Tokens words) {
    constexpr int most = 1'000'000'000;
    requireCount(words, 1, "drop-reply N");
    const auto count = parseInteger(words[0].source);
    if (!count || *count > most)
        throw InputError("drop-reply takes a count up to 1000000000, not " + quote(words[0].source));
    return {static_cast<int>(*count)};
}

Press parsePress(Tokens words) {
    if (words.size() < 2)
        throw InputError("something is missing; write press BUTTON DURATION, as in press SW0 100ms");
    return {parseButton(words[0].source), parseDuration(sourceOf(words.subspan(1)))};
}

LinkWarning parseLinkWarning(Tokens words, const DisplaySpec& spec) {
    const std::optional<std::int64_t> line = words.size() == 4 ? parseInteger(words[3].source) : std::nullopt;
    requireCount(words, line ? 4 : 2, R"(link-warning CODE "TEXT" ["FILE" LINE])");
    LinkWarning warning{&spec.warning(words[0].source), textOf(words[1])};
    if (line)
        warning.source = {textOf(words[2]), *line};
    return warning;
}

Assignment assignmentOf(Tokens words) {
    if (words.size() > 1 && words.back().quoted) // name = "value"
        return parseAssignment(
            std::string(sourceOf(words.first(words.size() - 1))).append(words.back().source));
    return parseAssignment(sourceOf(words));
}

} // namespace

ScenarioReader::ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides)
    : lines_(std::move(lines)), opening_(readOpening(overrides)), settings_(opening_), line_(opening_.line()),
      shape_(shapeOf(opening_)) {}

Settings ScenarioReader::readOpening(const std::vector<Assignment>& overrides) {
    std::optional<Settings> settings;
    try {
        if (!loadLine() || keywordOf(tokens_) != Keyword::Display)
            throw InputError("a scenario must start with display ID, as in: display clock");
        requireCount(tokens_, 2, "display ID");
        settings.emplace(findDisplay(tokens_[1].source));
        while (loadLine() && tokens_.front().is("set"))
            settings->set(assignmentOf(Tokens(tokens_).subspan(1)));
    } catch (const InputError& error) {
        throw InputError(error.what(), lineNumber_);
    }
    try {
        for (const Assignment& change : overrides)
            settings->set(change);
    } catch (const InputError& error) {
        throw InputError(std::string("--set: ") + error.what());
    }
    return *settings;
}

bool ScenarioReader::loadLine() {
    tokens_.clear();
    while (tokens_.empty()) {
        ++lineNumber_;
        const auto line = lines_->nextLine();
        if (!line)
            return false;
        if (!line->starts_with('#'))
            tokens_ = tokenise(*line);
    }
    return true;
}

std::optional<Statement> ScenarioReader::next() {
    try {
        if (tokens_.empty() && !loadLine())
            return std::nullopt;
        Statement statement = parseLine();
        tokens_.clear();
        countTime(statement);
        return statement;
    } catch (const InputError& error) {
        throw InputError(error.what(), lineNumber_);
    }
}

Statement ScenarioReader::parseLine() {
    Tokens words = tokens_;
    const std::optional<Duration> at = words.front().is("at") ? std::optional(takeTime(words)) : std::nullopt;
    const Keyword keyword = keywordOf(words);
    const auto statement = [&](auto body) { return Statement{lineNumber_, at, std::move(body)}; };
    const Tokens rest = words.subspan(1);
    switch (keyword) {
    case Keyword::Send:
        return statement(parseSend(rest));
    case Keyword::LineError:
        return statement(parseLineError(rest));
    case Keyword::Expect:
        return statement(parseExpect(rest, settings_.spec(), shape_));
    case Keyword::Wait:
        return statement(Wait{parseDuration(sourceOf(rest))});
    case Keyword::Press:
        return statement(parsePress(rest));
    case Keyword::Reset:
        requireCount(rest, 0, "reset alone");
        return statement(Reset{});
    case Keyword::Set:
        return statement(parseSet(rest));
    case Keyword::DropReply:
        return statement(Action(parseDropReply(rest)));
    case Keyword::PowerCycle:
        requireCount(rest, 0, "power-cycle alone");
        return statement(Action(PowerCycle{}));
    case Keyword::Connect:
    case Keyword::Disconnect:
        requireCount(rest, 0, "connect or disconnect alone");
        return statement(Action(HostPresence{keyword == Keyword::Connect}));
    case Keyword::Say:
        requireCount(rest, 1, "say \"TEXT\"");
        return statement(Action(Caption{textOf(rest[0])}));
    case Keyword::LinkWarning:
        return statement(Action(parseLinkWarning(rest, settings_.spec())));
    case Keyword::At:
    case Keyword::Display:
        break;
    }
    throw InputError(keyword == Keyword::At ? "a statement takes only one at TIME"
                                            : "a scenario has one display, named in its first statement");
}

Action ScenarioReader::parseSet(Tokens words) {
    Assignment stored = settings_.set(assignmentOf(words));
    line_ = settings_.line();
    shape_ = shapeOf(settings_);
    return stored;
}

void ScenarioReader::countTime(const Statement& statement) {
    if (statement.at && *statement.at < leastTime_)
        throw pastTimeError(*statement.at, leastTime_, lineNumber_);
    leastTime_ = statement.at.value_or(leastTime_);
    leastTime_ +=
        std::visit(Overloaded{
                       [&](const Send& send) {
                           return line_.timeOfCharacters(statement.at ? 0 : std::ssize(send.symbols));
                       },
                       [](const Wait& wait) { return wait.duration; },
                       [](const Press& press) { return press.duration; },
                       [](const auto&) { return Duration{}; },
                   },
                   statement.body);
    if (leastTime_ > longestDuration)
        throw InputError("the scenario runs past the limit of 10000h");
}

InputError pastTimeError(Duration at, Duration now, std::int64_t line) {
    return InputError("the time " + durationText(at) + " is already past: the scenario stands at " +
                          durationText(now) + ". Times count from the start; use wait for a delay",
                      line);
}

} // namespace serialglow
