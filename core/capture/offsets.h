#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// Finds out whether the numbers at the start of the lines are offsets.
class OffsetDetector {
public:
    explicit OffsetDetector(bool toldNotation) : toldNotation_(toldNotation) {}

    void scan(const LogLine& line);
    /// Throws InputError if those numbers may be bytes, or if values that were read as bytes may be such
    /// numbers.
    void check() const;

    bool hasOffsets() const { return first_.looksLikeOffset && !(rows_ > 1 && countsRows_); }
    bool hasOtherNumbers() const { return rows_ > 0 && !hasOffsets(); }
    /// The bases that offsets could be in, the likeliest first.
    std::vector<int> bases() const;
    /// Whether the base can be found only from the offsets' values.
    bool baseIsOpen() const { return first_.digits.size() == 7 && !first_.hasColon; }

private:
    bool toldNotation_;
    OffsetField first_;
    std::int64_t firstLine_ = 0;
    std::int64_t rows_ = 0;
    std::int64_t last_ = 0;
    bool countsRows_ = true;
    bool rises_ = true;

    // The same counts for the first value of each line that has no separate number.
    std::int64_t rowsWithoutOffset_ = 0;
    std::int64_t bytesBehindValues_ = 0;
    bool valueCountsBytes_ = true;
    std::int64_t lastValue_ = 0;
    bool valueCountsRows_ = true;
    std::int64_t lineOfSingleDigit_ = 0;
};

/// Checks that each row of a listing starts where the last one ended, and fills in what a `*` stands for.
class Offsets {
public:
    explicit Offsets(int base) : base_(base) {}

    /// Extends `bytes`, which ends with the previous row, up to this line's offset. Throws InputError.
    void seek(const LogLine& line, bool lastRowMayBeFilled, Bytes& bytes);
    void noteRow(std::size_t size);
    /// Throws InputError if there is no row to repeat.
    void noteRepeat();
    /// Throws InputError if the listing ended in a `*` line.
    void finish() const;
    bool hasRepeated() const { return hasRepeated_; }

private:
    int base_;
    std::optional<std::int64_t> next_;
    std::int64_t rowSize_ = 0;
    bool repeats_ = false;
    bool hasRepeated_ = false;
};

} // namespace serialglow::capture
