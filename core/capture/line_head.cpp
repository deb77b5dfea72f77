#include "core/capture/line_head.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

#include <utility>

namespace serialglow::capture {
namespace {

bool hasLineStarting(std::string_view text, std::string_view start) {
    return text.starts_with(start) || contains(text, std::string("\n").append(start));
}

bool socatPadsMicroseconds(std::string_view text) {
    constexpr std::string_view field = "  length=";
    constexpr std::size_t fractionWidth = 10;
    bool any = false;
    for (std::size_t at = 0; (at = text.find(field, at + 1)) != std::string_view::npos; any = true) {
        if (at < fractionWidth || !text.substr(at - fractionWidth).starts_with(".000"))
            return false;
    }
    return any;
}

bool isWordCharacter(char c) {
    return !isBlank(c) && !isControl(c) && !contains(":=,;|()[]{}<>\"", {&c, 1});
}

/// COM3, /dev/ttyUSB0, uart-1 or ch2.
bool namesPort(std::string_view word) {
    std::string_view rest = word;
    const std::string_view letters = takeWhile(rest, isLetter);
    takeOneOf(rest, "-_");
    const bool numbered = consistsOf(rest, isDigit);
    return word.starts_with("/dev/") || (numbered && letters.starts_with("tty")) ||
           (numbered && isOneOf(letters, {"com", "uart", "usart", "serial", "port", "ch", "channel"}));
}

/// "10:15", "2026-12-20" or "20/12" before bytes that are not joined in the same way: too little to time them
/// by.
bool takePartOfTimestamp(std::string_view& text) {
    std::string_view rest = text;
    const std::string_view first = takeWhile(rest, isDigit);
    const std::string_view joint = rest.substr(0, 1);
    int parts = 1;
    while (parts < 3 && startsWithOneOf(joint, ":-/.") && take(rest, joint) &&
           !takeWhile(rest, isDigit).empty())
        ++parts;
    std::string_view next = rest;
    takeOneOf(next, "])");
    if (first.empty() || parts == 1 || takeBlanks(next).empty() || takeWhile(next, isAlphanumeric).empty() ||
        next.starts_with(joint))
        return false;
    text = rest;
    return true;
}

bool hasRowOfBytesIn(std::string_view text, std::string_view between) {
    const std::size_t at = text.find(between);
    return at != std::string_view::npos && at >= 3 && text[at - 3] == between[1] && isHexDigit(text[at - 1]);
}

bool isLogLevel(std::string_view word) {
    return isOneOf(word, {"trace", "debug", "info", "notice", "warn", "warning", "error", "verbose", "fine",
                          "dbg", "inf"});
}

} // namespace

LogDialect::LogDialect(std::string_view text)
    : arrowsPointBothWays(contains(text, "<-")),
      indentMarksRx(hasLineStarting(text, "00000000  ") && hasLineStarting(text, "    00000000  ")),
      anglesMarkRx(hasRowOfBytesIn(text, "][") && hasRowOfBytesIn(text, "><")),
      nanosecondsAreMicro(socatPadsMicroseconds(text)), listsBits(contains(text, ": Start bit")),
      secondsAreDurations(contains(text, "IRP_MJ_") || contains(text, "VCOMM_")),
      onlyHexJoinedByColons(
          consistsOf(text, [](char c) { return isHexDigit(c) || c == ':' || c == '\n'; }) &&
          std::ranges::all_of(splitAt(text, "\n"), [](auto line) { return contains(line, ":"); })) {}

std::pair<Side, LineHead::Rank> LineHead::meaningOf(std::string_view word) {
    if (isOneOf(word, {"tx", "txd", "peer0"}))
        return {Side::Tx, Rank::Abbreviation};
    if (isOneOf(word, {"rx", "rxd", "peer1"}))
        return {Side::Rx, Rank::Abbreviation};
    if (isOneOf(word, {"send", "sent", "sending", "snd", "write", "wrote", "written", "writing", "wr",
                       "transmit", "transmitted", "transmitting", "outgoing", "out", "verzonden"}))
        return {Side::Tx, Rank::Verb};
    if (isOneOf(word, {"recv", "rcv", "rcvd", "receive", "received", "receiving", "read", "reading", "rd",
                       "got", "incoming", "in", "ontvangen"}))
        return {Side::Rx, Rank::Verb};
    if (isOneOf(word, {"host", "pc", "master", "dte", "request"}))
        return {Side::Tx, Rank::Party};
    if (isOneOf(word, {"display", "device", "slave", "dce", "reply", "response", "answer"}))
        return {Side::Rx, Rank::Party};
    return {Side::Tx, Rank::None};
}

std::optional<Side> sideNamedBy(std::string_view word) {
    const auto [side, rank] = LineHead::meaningOf(word);
    return rank == LineHead::Rank::None ? std::nullopt : std::optional(side);
}

std::string_view takeSideLabel(std::string_view& text) {
    std::string_view rest = text;
    const bool framed = takeOneOf(rest, "[(<");
    const std::string_view word = takeWhile(rest, isLetter);
    if (!sideNamedBy(word) || (framed && !takeOneOf(rest, "])>")))
        return {};
    if (!takeAny(rest, {":", " :", ">", " >", " <", " ->", " <-"}) && !framed)
        return {};
    takeOneOf(rest, " \t");
    text = rest;
    return word;
}

LineError errorNamedIn(std::string_view text) {
    const std::string upper = upperCase(text);
    if (contains(upper, "FRAM") || contains(upper, "BREAK"))
        return LineError::Framing;
    return contains(upper, "PARITY") ? LineError::Parity : LineError::None;
}

bool LineHead::takeStructure(std::string_view& text) {
    const bool taken =
        takeTime(text) || takeCount(text) || takeBracketedNumber(text) || takeMark(text) || takeArrow(text);
    fields_ += taken ? 1 : 0;
    return taken;
}

bool LineHead::takeTime(std::string_view& text) {
    std::string_view rest = text;
    const bool framed = !rest.starts_with("< ") && takeOneOf(rest, "[(<\"");
    takeBlanks(rest);
    const bool sinceLastLine = take(rest, "+");
    std::optional<Timestamp> timestamp = dialect_.onlyHexJoinedByColons ? std::nullopt : takeTimestamp(rest);
    if (!timestamp && (dialect_.onlyHexJoinedByColons || !takePartOfTimestamp(rest)))
        return false;
    otherWords_ = otherWords_ || !timestamp;
    if (framed && !takeOneOf(rest, "])>\""))
        ++depth_;
    if (timestamp && dialect_.nanosecondsAreMicro && timestamp->tick == 1ns) {
        timestamp->time += timestamp->time % 1s * 999;
        timestamp->tick = 1us;
    }
    const bool isDuration =
        timestamp && timestamp->kind == Timestamp::Kind::Elapsed && dialect_.secondsAreDurations;
    if (!line_.timestamp && !sinceLastLine && !isDuration)
        line_.timestamp = timestamp;
    suspects_ = 0;
    text = rest;
    return true;
}

/// "8 bytes", "(8 bytes)", "len=8" or "Length 8"; also fields such as "seq=12", whose number is no byte.
bool LineHead::takeCount(std::string_view& text) {
    std::string_view rest = text;
    const bool framed = takeOneOf(rest, "[(");
    const std::string_view key = takeWhile(rest, [](char c) { return isLetter(c) || c == '_'; });
    const bool isLength = isOneOf(key, {"len", "length", "size", "nbytes"}) || key.ends_with("_len");
    const bool isField =
        rest.starts_with('=') && isOneOf(key, {"from", "to", "seq", "id", "fd", "pid", "tid", "port", "baud",
                                               "offset", "index", "n", "t", "ts", "time", "count"});
    if (!key.empty() && !isLength && !isField)
        return false;
    takeWhile(rest, [](char c) { return isBlank(c) || c == '=' || c == ':'; });
    const auto number = parseInteger(takeWhile(rest, isDigit));
    std::string_view afterUnit = rest;
    takeBlanks(afterUnit);
    const bool saysBytes = isOneOf(takeWhile(afterUnit, isLetter), {"byte", "bytes"});
    if (saysBytes) {
        rest = afterUnit;
        take(rest, "(s)");
    }
    if (!number || (key.empty() && !saysBytes) || startsWithA(rest, isAlphanumeric) ||
        startsWithOneOf(rest, ".-") ||
        (rest.starts_with(':') && startsWithA(rest.substr(1), isDigit) && isField) ||
        (framed && !takeOneOf(rest, "])")))
        return false;
    if (!isField)
        line_.count = number;
    text = rest;
    return true;
}

/// "[1234]" or "(8)" before something else: a process, a counter or a size.
bool LineHead::takeBracketedNumber(std::string_view& text) {
    std::string_view rest = text;
    const bool numbered = fields_ > 0 && take(rest, "#");
    if (!numbered && !takeOneOf(rest, "[("))
        return false;
    takeBlanks(rest);
    const std::size_t width = takeWhile(rest, isDigit).size();
    if (width == 0 || !(numbered ? startsWithOneOf(rest, " :") : takeOneOf(rest, "])")))
        return false;
    const std::string_view next = trimmed(rest);
    const bool isValue = next.empty() || startsWithOneOf(next, ",;)]#") || next.starts_with("//");
    // [80][77], [80] [77] and [80]w are bytes, as terminal programs show them.
    const bool inRow = width == 2 && text.starts_with('[') && text.data() != wordEnd_ &&
                       (!startsWithOneOf(rest, " :") ||
                        (next.size() > 3 && next[0] == '[' && next[3] == ']' && isHexDigit(next[1])));
    if (isValue || inRow)
        return false;
    otherWords_ = true;
    text = rest;
    return true;
}

bool LineHead::takeArrow(std::string_view& text) {
    const bool separates = line_.timestamp && !dialect_.arrowsPointBothWays && sideRank_ == Rank::None;
    if (separates && take(text, "->"))
        return true;
    std::optional<Side> side;
    if (takeAny(text, {"-->", "->", "=>", ">>>", ">>", ">", "→"}))
        side = Side::Tx;
    else if (!text.ends_with(">>") && takeAny(text, {"<--", "<-", "<=", "<<<", "<<", "< ", "<\t", "←"}))
        side = Side::Rx;
    else
        return false;
    if (sideRank_ == Rank::Party && side == Side::Rx) // "host <- display"
        line_.source.side = line_.source.side == Side::Tx ? Side::Rx : Side::Tx;
    afterArrow_ = sideRank_ == Rank::Party;
    noteSide(*side, Rank::Arrow);
    suspects_ = 0;
    return true;
}

bool LineHead::takeMark(std::string_view& text) {
    if (text.empty() || text.starts_with("=>"))
        return false;
    const char mark = text.front();
    if (depth_ > 0 && takeOneOf(text, "])>}")) {
        --depth_;
    } else if (!takeOneOf(text, ":=|") && !take(text, "- ")) {
        return fields_ > 0 && takeOneOf(text, ",;");
    }
    lastMark_ = mark;
    suspects_ = 0;
    return true;
}

bool LineHead::takeWord(std::string_view& text) {
    ++fields_;
    if (takeOneOf(text, "[(<{")) {
        ++depth_;
        return true;
    }
    if (takeOneOf(text, "\"])}"))
        return true;
    const std::string_view start = text;
    std::string_view word = takeWhile(text, isWordCharacter);
    if (contains(word, ".") && text.starts_with(':') && startsWithA(text.substr(1), isDigit)) { // main.c:42
        text.remove_prefix(1);
        takeWhile(text, isDigit);
        word = start.substr(0, start.size() - text.size());
    }
    if (word.empty())
        return false;
    const bool isByte = looksLikeByte(word);
    // Bytes in a row are traffic, whatever comes after them. A column of process numbers is not.
    if (isByte && std::exchange(afterByte_, true) && !(word.size() == 3 && isDigit(word[1])))
        return false;
    afterByte_ = isByte;
    noteWord(word, text);
    return true;
}

void LineHead::noteWord(std::string_view word, std::string_view after) {
    lastMark_ = 0;
    lastWordNames_ = Rank::None;
    wordEnd_ = after.data();
    if (namesPort(word)) {
        line_.source.channel = word;
        return;
    }
    if (word.size() == 1 && startsWithOneOf(word, "WTR") &&
        (startsWithOneOf(after, ":>") || trimmed(after).starts_with('|')))
        word = word == "R" ? "read" : "write";
    const Words parts = wordsOf(word);
    for (const std::string_view part : parts) {
        const auto [side, rank] = meaningOf(part);
        // "in" and "out" are everyday words, and part of a name such as app.display says little.
        const bool everyday =
            isOneOf(part, {"in", "out"}) && part != upperCase(part) && !startsWithOneOf(after, ":=]");
        if (rank == Rank::None || everyday || (rank == Rank::Party && (parts.size() > 1 || afterArrow_)))
            continue;
        noteSide(side, rank);
        lastWordNames_ = parts.size() == 1 ? rank : Rank::Verb;
    }
    if (lastWordNames_ != Rank::None || isLogLevel(word))
        suspects_ = 0;
    else if ((std::ranges::count_if(word, isLetter) < 3 && !isOneOf(word, {"-e", "-n", "-ne", "-en"})) ||
             consistsOf(word, isHexDigit))
        ++suspects_;
    if (lastWordNames_ == Rank::None || parts.size() > 1)
        otherWords_ = true;
    if (depth_ > 0 || isLogLevel(word) || consistsOf(word, isDigit))
        return;
    line_.source.label.append(line_.source.label.empty() ? "" : " ");
    std::ranges::copy_if(word, std::back_inserter(line_.source.label), [](char c) { return !isDigit(c); });
}

void LineHead::noteSide(Side side, Rank rank) {
    if (rank < sideRank_)
        return;
    line_.source.side = side;
    sideRank_ = rank;
}

bool LineHead::takeTail(std::string_view text) {
    for (takeBlanks(text); !text.empty(); takeBlanks(text)) {
        if (takeTime(text) || takeCount(text))
            continue;
        if (std::string_view rest = text; takeOneOf(rest, "[(") && startsWithA(rest, isDigit)) {
            line_.count = parseInteger(takeWhile(rest, isDigit));
            text = rest;
        }
        if (takeOneOf(text, "\"'()[]|,"))
            continue;
        if (takeAny(text,
                    {"to ", "from ", "on ", "> ", ">"})) { // The port, in a sentence or a shell's command.
            const std::string_view port = takeWhile(text, [](char c) { return !isBlank(c); });
            if (port.empty() || looksLikeByte(port))
                return false;
            continue;
        }
        const std::string_view word = takeWhile(text, isLetter);
        const auto [side, rank] = meaningOf(word);
        if (!word.empty() && take(text, "=")) { // One more field of a line of key=value.
            const std::string_view value = takeString(text).value_or(std::string_view());
            const std::string_view bare = takeWhile(text, [](char c) { return !isBlank(c); });
            if (const auto named = sideNamedBy(value.empty() ? bare : value))
                noteSide(*named, Rank::Abbreviation);
        } else if (rank == Rank::Abbreviation) {
            noteSide(side, rank);
        } else if (errorNamedIn(word) != LineError::None && takeAny(text, {" error", " Error", " ERROR"})) {
            line_.error = errorNamedIn(word);
        } else {
            return false;
        }
    }
    return true;
}

} // namespace serialglow::capture
