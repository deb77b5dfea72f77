#pragma once

#include "core/capture/log_line.h"

#include <array>

namespace serialglow::capture {

/// Finds the base of a log's numbers from all of them together, and then converts them to bytes. It throws
/// InputError if two bases are possible and the user has not given the notation.
class RadixDetector {
public:
    explicit RadixDetector(std::optional<Notation> told) : told_(told) {}

    void scan(const LogLine& line);
    void decide();
    void append(const LogLine& line, Bytes& bytes) const;

    /// Such as "as hex"; empty if the file spells each byte out.
    std::string text() const;
    /// Whether hex was chosen only because it is usual, with no evidence in the file.
    bool assumesHex() const { return assumesHex_; }
    /// Whether the bytes in each group are swapped. A row's last group may then be padded with a zero.
    bool swapsBytes() const { return order_ == ByteOrder::Swapped; }

private:
    /// The first number of one kind, to quote in a message.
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
    std::array<DigitStatistics, 5> statistics_; // Indexed by Value::Kind.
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
