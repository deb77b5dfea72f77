#include "core/capture/capture_reader.h"

#include "core/base/scanning.h"
#include "core/capture/capture_builder.h"
#include "core/capture/raw_bytes.h"

namespace serialglow {
namespace capture {
namespace {

/// With line feeds, plain spaces, and no colour codes.
std::string plainText(LineSource& lines) {
    std::string text;
    std::int64_t number = 1;
    try {
        for (; const auto next = lines.nextLine(); ++number) {
            for (std::string_view line = *next; !line.empty();) {
                text += takeWhile(line, [](char c) { return c != '\x1B' && (c & 0x80) == 0; });
                if (take(line, "\x1B[")) {
                    takeWhile(line, [](char c) { return c >= ' ' && c < '@'; });
                    takeFirst(line, 1);
                } else if (const std::size_t space = leadingSpace(line)) {
                    line.remove_prefix(space);
                    text += ' ';
                } else {
                    text += takeFirst(line, 1);
                }
            }
            text += '\n';
        }
    } catch (const InputError& error) {
        throw InputError(error.what(), number);
    }
    return text;
}

/// Byte for byte, but for the line endings.
std::string withLineFeeds(std::string_view content) {
    std::string text;
    while (!content.empty()) {
        std::string_view line = takeLine(content);
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        text.append(line).append("\n");
    }
    return text;
}

/// Offsets in a wrong base do not follow each other, so each base is tried.
Capture collect(const Log& log, const LineSelection& selection, const RadixDetector& radix,
                const OffsetDetector& offsetDetector) {
    std::optional<Capture> found;
    std::optional<InputError> furthest;
    for (const int base : offsetDetector.bases()) {
        CaptureBuilder builder(selection, radix, offsetDetector, base);
        std::optional<Capture> capture;
        try {
            log.forEachLine([&](const LogLine& line) { builder.add(line); });
            capture = builder.finish();
        } catch (const InputError& error) {
            if (!furthest || (furthest->line() > 0 && error.line() > furthest->line()))
                furthest = error;
            continue;
        }
        if (!found && (!builder.hasRepeated() || !offsetDetector.baseIsOpen()))
            return std::move(*capture);
        // Only hexdump has seven digits of hex, and it writes no hex bytes beside them.
        const bool unlikely = base == 16 && radix.text() == "as hex";
        if (found && found->characters != capture->characters && !unlikely)
            throw InputError("the offsets could be octal, decimal or hex, so it is unknown how many rows a * "
                             "stands for; dump again with -v");
        if (!found)
            found = std::move(capture);
    }
    if (!found)
        throw furthest.value_or(InputError("there are no bytes in it"));
    return std::move(*found);
}

Capture readLog(const Log& log, const CaptureOptions& options) {
    const LineSelection selection(log, options);
    RadixDetector radix(options.notation);
    OffsetDetector offsetDetector(options.notation.has_value());
    log.forEachLine([&](const LogLine& line) {
        const LineSelection::Use use = selection.useOf(line);
        if (use == LineSelection::Use::Sent && !line.problem.empty())
            throw InputError(line.problem);
        if (use == LineSelection::Use::PassOver || line.kind != LogLine::Kind::Values ||
            !line.problem.empty())
            return;
        radix.scan(line);
        if (use == LineSelection::Use::Sent)
            offsetDetector.scan(line);
    });
    offsetDetector.check();
    radix.decide();
    return collect(log, selection, radix, offsetDetector);
}

Capture readLinesAsText(std::string_view text, const CaptureOptions& options) {
    Capture capture = readLog(Log(text, options.notation, true), options);
    capture.reading.emplace_back("the ends of the lines are not taken for bytes");
    return capture;
}

/// Whether its text is in quotes, cells or columns, and not simply the lines themselves.
bool delimitsItsText(const Log& log) {
    bool delimits = false;
    log.forEachLine([&](const LogLine& line) {
        delimits = delimits || (line.kind == LogLine::Kind::Values && (line.hasText || line.inOdColumns));
    });
    return delimits;
}

Capture readText(std::string_view content, const CaptureOptions& options, const TextDecoder& decoder) {
    const bool isMarked = content.starts_with("\xEF\xBB\xBF") || content.starts_with("\xFF\xFE") ||
                          content.starts_with("\xFE\xFF");
    const bool wantsText = options.notation == Notation::Text;
    if (wantsText && !isMarked && cannotBeText(content))
        return readLinesAsText(withLineFeeds(content), options);
    const std::string text = plainText(*decoder(content));
    if (StringLines lines(text.substr(0, 1U << 16)); !wantsText && startsLikeScenario(lines))
        throw InputError("this is a scenario, not a capture; run it with serialglow test or --play");
    if (contains(text, "$enddefinitions") || contains(text, "$timescale"))
        throw InputError(
            "this is a VCD file, which holds the levels of signals and no bytes. Decode it first, as "
            "in: sigrok-cli -I vcd -i FILE -P uart:rx=rx:baudrate=RATE -A uart=rx-data");
    if (const Log log(text, options.notation); !wantsText || delimitsItsText(log))
        return readLog(log, options);
    return readLinesAsText(isMarked ? text : withLineFeeds(content), options);
}

/// Whether it is a log but for a few stray control characters.
bool isDamagedLog(std::string_view content, const TextDecoder& decoder) {
    constexpr std::size_t charactersForEachStray = 20;
    constexpr std::size_t fewestBytes = 4;
    std::string clean(content);
    if (std::erase_if(clean, isControl) * charactersForEachStray > content.size())
        return false;
    try {
        return readText(clean, {}, decoder).characters.size() >= fewestBytes;
    } catch (const InputError&) {
        return false;
    }
}

/// Unicode's replacement character in UTF-8.
constexpr std::string_view lostByteMark = "\xEF\xBF\xBD";
constexpr const char* lostByteText =
    "EF BF BD is what a program writes in place of a byte that it has lost by saving it as UTF-8 text";

/// Raw bytes can have that mark by chance, but then they also have some that UTF-8 never uses.
bool hasLostBytes(std::string_view content) {
    return contains(content, lostByteMark) &&
           content.find_first_of("\xC0\xC1\xF8\xF9\xFA\xFB\xFC\xFD\xFE\xFF") == std::string_view::npos;
}

Capture readContent(std::string_view content, const CaptureOptions& options, const TextDecoder& decoder) {
    std::string why = "as --binary asks";
    if (!options.raw) {
        try {
            return readText(content, options, decoder);
        } catch (const InputError& error) {
            if (options.notation || !cannotBeText(content))
                throw;
            checkIsRaw(content, error, isDamagedLog(content, decoder));
            why = "because the file cannot be text";
        }
    }
    Capture capture = rawCapture(content);
    capture.reading.push_back("read " + counted(std::ssize(content), "raw byte") + ", " + why);
    return capture;
}

} // namespace
} // namespace capture

Capture readCapture(std::string content, const CaptureOptions& options, const TextDecoder& decoder) {
    const int sessionLines = capture::removeSessionLines(content);
    const bool hasLostBytes = !options.raw && capture::hasLostBytes(content);
    try {
        Capture capture = capture::readContent(content, options, decoder);
        const auto isSame = [](UartChar character, char byte) {
            return character.byte == static_cast<std::uint8_t>(byte);
        };
        if (containsSequence(capture.characters, capture::lostByteMark, isSame)) {
            if (hasLostBytes)
                throw InputError("some bytes are missing");
            capture.reading.push_back(capture::lostByteText +
                                      std::string(", so the host may not have sent it"));
        }
        if (sessionLines > 0)
            capture.reading.push_back("passed over " + counted(sessionLines, "line") +
                                      " that the terminal program added");
        return capture;
    } catch (const InputError& error) {
        const std::string advice =
            std::string(". ") + capture::lostByteText +
            ". Log the bytes again, as hex or as raw bytes. To read the file as it is, add --binary";
        throw InputError(error.what() + (hasLostBytes ? advice : ""),
                         error.line() > 0 && sessionLines > 0 ? error.line() + 1 : error.line());
    }
}

bool startsLikeScenario(LineSource& lines) {
    while (const auto line = lines.nextLine()) {
        const Words words = splitAt(trimmed(line->substr(0, line->find('#'))), " \t");
        if (!words.empty())
            return words.size() == 2 && sameWord(words[0], "display") && isLetter(words[1].front());
    }
    return false;
}

} // namespace serialglow
