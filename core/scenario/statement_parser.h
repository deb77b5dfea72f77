#pragma once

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
    Stall
};

Keyword keywordOf(Tokens words);
void requireCount(Tokens words, std::size_t count, const char* usage);

/// Parses the words after `check`.
Check parseCheck(Tokens words);

/// Keeps track of the display's settings, because a `set` line may change its digits and its rate.
class StatementParser {
public:
    StatementParser(const Settings& opening, std::optional<Duration> usualPress);

    /// A Repeat is returned without its body.
    Statement parse(Tokens words, std::int64_t line);
    const LineFormat& line() const { return line_; }
    const Face& shape() const { return shape_; }

private:
    Action parseSet(Tokens words);
    Press parsePress(Tokens words) const;
    Repeat parseRepeat(Tokens words) const;

    Settings settings_;
    LineFormat line_;
    Face shape_;
    std::optional<Duration> usualPress_;
    Sender sender_ = Sender::Other;
};

} // namespace serialglow
