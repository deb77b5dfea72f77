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
bool takeLeadMark(std::string_view& text, std::size_t width) {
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

/// A number that only a gap parts from the next one. It is a lead if it differs enough from what follows.
class UnmarkedNumber {
public:
    UnmarkedNumber(const Lead& lead, bool prefixed, std::string_view behind, bool lastRowHadLead)
        : lead_(lead), width_(lead.digits.size()), prefixed_(prefixed), lastRowHadLead_(lastRowHadLead),
          gap_(takeWhile(behind, isColumnGap)), values_(behind) {
        take(behind, "-");
        next_ = takeHexWord(behind);
        const std::string_view nextGap = takeWhile(behind, isColumnGap);
        nextEndsRow_ = behind.empty();
        hasWiderGap_ =
            gap_ != nextGap && (gap_ == "\t" || gap_.size() > std::max<std::size_t>(1, nextGap.size()));
    }

    std::string_view values() const { return values_; }
    bool isSetApart() const { return hasWiderGap_ || (width_ >= 4 && lead_.digits.starts_with("000")); }

    bool isLead() const {
        const bool isByte = (prefixed_ && width_ <= 2) || (isSignExtended(lead_.digits) && !isSetApart());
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
               (lead_.looksLikeOffset || next_.size() > 2);
    }

    /// 1110111 100100
    bool isAmongBits() const {
        const auto isBit = [](char c) { return c == '0' || c == '1'; };
        return width_ <= 8 && next_.size() > 2 && consistsOf(lead_.digits, isBit) && consistsOf(next_, isBit);
    }

    /// 00   80 77 24
    bool isShortOffset() const {
        return hasWiderGap_ && (width_ != 2 || lastRowHadLead_ || lead_.digits == "00") &&
               startsWithPairs(values_);
    }

    /// 1,0x80 counts rows, but 128,0x80 gives a byte twice.
    bool isBeforePrefixedBytes() const {
        return gap_ != " " && values_.starts_with("0x") && (width_ == 1 || lastRowHadLead_) &&
               parseInteger(lead_.digits) != parseInteger(next_, 16);
    }

    /// 120 80 77 5D: without a letter, all of them could be decimal.
    bool isThreeDigitsBeforeHex() const {
        constexpr std::size_t eightBytes = 24;
        return width_ == 3 && !prefixed_ && startsWithPairs(values_) &&
               std::ranges::any_of(values_.substr(0, eightBytes), isLetter);
    }

    Lead lead_;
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

std::optional<Lead> takeLead(std::string_view& text, const std::optional<Lead>& last) {
    constexpr std::size_t widestAddress = 16;
    std::string_view rest = text;
    const bool prefixed = takeAny(rest, {"0x", "0X"});
    Lead lead{takeWhile(rest, isHexDigit)};
    const std::size_t width = lead.digits.size();
    if (width >= 4)
        takeOneOf(rest, "hH");
    if (width == 0 || width > widestAddress || startsWithA(rest, isAlphanumeric) ||
        (!prefixed && consistsOf(lead.digits, isLetter)))
        return std::nullopt;
    lead.looksLikeOffset =
        prefixed || !consistsOf(lead.digits, isDigit) || (width > 1 && lead.digits.front() == '0');
    lead.hasColon = rest.starts_with(':');
    lead.setApart = takeLeadMark(rest, width);
    if (!lead.setApart) {
        const UnmarkedNumber number(lead, prefixed, rest, last.has_value());
        if (!number.isLead())
            return std::nullopt;
        lead.setApart = number.isSetApart();
        rest = number.values();
    }
    text = rest;
    return lead;
}

} // namespace serialglow::capture
