#pragma once

#include "core/scenario/expression_parser.h"
#include "core/scenario/scenario_info.h"
#include "core/scenario/statement.h"

/// Parses single lines of a scenario. Everything here throws InputError without a line number.
namespace serialglow {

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
    Reset,
    Hold,
    Release,
    Never,
    Repeat,
    End,
    Check,
    Try,
    Unplug,
    Plug,
    Sender,
    Fault,
    Inject,
    Echo,
    Stall,
    Tap,
    Remember,
    Steer,
    Fail,
    If,
    Else,
    Do,
    Define,
    Case,
    Prepare,
    Board
};

Keyword keywordOf(Tokens words);
void requireCount(Tokens words, std::size_t count, const char* usage);

/// Parses the words after `check`.
Check parseCheck(Tokens words);
/// Parses the words after `board`.
std::vector<Assignment> parseBoard(Tokens words);
/// Whether the line needs an `end`.
bool opensBody(Tokens words);

/// Keeps track of the display's settings, because a `set` line may change its digits and its rate.
class StatementParser {
public:
    StatementParser(const Settings& opening, std::optional<Duration> usualPress);

    /// A Repeat, an If or a Call is returned without its body.
    Statement parse(Tokens words, std::int64_t line);
    const LineFormat& line() const { return line_; }
    const Face& shape() const { return shape_; }
    /// The names that have been remembered so far.
    Names& names() { return names_; }

private:
    Action parseSet(Tokens words);
    Press parsePress(Tokens words) const;
    Taps parseTaps(Tokens words) const;
    Repeat parseRepeat(Tokens words) const;
    Remember parseRemember(Tokens words);
    Expect parseClaim(Tokens words) const;
    ParseContext context() const { return {settings_.spec(), shape_, names_}; }
    Duration shortestTap() const { return usualPress_.value_or(100ms); }

    Settings settings_;
    LineFormat line_;
    Face shape_;
    std::optional<Duration> usualPress_;
    Names names_;
    Sender sender_ = Sender::Other;
};

} // namespace serialglow
