#include "core/capture/strace_reader.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

namespace serialglow::capture {
namespace {

std::optional<Side> sideOfCall(std::string_view name) {
    if (isOneOf(name, {"write", "writev", "send", "sendto", "sendmsg"}))
        return Side::Tx;
    return isOneOf(name, {"read", "readv", "recv", "recvfrom", "recvmsg"}) ? std::optional(Side::Rx)
                                                                           : std::nullopt;
}

bool isNameCharacter(char c) {
    return isAlphanumeric(c) || c == '_';
}

/// What follows the last ") = ", which no result contains.
std::optional<std::string_view> resultOf(std::string_view call) {
    const std::size_t equals = call.rfind(" = ");
    if (equals == std::string_view::npos || !trimmed(call.substr(0, equals)).ends_with(')'))
        return std::nullopt;
    return call.substr(equals + 3);
}

/// Empty for a call that failed.
std::optional<std::int64_t> numberReturnedBy(std::string_view call) {
    std::string_view result = resultOf(call).value_or("");
    return parseInteger(takeWhile(result, isDigit));
}

/// "[pid 12] " or, in a file, "12  ".
std::string_view takeProcess(std::string_view& text) {
    std::string_view rest = text;
    const bool framed = take(rest, "[pid");
    takeBlanks(rest);
    const std::string_view id = takeWhile(rest, isDigit);
    if (!take(rest, framed ? "]" : " "))
        return {};
    text = rest;
    return id;
}

} // namespace

bool StraceReader::recognises(std::string_view wholeText) {
    for (const std::string_view call : {"write(", "writev(", "read(", "sendto("}) {
        for (std::size_t at = 0; (at = wholeText.find(call, at)) != std::string_view::npos;) {
            std::string_view rest = wholeText.substr(at + call.size());
            std::string_view line = takeLine(rest);
            at += call.size() + line.size();
            if (!takeWhile(line, isDigit).empty() && startsWithOneOf(line, ",<") &&
                (resultOf(line) || line.starts_with(", \"")))
                return true;
        }
    }
    return false;
}

void StraceReader::read(LogLine& line) {
    std::string_view text = line.text;
    line.kind = trimmed(text).empty() ? LogLine::Kind::Nothing : LogLine::Kind::Remark;
    const std::string_view process = takeProcess(text);
    line.timestamp = takeTime(text);
    if (take(text, "<... ")) {
        if (const auto begun = unfinished_.extract(process)) {
            line.timestamp = begun.mapped().timestamp;
            readCall(begun.mapped().name, begun.mapped().arguments, text, line);
        }
        return;
    }
    const std::string_view name = takeWhile(text, isNameCharacter);
    if (!take(text, "("))
        return;
    if (text.ends_with("<unfinished ...>"))
        unfinished_[process] = {name, text, line.timestamp};
    else
        readCall(name, text, text, line);
}

std::optional<Timestamp> StraceReader::takeTime(std::string_view& text) {
    constexpr auto noRealDateBefore = 24h;
    takeBlanks(text);
    std::optional<Timestamp> timestamp = takeTimestamp(text);
    takeBlanks(text);
    if (timestamp && timestamp->kind == Timestamp::Kind::Elapsed && timestamp->time >= 0s &&
        timestamp->time < noRealDateBefore && sum_ < longestDuration)
        timestamp->time = sum_ += timestamp->time; // strace -r counts from the call before.
    return timestamp;
}

void StraceReader::readCall(std::string_view name, std::string_view arguments, std::string_view ending,
                            LogLine& line) {
    if (name.starts_with("open")) {
        std::string_view path = arguments.substr(std::min(arguments.find('"'), arguments.size()));
        if (const auto descriptor = numberReturnedBy(ending))
            files_[*descriptor] = {std::string(takeString(path).value_or(""))};
        return;
    }
    const auto descriptor = parseInteger(takeWhile(arguments, isDigit));
    if (!descriptor)
        return;
    File& file = files_[*descriptor];
    if (take(arguments, "<")) // strace -y
        file.path = takeFirst(arguments, arguments.find_first_of("<>"));
    if (name == "close")
        file = {};
    else if (name == "ioctl" && contains(arguments, "TCSETS"))
        file.isConfigured = true;
    else if (const auto copy = name.starts_with("dup") ? numberReturnedBy(ending) : std::nullopt)
        files_[*copy] = file;
    line.source.side = sideOfCall(name);
    if (!line.source.side)
        return;
    constexpr std::int64_t standardStreams = 3;
    constexpr std::size_t longestPath = 200;
    line.source.channel =
        std::to_string(*descriptor) + (file.path.empty() ? "" : " " + file.path.substr(0, longestPath));
    if (file.isConfigured || file.path.starts_with("/dev/tty"))
        line.device = LogLine::Device::Terminal;
    else if (*descriptor < standardStreams)
        line.device = LogLine::Device::StandardStream;
    readTransfer(line.source.side == Side::Tx ? arguments : ending, ending, line);
}

void StraceReader::readTransfer(std::string_view arguments, std::string_view ending, LogLine& line) {
    std::optional<std::int64_t> count = numberReturnedBy(ending);
    if (!resultOf(ending)) { // Pasted without it, so the call is taken to have done what it was asked.
        std::string_view size = trimmed(ending.substr(ending.rfind(',') + 1));
        count = parseInteger(takeWhile(size, isDigit));
        if (!count || !size.starts_with(')'))
            line.problem = "the call is cut off";
    }
    if (count.value_or(0) == 0)
        return;
    line.kind = LogLine::Kind::Values;
    line.hasText = true;
    // Several texts are the pieces of one writev.
    while (std::ssize(line.values) < *count) {
        takeFirst(arguments, arguments.find('"'));
        const auto text = takeString(arguments);
        if (!text || !appendEscaped(*text, line.values) || arguments.starts_with("..."))
            break;
    }
    if (std::ssize(line.values) < *count)
        line.problem = "strace shows " + std::to_string(line.values.size()) + " of this call's " +
                       counted(*count, "byte") + "; trace again with -s 65536";
    else
        line.values.resize(static_cast<std::size_t>(*count)); // The port took only some.
}

} // namespace serialglow::capture
