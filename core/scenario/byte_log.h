#pragma once

#include "core/scenario/condition.h"

#include <deque>
#include <map>

namespace serialglow {

/// "03 01", or "none". Of a longer run it gives the start and the `count`.
std::string shortBytesText(std::span<const std::uint8_t> bytes, std::size_t count);

/// The bytes of one direction that no expectation has matched yet. It stores the first of them, and counts
/// all.
class ByteLog {
public:
    void add(std::uint8_t byte);
    /// Call this before the first call of `matches`.
    void watchFor(const ExpectBytes& expected);
    bool matches(const ExpectBytes& expected) const;
    /// Removes the bytes up to the end of what `contains` has found. Any other condition removes them all.
    void consume(const ExpectBytes& expected);
    std::string text() const { return shortBytesText(bytes_, total_ - consumed_); }

private:
    struct Watch {
        std::size_t lastEnd = 0; ///< `total_` when the sequence last came.
        bool isForbidden = false;
    };

    bool isWhole() const { return bytes_.size() == total_ - consumed_; }

    Bytes bytes_;
    std::size_t total_ = 0;
    std::size_t consumed_ = 0;
    std::map<Bytes, Watch> watched_;
    std::deque<std::uint8_t> latest_; // As many as the longest watched sequence has.
    std::size_t longestWatched_ = 0;
};

} // namespace serialglow
