#include "core/dump/listing.h"

#include "core/dump/dump_reader.h"

#include <algorithm>

namespace serialglow {
namespace {

constexpr std::string_view hexDigits = "0123456789abcdefABCDEF";

/// xxd puts two spaces before its text. Where a paste has squeezed them, the text is told by its length:
/// one character for each byte.
Bytes xxdBytes(std::string_view rest) {
    rest = trimmed(rest);
    const std::size_t gap = std::min({rest.find("  "), rest.find("\t\t"), rest.size()});
    Bytes bytes;
    for (const std::string_view group : splitAt(rest.substr(0, gap), " \t")) {
        const std::string_view remainder(group.data(), rest.data() + rest.size());
        const auto shownAs = [](std::uint8_t byte, char text) {
            return text == (byte >= ' ' && byte < 0x7F ? byte : '.');
        };
        if (gap == rest.size() && std::ranges::equal(bytes, remainder, shownAs))
            break;
        const auto bits = group.size() == 8 && rest.find(' ') == 8 ? parseInteger(group, 2) : std::nullopt;
        // xxd -b and xxd -g4 both write groups of eight; -b has one character of text for each.
        if (bits && trimmed(rest.substr(gap)).size() <= splitAt(rest.substr(0, gap), " ").size())
            bytes.push_back(static_cast<std::uint8_t>(*bits));
        else if (!appendPackedHex(group, bytes))
            throw InputError(quote(group) + " is not hex, but this looks like a line of xxd");
    }
    return bytes;
}

Bytes hexdumpBytes(std::string_view rest) {
    Bytes bytes;
    for (const std::string_view pair : splitAt(trimmed(rest.substr(0, rest.find('|'))), " \t")) {
        if (!appendPackedHex(pair, bytes))
            throw InputError(quote(pair) + " is not hex, but this looks like a line of hexdump -C");
    }
    return bytes;
}

} // namespace

bool appendPackedHex(std::string_view word, Bytes& bytes) {
    if (word.size() % 2 != 0 || word.find_first_not_of(hexDigits) != std::string_view::npos)
        return false;
    for (std::size_t i = 0; i < word.size(); i += 2)
        bytes.push_back(static_cast<std::uint8_t>(parseInteger(word.substr(i, 2), 16).value_or(0)));
    return true;
}

bool ListingReader::read(std::string_view line, Bytes& bytes) {
    line = trimmed(line);
    if (line == "*" && !lastLine_.empty()) {
        repeats_ = true;
        return true;
    }
    const std::size_t digits = std::min(line.find_first_not_of(hexDigits), line.size());
    const auto offset = digits >= 7 && digits <= 8 ? parseInteger(line.substr(0, digits), 16) : std::nullopt;
    if (!offset)
        return false;
    const std::string_view rest = line.substr(digits);
    const bool xxd = rest.starts_with(':');
    const bool hexdump = rest.find('|') != std::string_view::npos ||
                         (rest.starts_with("  ") && splitAt(rest, " ").front().size() == 2);
    if (digits == 7 && !xxd)
        throw InputError("this looks like plain hexdump or od, which swap bytes; use hexdump -C or xxd");
    if (!xxd && !hexdump && !(rest.empty() && nextOffset_))
        return false;

    seek(*offset, bytes);
    lastLine_ = xxd ? xxdBytes(rest.substr(1)) : hexdumpBytes(rest);
    bytes.insert(bytes.end(), lastLine_.begin(), lastLine_.end());
    nextOffset_ = *offset + std::ssize(lastLine_);
    return true;
}

void ListingReader::seek(std::int64_t offset, Bytes& bytes) {
    const std::int64_t missing = offset - nextOffset_.value_or(offset);
    if (repeats_ && missing > 0 && missing % std::ssize(lastLine_) == 0) {
        checkDumpSize(bytes.size() + static_cast<std::size_t>(missing));
        for (std::int64_t done = 0; done < missing; done += std::ssize(lastLine_))
            bytes.insert(bytes.end(), lastLine_.begin(), lastLine_.end());
    } else if (missing != 0 && offset != 0) { // Offset 0 starts another listing.
        throw InputError("the offset does not follow from the line before; a line is missing or damaged");
    }
    repeats_ = false;
}

void ListingReader::finish() const {
    if (repeats_)
        throw InputError(
            "the listing ends in *, so its length is unknown; include the line with the last offset");
}

} // namespace serialglow
