#include "core/capture/offsets.h"

#include "core/base/scanning.h"

#include <utility>

namespace serialglow::capture {

void OffsetDetector::scan(const LogLine& line) {
    if (line.offsetField) {
        const std::int64_t number = parseInteger(line.offsetField->digits).value_or(-1);
        if (rows_++ == 0) {
            first_ = *line.offsetField;
            firstLine_ = line.number;
        } else {
            countsRows_ = countsRows_ && number - 1 == last_ && line.values.size() > 1;
            rises_ = rises_ && number >= last_;
        }
        last_ = number;
        return;
    }

    const std::string_view digits =
        line.values.size() > 1 && line.values[0].kind == Value::Kind::Bare ? line.values[0].digits : "";
    constexpr std::size_t shortestRow = 4;
    valueCountsBytes_ = valueCountsBytes_ && parseInteger(digits, 16) == bytesBehindValues_ &&
                        (bytesBehindValues_ > 0 || line.values.size() > shortestRow);
    bytesBehindValues_ += std::ssize(line.values) - 1;
    ++rowsWithoutOffset_;
    const auto number = digits.size() <= 3 ? parseInteger(digits) : std::nullopt;
    valueCountsRows_ = valueCountsRows_ && number && (rowsWithoutOffset_ == 1 || *number == lastValue_ + 1);
    lastValue_ = number.value_or(0);
    if (digits.size() == 1 && lineOfSingleDigit_ == 0)
        lineOfSingleDigit_ = line.number;
}

void OffsetDetector::check() const {
    if (rows_ > 0 && !first_.setApart &&
        !(rows_ > 1 && rowsWithoutOffset_ == 0 && (first_.looksLikeOffset || rises_)))
        throw InputError(quote(first_.digits) +
                             " could be bytes, or an offset or a time before them. Put a colon after it if "
                             "it is not bytes" +
                             (first_.digits.size() % 2 == 0 ? ", or add --as hex if it is" : ""),
                         firstLine_);
    if (rowsWithoutOffset_ > 1 && valueCountsBytes_ && !toldNotation_)
        throw InputError("the first number of each line counts the bytes before it, so it could be an "
                         "offset. Put a colon after it if it is, or add --as hex if it is a byte");
    if (rowsWithoutOffset_ > 1 && valueCountsRows_ && lineOfSingleDigit_ > 0 && !toldNotation_)
        throw InputError(
            "the first number of each line counts up, so it could be a byte or the line's "
            "number. Put a colon after it if it is not a byte, or add --as hex or --as decimal if it is",
            lineOfSingleDigit_);
}

std::vector<int> OffsetDetector::bases() const {
    if (!hasOffsets())
        return {16};
    return baseIsOpen() ? std::vector{8, 16, 10} : std::vector{16, 10, 8};
}

void Offsets::seek(const LogLine& line, bool lastRowMayBeFilled, Bytes& bytes) {
    constexpr std::int64_t largestOffset = std::int64_t{1} << 62;
    constexpr std::size_t mostDigits = 15; // More are an address, whose top digit does not matter.
    const std::string_view digits = line.offsetField.value_or(OffsetField{}).digits;
    const auto offset =
        parseInteger(digits.substr(digits.size() - std::min(digits.size(), mostDigits)), base_);
    const std::int64_t missing = offset.value_or(largestOffset) - next_.value_or(offset.value_or(0));
    // A logger that prints addresses starts anywhere with each buffer.
    const bool restarts = offset == 0 || (offset && line.timestamp && !line.continues && digits.size() >= 8 &&
                                          digits.front() != '0');
    const std::int64_t filling = -missing;
    if (offset && std::exchange(repeats_, false)) {
        if (missing <= 0 || missing % rowSize_ != 0)
            throw InputError("the offset does not follow from the * before it; a line is missing or damaged");
        checkCaptureSize(bytes.size() + static_cast<std::size_t>(missing));
        for (std::int64_t done = 0; done < missing; ++done)
            bytes.push_back(std::uint8_t{bytes[bytes.size() - static_cast<std::size_t>(rowSize_)]});
    } else if (line.kind == LogLine::Kind::EndOffset && lastRowMayBeFilled && filling > 0 &&
               filling < rowSize_ && std::all_of(bytes.end() - filling, bytes.end(), [](std::uint8_t byte) {
                   return byte == 0 || byte == ' ';
               })) {
        bytes.resize(bytes.size() - static_cast<std::size_t>(filling));
    } else if (missing != 0 && !restarts) {
        throw InputError("the offset does not follow from the line before; a line is missing or damaged. If "
                         "these numbers are not offsets, remove them");
    }
    next_ = offset;
    rowSize_ = 0;
}

void Offsets::noteRow(std::size_t size) {
    if (repeats_)
        throw InputError("the * before this line leaves out rows, and without offsets their number is "
                         "unknown; dump again with -v");
    rowSize_ = static_cast<std::int64_t>(size);
    if (next_)
        *next_ += rowSize_;
}

void Offsets::noteRepeat() {
    if (rowSize_ == 0 || !next_)
        throw InputError(
            "a * leaves out rows, and without offsets their number is unknown; dump again with -v");
    repeats_ = hasRepeated_ = true;
}

void Offsets::finish() const {
    if (repeats_)
        throw InputError(
            "the listing ends in *, so its length is unknown; include the line with the last offset");
}

} // namespace serialglow::capture
