#include "core/capture/offset_field.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

namespace serialglow::capture {
namespace {

bool isColumnGap(char c) {
    return isBlank(c) || c == ',' || c == ';';
}

/// Whether two or three bytes of two digits follow, each behind a single space.
bool startsWithPairs(std::string_view text) {
    int count = 0;
    while (count < 3 && takeHexWord(text).size() == 2) {
        ++count;
        if (!take(text, " "))
            break;
    }
    return count == 3 || (count == 2 && text.empty());
}

/// Takes ":", "|", ">", ")" or ". " behind a number, unless the colon only joins two bytes.
bool takeOffsetMark(std::string_view& text, std::size_t width) {
    std::string_view rest = text;
    if (take(rest, " <") && !takeFirst(rest, rest.find(">:")).empty() &&
        take(rest, ">:")) { // GDB names the address.
        text = rest;
        return true;
    }
    rest = text;
    if (take(rest, ":")) {
        std::string_view next = rest;
        const std::size_t nextWidth = takeWhile(next, isHexDigit).size();
        const bool countsRows = width == 1 && nextWidth == 2 && next.starts_with(' ');
        if (nextWidth > 0 && (nextWidth == width || (nextWidth <= 2 && width <= 2)) && !countsRows)
            return false;
    } else if (!takeAny(rest, {") ", ". ", "> "}) && !(width != 2 && takeAny(rest, {"|", " |", " - "}))) {
        return false;
    }
    text = rest;
    return true;
}

/// A number that is separated from the next one only by a gap. It is an offset if it looks different enough
/// from what follows.
class UnmarkedNumber {
public:
    UnmarkedNumber(const OffsetField& offsetField, bool prefixed, std::string_view behind,
                   bool lastRowHadLead)
        : offsetField_(offsetField), width_(offsetField.digits.size()), prefixed_(prefixed),
          lastRowHadLead_(lastRowHadLead), gap_(takeWhile(behind, isColumnGap)), values_(behind) {
        take(behind, "-");
        next_ = takeHexWord(behind);
        const std::string_view nextGap = takeWhile(behind, isColumnGap);
        nextEndsRow_ = behind.empty();
        hasWiderGap_ =
            gap_ != nextGap && (gap_ == "\t" || gap_.size() > std::max<std::size_t>(1, nextGap.size()));
    }

    std::string_view values() const { return values_; }
    bool isSetApart() const {
        return hasWiderGap_ || (width_ >= 4 && offsetField_.digits.starts_with("000"));
    }

    bool isOffsetField() const {
        const bool isByte =
            (prefixed_ && width_ <= 2) || (isSignExtended(offsetField_.digits) && !isSetApart());
        return !gap_.empty() && !next_.empty() && !isByte &&
               (isWideOffset() || isShortOffset() || isBeforePrefixedBytes() || isThreeDigitsBeforeHex());
    }

private:
    /// 0010 80 77
    bool isWideOffset() const {
        const bool differsFromNext = next_.size() != width_ || (hasWiderGap_ && gap_.size() > 1);
        return width_ >= 4 && differsFromNext && (isSetApart() || !(isBeforeLastGroup() || isAmongBits()));
    }

    /// 8A77 24 and 80772400 5D6D2E are groups of bytes, of which the last is not full.
    bool isBeforeLastGroup() const {
        return nextEndsRow_ && next_.size() < width_ && next_.size() % 2 == 0 && !lastRowHadLead_ &&
               (offsetField_.looksLikeOffset || next_.size() > 2);
    }

    /// 1110111 100100
    bool isAmongBits() const {
        const auto isBit = [](char c) { return c == '0' || c == '1'; };
        return width_ <= 8 && next_.size() > 2 && consistsOf(offsetField_.digits, isBit) &&
               consistsOf(next_, isBit);
    }

    /// 00   80 77 24
    bool isShortOffset() const {
        return hasWiderGap_ && (width_ != 2 || lastRowHadLead_ || offsetField_.digits == "00") &&
               startsWithPairs(values_);
    }

    /// 1,0x80 counts rows, but 128,0x80 gives a byte twice.
    bool isBeforePrefixedBytes() const {
        return gap_ != " " && values_.starts_with("0x") && (width_ == 1 || lastRowHadLead_) &&
               parseInteger(offsetField_.digits) != parseInteger(next_, 16);
    }

    /// 120 80 77 5D: without a letter, all of them could be decimal.
    bool isThreeDigitsBeforeHex() const {
        constexpr std::size_t eightBytes = 24;
        return width_ == 3 && !prefixed_ && startsWithPairs(values_) &&
               std::ranges::any_of(values_.substr(0, eightBytes), isLetter);
    }

    OffsetField offsetField_;
    std::size_t width_;
    bool prefixed_;
    bool lastRowHadLead_;
    std::string_view gap_;
    std::string_view values_;
    std::string_view next_;
    bool nextEndsRow_ = false;
    bool hasWiderGap_ = false;
};

} // namespace

std::optional<OffsetField> takeOffsetField(std::string_view& text, const std::optional<OffsetField>& last) {
    constexpr std::size_t widestAddress = 16;
    std::string_view rest = text;
    const bool prefixed = takeAny(rest, {"0x", "0X"});
    OffsetField offsetField{takeWhile(rest, isHexDigit)};
    const std::size_t width = offsetField.digits.size();
    if (width >= 4)
        takeOneOf(rest, "hH");
    if (width == 0 || width > widestAddress || startsWithA(rest, isAlphanumeric) ||
        (!prefixed && consistsOf(offsetField.digits, isLetter)))
        return std::nullopt;
    offsetField.looksLikeOffset = prefixed || !consistsOf(offsetField.digits, isDigit) ||
                                  (width > 1 && offsetField.digits.front() == '0');
    offsetField.hasColon = rest.starts_with(':');
    offsetField.setApart = takeOffsetMark(rest, width);
    if (!offsetField.setApart) {
        const UnmarkedNumber number(offsetField, prefixed, rest, last.has_value());
        if (!number.isOffsetField())
            return std::nullopt;
        offsetField.setApart = number.isSetApart();
        rest = number.values();
    }
    text = rest;
    return offsetField;
}

} // namespace serialglow::capture
