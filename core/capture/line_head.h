#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// What only a look at the whole file tells about its lines.
struct LogDialect {
    explicit LogDialect(std::string_view text);

    bool arrowsPointBothWays;   ///< Otherwise "->" only separates a time from its line.
    bool indentMarksRx;         ///< Wireshark's "Follow Stream".
    bool anglesMarkRx;          ///< libmodbus prints [80] for what it sends and <03> for what it gets.
    bool nanosecondsAreMicro;   ///< socat 1.7.4 pads its microseconds to nine digits.
    bool listsBits;             ///< A protocol decoder gives each bit a line, besides each byte.
    bool secondsAreDurations;   ///< Portmon gives how long each call took, unless it gives the time of day.
    bool onlyHexJoinedByColons; ///< So that 10:15:30 alone is three bytes.
};

/// The side that a word such as TX, sent or host names.
std::optional<Side> sideNamedBy(std::string_view word);

/// Takes "TX:", "[sent]", "RX>" or the like with one space behind it, and gives the word.
std::string_view takeSideLabel(std::string_view& text);

/// Which error a text such as "Frame error" names.
LineError errorNamedIn(std::string_view text);

/// Takes the fields before a line's values, one at a time, and puts what they say into the line.
class LineHead {
public:
    LineHead(LogLine& line, const LogDialect& dialect) : line_(line), dialect_(dialect) {}

    /// A time, a count, an arrow, a number in brackets or punctuation: what is never a value.
    bool takeStructure(std::string_view& text);
    /// A word or an opening bracket, for where no values start. False if it is surely none of a head.
    bool takeWord(std::string_view& text);
    /// Whether all that follows the values is a count, a time, a side, an error or closing punctuation.
    bool takeTail(std::string_view text);

    /// False after a word that may be a mistyped byte, until a colon or the like shows it to be a label.
    bool allowsValues() const { return suspects_ == 0 && depth_ == 0; }
    bool isEmpty() const { return fields_ == 0; }
    bool hasOtherWords() const { return otherWords_; }
    /// TX or RX is the last word so far, so only bytes can follow.
    bool endsInSide() const { return lastWordNames_ >= Rank::Abbreviation; }
    bool endsInVerb() const { return lastWordNames_ != Rank::None; }
    /// The mark behind the last word, such as ':' or '='; 0 if there is none.
    char lastMark() const { return lastMark_; }

private:
    /// Where a line names sides in several ways, as in "RX -> host", the later of these wins.
    enum class Rank : std::uint8_t { None, Arrow, Party, Verb, Abbreviation };

    bool takeTime(std::string_view& text);
    bool takeCount(std::string_view& text);
    bool takeBracketedNumber(std::string_view& text);
    bool takeArrow(std::string_view& text);
    bool takeMark(std::string_view& text);
    void noteWord(std::string_view word, std::string_view after);
    void noteSide(Side side, Rank rank);

    friend std::optional<Side> sideNamedBy(std::string_view word);
    static std::pair<Side, Rank> meaningOf(std::string_view word);

    LogLine& line_;
    const LogDialect& dialect_;
    int fields_ = 0;
    int depth_ = 0;
    int suspects_ = 0;
    bool otherWords_ = false;
    bool afterArrow_ = false;
    bool afterByte_ = false;
    const char* wordEnd_ = nullptr;
    char lastMark_ = 0;
    Rank sideRank_ = Rank::None;
    Rank lastWordNames_ = Rank::None;
};

} // namespace serialglow::capture
