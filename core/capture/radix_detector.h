#pragma once

#include "core/capture/log_line.h"

#include <array>

namespace serialglow::capture {

/// Finds out from all of a log's numbers what base they are in, and then turns them into bytes.
/// Where two readings remain it throws InputError, unless it was told the notation.
class RadixDetector {
public:
    explicit RadixDetector(std::optional<Notation> told) : told_(told) {}

    void scan(const LogLine& line);
    void decide();
    void append(const LogLine& line, Bytes& bytes) const;

    /// Such as "as hex"; empty if the file spells each byte out.
    std::string text() const;
    /// Whether only custom, and nothing in the file, speaks for hex.
    bool assumesHex() const { return assumesHex_; }
    /// Whether a row's last group may hold a filling zero.
    bool swapsBytes() const { return order_ == ByteOrder::Swapped; }

private:
    /// The first number of some sort, for a message.
    struct Example {
        std::string_view digits;
        std::int64_t line = 0;

        explicit operator bool() const { return line > 0; }
    };

    struct DigitStatistics {
        Example any, letter, single, pair, paddedPair, triple, paddedTriple, eightOrNine, tooLarge, negative,
            group, noBits;
        std::size_t longest = 0;
        Notation notation = Notation::Hex;

        void add(std::string_view digits, std::int64_t line);
    };

    Notation notationOf(const DigitStatistics& seen, Value::Kind kind);
    Notation notationOfTriples(const DigitStatistics& seen, Value::Kind kind) const;
    void appendHex(std::string_view digits, const LogLine& line, Bytes& bytes) const;
    bool needsOrder(std::string_view digits, const LogLine& line) const;

    std::optional<Notation> told_;
    std::array<DigitStatistics, 5> statistics_; // By Value::Kind.
    bool hasCharacters_ = false;
    bool hasText_ = false;
    std::int64_t quotedPairs_ = 0;
    bool hasSpelledBytes_ = false;
    bool hasOffsets_ = false;
    bool allInOdColumns_ = true;
    bool hasShortValues_ = false;
    bool hasOtherGroups_ = false;
    bool assumesHex_ = false;
    Example firstWord_; // The first group whose order matters.
    bool wordsAreXxds_ = true;
    ByteOrder order_ = ByteOrder::Unknown;
};

} // namespace serialglow::capture
