#include "core/capture/listing_row.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

#include <bitset>
#include <utility>

namespace serialglow::capture {
namespace {

constexpr std::size_t longestRow = 256;

/// Tools differ in what they show for a byte that has no character, in whether they trim spaces, and in
/// whether they leave a gap after every eight.
bool showsBytes(std::string_view text, const Bytes& bytes) {
    const auto asMostDo = [](std::uint8_t byte) { return isPrintable(byte) ? static_cast<char>(byte) : '.'; };
    if (std::ranges::equal(bytes, text, {}, asMostDo))
        return true;
    if (text.size() > 4 * bytes.size() ||
        (!text.empty() && isAlphanumeric(text.front()) && bytes.front() > ' ' &&
         text.front() != static_cast<char>(bytes.front())))
        return false;
    std::string shown; // Each character beyond ASCII as one byte.
    for (const char c : text) {
        if ((c & 0xC0) != 0x80)
            shown += c;
    }
    if (shown.size() > bytes.size() + bytes.size() / 8 || shown.empty())
        return false;
    std::bitset<2 * longestRow> reached = 1; // The lengths of `shown` that the bytes so far can account for.
    for (std::size_t i = 0; i < bytes.size() && reached.any(); ++i) {
        const std::uint8_t byte = bytes[i];
        const bool mayVanish = byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0xA0 ||
                               (byte == 0 && i + 1 == bytes.size());
        auto next = mayVanish ? reached : decltype(reached)();
        for (std::size_t at = 0; at < shown.size(); ++at) {
            if (!reached[at])
                continue;
            if (i % 8 == 0 && shown[at] == ' ')
                reached.set(at + 1);
            if (shown[at] == static_cast<char>(byte) ||
                ((!isPrintable(byte) || byte == ' ') && !isAlphanumeric(shown[at])))
                next.set(at + 1);
        }
        reached = next;
    }
    return reached[shown.size()];
}

bool showsBytesInAnyFrame(std::string_view text, const Bytes& bytes) {
    if (showsBytes(text, bytes))
        return true;
    if (!takeOneOf(text, "|>;["))
        return false;
    if (showsBytes(trimmed(text), bytes))
        return true;
    return startsWithOneOf(text.substr(text.empty() ? 0 : text.size() - 1), "|<]") &&
           showsBytes(trimmed(text.substr(0, text.size() - 1)), bytes);
}

/// The bytes that a row's groups stand for, under each way of reading them.
struct RowReadings {
    Bytes asWritten;
    Bytes swapped;
    Bytes bits;
    bool allBits = true;
    bool allHex = true;

