#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// Facts about a log's style that can be seen only in the whole file.
struct LogDialect {
    explicit LogDialect(std::string_view text);

    bool arrowsPointBothWays;   ///< If false, "->" only separates a time from the rest of its line.
    bool indentMarksRx;         ///< As in Wireshark's "Follow Stream".
    bool anglesMarkRx;          ///< libmodbus prints [80] for what it sends and <03> for what it gets.
    bool nanosecondsAreMicro;   ///< socat 1.7.4 pads its microseconds to nine digits.
    bool listsBits;             ///< A protocol decoder gives each bit a line, besides each byte.
    bool secondsAreDurations;   ///< Portmon gives how long each call took, unless it gives the time of day.
    bool onlyHexJoinedByColons; ///< If true, 10:15:30 alone on a line is three bytes and not a time.
};

/// The side that a word such as TX, sent or host names.
std::optional<Side> sideNamedBy(std::string_view word);

/// Takes a label such as "TX:", "[sent]" or "RX>" and one space after it. Returns the word in the label.
std::string_view takeSideLabel(std::string_view& text);

/// Which error a text such as "Frame error" names.
LineError errorNamedIn(std::string_view text);

/// Parses the head of a line, which is the fields before its values. It takes one field at a time and stores
/// its meaning in the LogLine.
class LineHead {
public:
    LineHead(LogLine& line, const LogDialect& dialect) : line_(line), dialect_(dialect) {}

    /// Takes a field that is never a value: a time, a count, an arrow, a number in brackets or punctuation.
    bool takeStructure(std::string_view& text);
    /// Takes a word or an opening bracket. Use it where no values start. Returns false if the text cannot be
    /// part of a head.
    bool takeWord(std::string_view& text);
    /// Whether all that follows the values is a count, a time, a side, an error or closing punctuation.
    bool takeTail(std::string_view text);

    /// False after a word that may be a mistyped byte, until a colon or similar shows that the word is a
    /// label.
    bool allowsValues() const { return suspects_ == 0 && depth_ == 0; }
    bool isEmpty() const { return fields_ == 0; }
    bool hasOtherWords() const { return otherWords_; }
    /// TX or RX is the last word so far, so only bytes can follow.
    bool endsInSide() const { return lastWordNames_ >= Rank::Abbreviation; }
    bool endsInVerb() const { return lastWordNames_ != Rank::None; }
    /// The punctuation after the last word, such as ':' or '='. 0 if there is none.
    char lastMark() const { return lastMark_; }

private:
    /// If a line names a side in several ways, as in "RX -> host", the highest rank decides.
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
