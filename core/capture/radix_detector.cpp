#include "core/capture/radix_detector.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

namespace serialglow::capture {
namespace {

constexpr std::size_t digitsOfOctalWord = 6;

/// xxd -e aligns a last word that is not full to the right.
bool isPartOfWord(std::string_view digits, const LogLine& line) {
    constexpr std::ptrdiff_t colonSpaceAndWord = 10;
    return line.offsetField && line.offsetField->hasColon && digits.size() > 2 && digits.size() < 8 &&
           digits.data() + digits.size() -
                   (line.offsetField->digits.data() + line.offsetField->digits.size()) ==
               colonSpaceAndWord;
}

template <typename Example>
InputError doubt(const Example& example, const std::string& question) {
    return InputError(quote(example.digits) + " " + question, example.line);
}

std::optional<std::int64_t> numberIn(std::string_view digits, Notation notation) {
    if (notation == Notation::Text)
        return digits.size() == 1 ? digits.front()
                                  : (digits.size() == 3 ? parseInteger(digits, 8) : std::nullopt);
    if (notation != Notation::Decimal)
        return parseInteger(digits, notation == Notation::Octal ? 8 : 2);
    const bool negative = take(digits, "-");
    const auto number = parseInteger(digits);
    return !number || !negative ? number
                                : (*number <= 0x80 ? std::optional((0x100 - *number) & 0xFF) : std::nullopt);
}

} // namespace

void RadixDetector::DigitStatistics::add(std::string_view digits, std::int64_t line) {
    const auto note = [&](Example& example, bool applies) {
        if (applies && !example)
            example = {digits, line};
    };
    note(any, true);
    note(negative, digits.front() == '-');
    note(letter, std::ranges::any_of(digits, isLetter));
    note(noBits, digits.find_first_not_of("01") != std::string_view::npos);
    note(eightOrNine, digits.find_first_of("89") != std::string_view::npos);
    note(single, digits.size() == 1);
    note(pair, digits.size() == 2);
    note(paddedPair, digits.size() == 2 && digits.front() == '0');
    note(triple, digits.size() == 3);
    note(paddedTriple, digits.size() == 3 && digits.front() == '0');
    note(tooLarge, digits.size() == 3 && digits > "255");
    note(group, digits.size() > 3);
    longest = std::max(longest, digits.size());
}

void RadixDetector::scan(const LogLine& line) {
    hasCharacters_ = hasCharacters_ || line.hasCharacters;
    if (line.hasText)
        quotedPairs_ =
            line.quotedPairs > 0 && (!hasText_ || quotedPairs_ > 0) ? quotedPairs_ + line.quotedPairs : 0;
    hasText_ = hasText_ || line.hasText;
    hasOffsets_ = hasOffsets_ || (line.offsetField && line.offsetField->looksLikeOffset);
    if (order_ == ByteOrder::Unknown)
        order_ = line.order;
    for (const Value& value : line.values) {
        const bool isShort = value.digits.size() <= 2;
        hasShortValues_ = hasShortValues_ || isShort;
        hasOtherGroups_ = hasOtherGroups_ || (!isShort && !isSignExtended(value.digits));
        if (value.kind == Value::Kind::Byte) {
            hasSpelledBytes_ = true;
            continue;
        }
        allInOdColumns_ = allInOdColumns_ && line.inOdColumns;
        statistics_[static_cast<std::size_t>(value.kind)].add(value.digits, line.number);
        if (needsOrder(value.digits, line)) {
            firstWord_ = firstWord_ ? firstWord_ : Example{value.digits, line.number};
            wordsAreXxds_ = wordsAreXxds_ && line.offsetField && line.offsetField->hasColon &&
                            value.digits.size() == 4 && !isPartOfWord(value.digits, line) &&
                            (line.hasTextColumn || value.kind == Value::Kind::Bare);
        }
    }
}

/// Listings show words of two, four or eight bytes, and most of them show each word as a number.
bool RadixDetector::needsOrder(std::string_view digits, const LogLine& line) const {
    const bool inListing = (line.offsetField && line.offsetField->looksLikeOffset) || line.inOdColumns ||
                           line.order == ByteOrder::Swapped;
    const bool isWord = digits.size() == 4 || digits.size() == 8 || digits.size() == 16;
    const bool isOctalWord =
        digits.size() == digitsOfOctalWord && line.inOdColumns && digits < "2" && parseInteger(digits, 8);
    return inListing && (isWord || isOctalWord || isPartOfWord(digits, line)) && told_ != Notation::Binary &&
           !digits.starts_with('-');
}

void RadixDetector::decide() {
    if (quotedPairs_ > 2 && !told_)
        throw InputError(
            "every quoted text is two hex digits, so it could be hex or text; add --as hex or --as text");
    for (const auto kind : {Value::Kind::Bare, Value::Kind::InArray, Value::Kind::InCell}) {
        if (DigitStatistics& seen = statistics_[static_cast<std::size_t>(kind)]; seen.any)
            seen.notation = notationOf(seen, kind);
    }
    if (told_ == Notation::LittleEndian || told_ == Notation::BigEndian)
        order_ = told_ == Notation::LittleEndian ? ByteOrder::Swapped : ByteOrder::AsWritten;
    if (order_ == ByteOrder::Unknown && firstWord_ && !wordsAreXxds_)
        throw doubt(
            firstWord_,
            "is a word of several bytes, and plain hexdump, od and xxd -e swap bytes in those. Add --as "
            "little-endian if one of them wrote this, or else --as big-endian; hexdump -C leaves no doubt");
}

Notation RadixDetector::notationOf(const DigitStatistics& seen, Value::Kind kind) {
    constexpr std::size_t fewestBits = 5;
    constexpr std::size_t mostBits = 8;
    if (told_)
        return told_ == Notation::LittleEndian || told_ == Notation::BigEndian ? Notation::Hex : *told_;
    const bool inArray = kind == Value::Kind::InArray;
    if (hasCharacters_ && !inArray)
        return Notation::Text;
    if (!seen.noBits && seen.longest >= fewestBits && seen.longest <= mostBits && !inArray &&
        !(firstWord_ && seen.longest < mostBits))
        throw doubt(
            seen.group,
            "could be binary or hex; add --as binary or --as hex, or write 0b before each binary byte");
    if (const Example& odd = seen.single ? seen.single : seen.triple;
        odd && (hasSpelledBytes_ || statistics_[static_cast<std::size_t>(Value::Kind::Hex)].any) &&
        kind == Value::Kind::Bare)
        throw doubt(odd, "is written unlike the other bytes, so it could be a count or a column of its own. "
                         "Remove it if it is not a byte; if it is, add --as hex or --as decimal");
    if (seen.negative)
        return Notation::Decimal;
    if (seen.triple)
        return notationOfTriples(seen, kind);
    if (inArray && (!seen.letter || seen.group || hasSpelledBytes_)) {
        if (seen.paddedPair)
            throw doubt(seen.paddedPair, "could be octal, decimal or hex; in an array write 0x before hex, "
                                         "or add --as hex or --as decimal");
        return Notation::Decimal;
    }
    const bool needsProof = kind == Value::Kind::InCell || allInOdColumns_;
    if (seen.longest == 1 && (needsProof || (inArray && seen.letter)))
        throw doubt(seen.any, "could be a number or a character; add --as hex or --as text");
    if (seen.single && (seen.paddedPair || (seen.group && hasOtherGroups_)))
        throw doubt(seen.single,
                    "is not hex as the other bytes are, with two digits each; correct it, or add "
                    "--as hex if it is a whole byte");
    if (seen.letter || seen.paddedPair || seen.group || seen.longest == 1)
        return Notation::Hex;
    if (seen.single || needsProof)
        throw doubt(seen.pair, "and the other numbers could be decimal or hex; add --as decimal or --as hex");
    assumesHex_ = true;
    return Notation::Hex;
}

Notation RadixDetector::notationOfTriples(const DigitStatistics& seen, Value::Kind kind) const {
    if (kind == Value::Kind::InArray) {
        if (const Example& padded = seen.paddedTriple ? seen.paddedTriple : seen.paddedPair)
            throw doubt(padded, "could be octal, decimal or hex; in an array write 0x before hex, or add "
                                "--as octal or --as decimal");
        return Notation::Decimal;
    }
    if (seen.letter || seen.paddedPair || seen.group)
        throw doubt(seen.triple, "is not hex as the other bytes are, with two digits each. If it is not a "
                                 "byte, put a colon after it");
    if (seen.eightOrNine)
        return Notation::Decimal;
    const bool allTriples = !seen.pair && !seen.single;
    if (allTriples && (seen.tooLarge || (hasOffsets_ && seen.paddedTriple)))
        return Notation::Octal;
    if (hasOffsets_ && seen.pair)
        return Notation::Decimal;
    throw doubt(
        seen.triple,
        std::string("and the other numbers could be decimal or octal; add --as decimal or --as octal") +
            (allInOdColumns_ && !seen.pair ? ", or --as text for od -c" : ""));
}

void RadixDetector::append(const LogLine& line, Bytes& bytes) const {
    for (const Value& value : line.values) {
        const Notation notation = statistics_[static_cast<std::size_t>(value.kind)].notation;
        if (value.kind == Value::Kind::Byte) {
            bytes.push_back(value.byte);
        } else if (notation == Notation::Hex) {
            appendHex(value.digits, line, bytes);
        } else if (const auto number = numberIn(value.digits, notation); number && *number <= 0xFF) {
            bytes.push_back(static_cast<std::uint8_t>(*number));
        } else {
            throw InputError(value.kind == Value::Kind::InArray
                                 ? whyNoValue(value.digits, true)
                                 : quote(value.digits) + " is not a byte, if the numbers are " +
                                       std::string(notationNames()[static_cast<std::size_t>(notation)]) +
                                       "; --as chooses another notation");
        }
    }
}

void RadixDetector::appendHex(std::string_view digits, const LogLine& line, Bytes& bytes) const {
    if (isSignExtended(digits) && hasShortValues_ && !hasOtherGroups_ && !line.offsetField)
        digits.remove_prefix(6);
    if ((digits.size() > 1 && digits.size() % 2 != 0) || digits.front() == '-')
        throw InputError(
            quote(digits) + " is not hex: each byte takes two digits from 0 to F" +
            (line.offsetField ? ". If it is a word in decimal, dump the bytes again with hexdump -C" : ""));
    const auto start = std::ssize(bytes);
    if (digits.size() == digitsOfOctalWord && line.inOdColumns && needsOrder(digits, line)) {
        const std::int64_t word = parseInteger(digits, 8).value_or(0);
        bytes.insert(bytes.end(), {static_cast<std::uint8_t>(word >> 8), static_cast<std::uint8_t>(word)});
    } else if (!appendPackedHex(digits, bytes)) { // A single digit.
        bytes.push_back(static_cast<std::uint8_t>(parseInteger(digits, 16).value_or(0)));
    }
    if ((line.order == ByteOrder::Unknown ? order_ : line.order) == ByteOrder::Swapped)
        std::reverse(bytes.begin() + start, bytes.end());
}

std::string RadixDetector::text() const {
    Words names;
    const auto add = [&](std::string_view name) {
        if (std::ranges::find(names, name) == names.end())
            names.push_back(name);
    };
    for (const DigitStatistics& seen : statistics_) {
        if (seen.any)
            add(seen.notation == Notation::Hex && swapsBytes()
                    ? "little-endian words"
                    : notationNames()[static_cast<std::size_t>(seen.notation)]);
    }
    if (hasText_)
        add("text");
    return names.empty() ? "" : "as " + joined(names, " and ");
}

} // namespace serialglow::capture