    void add(std::string_view digits) {
        const auto value = digits.size() == 8 ? parseInteger(digits, 2) : std::nullopt;
        allBits = allBits && value;
        bits.push_back(static_cast<std::uint8_t>(value.value_or(0)));
        const std::size_t start = asWritten.size();
        allHex = allHex && digits.size() <= 2 * longestRow && appendPackedHex(digits, asWritten);
        swapped.insert(swapped.end(), asWritten.rbegin(),
                       asWritten.rend() - static_cast<std::ptrdiff_t>(start));
    }
};

bool isFramed(std::string_view text) {
    return text.size() > 1 &&
           ((text.front() == '|' && text.back() == '|') || (text.front() == '>' && text.back() == '<'));
}

bool isAllHexWords(std::string_view text) {
    return consistsOf(text, [](char c) { return isHexDigit(c) || isBlank(c); });
}

/// Text that reads as more numbers needs a clear gap. After a paste, xxd's column may have none left.
bool mayStartTextColumn(std::string_view gap, std::string_view text,
                        const std::optional<OffsetField>& offsetField) {
    constexpr std::size_t widestGapOfOd = 4;
    if (text.empty() || text.size() > 4 * longestRow)
        return false;
    if (text.starts_with('|') || (offsetField && offsetField->hasColon))
        return true;
    if (gap.size() < 2 && gap != "\t")
        return !gap.empty() && !isAllHexWords(text) && !text.starts_with("...");
    return !isAllHexWords(text) || gap.size() > (text.size() <= 3 ? widestGapOfOd : (offsetField ? 0 : 2));
}

} // namespace

bool readRowWithText(std::string_view text, LogLine& line) {
    std::vector<Value> groups;
    RowReadings readings;
    std::size_t groupsBeforeText = 0; // Where a text column starts that does not agree with the digits.
    text = trimmed(text);
    while (groups.size() < longestRow) {
        const std::string_view digits = takeHexWord(text);
        if (digits.empty())
            break;
        groups.push_back({Value::Kind::Bare, 0, digits});
        readings.add(digits);
        // DOS's debug and the tools that copy its layout.
        if (groups.size() == 8 && line.offsetField && take(text, "-"))
            continue;
        const std::string_view gap = takeBlanks(text);
        if (readings.asWritten.size() > longestRow || !mayStartTextColumn(gap, text, line.offsetField))
            continue;
        const bool asWritten = readings.allHex && showsBytesInAnyFrame(text, readings.asWritten);
        const bool swapped = readings.swapped == readings.asWritten
                                 ? asWritten
                                 : readings.allHex && showsBytesInAnyFrame(text, readings.swapped);
        const bool bits = readings.allBits && showsBytesInAnyFrame(text, readings.bits);
        if (asWritten || swapped || bits) {
            for (std::size_t i = 0; i < groups.size(); ++i)
                groups[i] =
                    bits ? Value{.byte = readings.bits[i]} : Value{Value::Kind::Hex, 0, groups[i].digits};
            line.order = asWritten == swapped ? ByteOrder::Unknown
                                              : (swapped ? ByteOrder::Swapped : ByteOrder::AsWritten);
            line.values = std::move(groups);
            line.hasTextColumn = true;
            return true;
        }
        // Somebody has edited the digits, or they are not hex.
        const bool fits = gap.size() >= 2 && text.size() == readings.asWritten.size() &&
                          !contains(text, " ") && (!isAllHexWords(text) || gap.size() > 4);
        if (line.offsetField && line.offsetField->looksLikeOffset && groupsBeforeText == 0 &&
            (isFramed(text) || fits))
            groupsBeforeText = groups.size();
    }
    if (groupsBeforeText == 0)
        return false;
    groups.resize(groupsBeforeText);
    line.values = std::move(groups);
    line.hasTextColumn = true;
    return true;
}

std::optional<Bytes> characterColumns(std::string_view text) {
    constexpr std::size_t width = 4;
    if (text.empty() || text.size() % width != 0 || text.front() != ' ')
        return std::nullopt;
    std::vector<Value> values;
    while (!text.empty()) {
        std::string_view column = takeFirst(text, width);
        const auto octal = column.front() == ' ' ? parseInteger(column.substr(1), 8) : std::nullopt;
        if (octal && *octal <= 0xFF)
            values.push_back({.byte = static_cast<std::uint8_t>(*octal)});
        else if (column.starts_with("   ") && isPrintable(static_cast<std::uint8_t>(column.back())))
            values.push_back({.byte = static_cast<std::uint8_t>(column.back())});
        else if (!take(column, "  ") || !column.starts_with('\\') || !appendEscaped(column, values))
            return std::nullopt;
    }
    Bytes bytes(values.size());
    std::ranges::transform(values, bytes.begin(), &Value::byte);
    return bytes;
}

bool isInOdColumns(const LogLine& line) {
    const char* start = line.offsetField ? line.offsetField->digits.data() + line.offsetField->digits.size()
                                         : line.text.data();
    if (line.offsetField && line.offsetField->digits.size() != 6 && line.offsetField->digits.size() != 7)
        return false;
    std::ptrdiff_t width = 0;
    for (const Value& value : line.values) {
        if (value.kind != Value::Kind::Bare || value.digits.data() <= start)
            return false;
        const char* end = value.digits.data() + value.digits.size();
        const std::string_view column(start, end);
        if ((width != 0 && std::ssize(column) != width) || trimmed(column) != value.digits ||
            std::ranges::any_of(column, [](char c) { return c >= 'A' && c <= 'F'; }))
            return false;
        width = end - std::exchange(start, end);
    }
    return width == 4 || (width > 4 && width == std::ssize(line.values.front().digits) + 1);
}

bool hasRuler(std::string_view text) {
    constexpr std::size_t longestHeader = 400;
    constexpr std::int64_t shortestRuler = 8;
    if (text.size() > longestHeader || !contains(text, "7"))
        return false;
    if (text.starts_with("87654321  0011 2233")) // Emacs.
        return true;
    std::int64_t next = 0;
    while (!text.empty() && next < shortestRuler) {
        const std::string_view word = takeWhile(text, isAlphanumeric);
        if (word.empty())
            text.remove_prefix(1);
        else if (word.size() <= 2 && parseInteger(word) == next)
            ++next;
        else if (next > 0 || isDigit(word.front()))
            return false;
    }
    return next == shortestRuler;
}

} // namespace serialglow::capture
