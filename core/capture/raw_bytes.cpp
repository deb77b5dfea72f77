#include "core/capture/raw_bytes.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

#include <array>

namespace serialglow::capture {
namespace {

constexpr std::size_t sampleSize = 4096;

std::optional<std::string_view> kindOfFile(std::string_view content) {
    using namespace std::string_view_literals;
    constexpr auto kinds = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"PK\x03\x04",
         "a zip archive, as a spreadsheet or an analyser's own session is; export the bytes as CSV"},
        {"<SALEAE>", "Saleae's file of levels; export the results of the serial analyser as CSV"},
        {"\xD4\xC3\xB2\xA1", "a packet capture; copy the bytes from Wireshark as a hex dump"},
        {"\x0A\x0D\x0D\x0A", "a packet capture; copy the bytes from Wireshark as a hex dump"},
        {"\x1F\x8B\x08", "compressed with gzip; unpack it"},
        {"\177ELF", "a program; run it with --firmware"},
        {"\x89PNG", "a picture"},
        {"\xFF\xD8\xFF\xE0\x00"sv, "a picture"},
        {"%PDF-", "a PDF"},
    });
    const auto* found =
        std::ranges::find_if(kinds, [&](const auto& kind) { return content.starts_with(kind.first); });
    return found == kinds.end() ? std::nullopt : std::optional(found->second);
}

/// In UTF-16 every other byte of a log is zero.
std::string withoutZeros(std::string_view content) {
    std::string narrow(content);
    std::erase(narrow, '\0');
    return narrow;
}

bool isMostlyHexLog(std::string_view sample) {
    constexpr int longRun = 6;
    const std::string narrow = withoutZeros(sample);
    const auto odd = std::ranges::count_if(narrow, [](char c) { return isControl(c) && c != '\x1B'; });
    return odd * 10 <= std::ssize(narrow) &&
           std::ranges::any_of(splitAt(narrow, "\r\n"),
                               [](std::string_view line) { return longestRunOfBytes(line) >= longRun; });
}

bool startsWithTimeOrSide(std::string_view line) {
    const bool framed = takeOneOf(line, "[(");
    takeBlanks(line);
    if (const auto timestamp = takeTimestamp(line))
        return (timestamp->kind == Timestamp::Kind::TimeOfDay || framed) &&
               startsWithOneOf(line, framed ? "])" : " \t");
    return isOneOf(takeWhile(line, isLetter), {"tx", "rx"}) && startsWithOneOf(line, ":]");
}

/// Whether its first line is plain text with a date and time in it, as a logger's banner is.
bool startsWithBanner(std::string_view sample) {
    std::string_view line = sample.substr(0, sample.find_first_of("\r\n"));
    if (!consistsOf(line, [](char c) { return isPrintable(static_cast<std::uint8_t>(c)); }))
        return false;
    for (; !line.empty(); line.remove_prefix(1)) {
        std::string_view rest = line;
        if (const auto timestamp = takeTimestamp(rest); timestamp && !timestamp->date.empty())
            return true;
    }
    return false;
}

} // namespace

int removeSessionLines(std::string& content) {
    constexpr std::size_t longestLine = 400;
    constexpr std::array<std::string_view, 3> starts{"=~=~=~=~=~=~=~=~=~=~=~= PuTTY log ",
                                                     "Script started on ", "\nScript done on "};
    int count = 0;
    for (const std::string_view start : starts) {
        std::string kept;
        std::string_view rest = content;
        for (std::size_t at = 0; (at = rest.find(start)) != std::string_view::npos; ++count) {
            const std::size_t length = rest.substr(at, longestLine).find('\n', 1);
            if (length == std::string_view::npos)
                break;
            kept += rest.substr(0, at);
            rest.remove_prefix(at + length + 1);
        }
        if (rest.size() < content.size())
            content = kept.append(rest);
    }
    return count;
}

bool cannotBeText(std::string_view content) {
    if (content.ends_with('\x1A')) // The end-of-file mark of DOS tools.
        content.remove_suffix(1);
    for (std::size_t i = 0; i < content.size(); ++i) {
        const bool colour = content.substr(i).starts_with("\x1B[");
        // Windows-1252 leaves these five out, and UTF-8 has them only behind another byte beyond ASCII.
        const bool unassigned = contains("\x81\x8D\x8F\x90\x9D", content.substr(i, 1)) &&
                                (i == 0 || (content[i - 1] & 0x80) == 0);
        if ((isControl(content[i]) && !colour) || unassigned)
            return true;
    }
    return false;
}

void checkIsRaw(std::string_view content, const InputError& whyNoText, bool isDamagedLog) {
    const std::string_view sample = content.substr(0, sampleSize);
    if (const auto kind = kindOfFile(content))
        throw InputError("this is " + std::string(*kind) + ". If these really are the bytes, add --binary");
    const bool wideText = (sample.starts_with("\xFF\xFE") || sample.starts_with("\xFE\xFF")) &&
                          std::ranges::count(sample, '\0') * 3 >= std::ssize(sample);
    if (wideText || isDamagedLog || isMostlyHexLog(sample))
        throw InputError(whyNoText.what() + std::string(contains(whyNoText.what(), "--binary")
                                                            ? ""
                                                            : ". If it holds raw bytes, add --binary"),
                         whyNoText.line());
    if (startsWithTimeOrSide(sample))
        throw InputError("this has raw bytes after a time or a side, and its line ends could be bytes or "
                         "the log's own. Add --as "
                         "text to leave those out, or --binary to take all of the file",
                         1);
    if (startsWithBanner(sample))
        throw InputError("this has raw bytes after what looks like a header. Remove that line, or add "
                         "--binary if it was sent too",
                         1);
}

Capture rawCapture(std::string_view content) {
    if (content.empty())
        throw InputError("there are no bytes in it");
    checkCaptureSize(content.size());
    Capture capture{.bursts = {{content.size(), std::nullopt}}};
    capture.characters.reserve(content.size());
    for (const char byte : content)
        capture.characters.push_back({static_cast<std::uint8_t>(byte)});
    return capture;
}

} // namespace serialglow::capture
