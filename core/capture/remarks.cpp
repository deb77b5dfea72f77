#include "core/capture/remarks.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

#include <utility>

namespace serialglow::capture {
namespace {

/// A remark may end in so many numbers, as "retry 12 30" does.
constexpr std::size_t mostNumbersInRemark = 2;

bool isSurelyTraffic(const LogLine& line, const LineHead& head) {
    const bool hasColumnsOfTraffic = line.hasTextColumn || line.count || head.endsInSide() ||
                                     (line.offsetField && line.offsetField->looksLikeOffset);
    const std::string_view label = line.source.label;
    if (line.certainty == Certainty::Sure || hasColumnsOfTraffic || label.empty())
        return true;

    const bool isAssigned = head.lastMark() == '=';
    if (line.hasText) // char text[] = "12:00";
        return isAssigned && !line.timestamp && trimmed(line.text).ends_with(';');
    const std::string_view lastWord = label.substr(label.rfind(' ') + 1);
    return line.values.size() > mostNumbersInRemark ||
           (isAssigned && isOneOf(lastWord, {"data", "hex", "payload"}));
}

bool isLikelyTraffic(const LogLine& line, const LineHead& head) {
    constexpr std::size_t shortestPackedRun = 6;
    const bool isAnnounced = head.endsInVerb() || (head.lastMark() == '=' && !line.timestamp);
    if (line.hasText)
        return isAnnounced;
    return std::ranges::all_of(line.values, [&](const Value& value) {
        const bool isPacked = value.digits.size() >= shortestPackedRun && !consistsOf(value.digits, isDigit);
        const bool isAnnouncedPair = value.digits.size() == 2 && (isAnnounced || head.lastMark() == ':');
        return value.kind == Value::Kind::Byte || isPacked || isAnnouncedPair;
    });
}

/// "10:15:30 12 retries left" is a sentence, although it starts with what could be a byte.
bool startsWithByte(std::string_view body, bool followsTime) {
    const std::string_view first = takeWhile(body, [](char c) { return !isBlank(c) && c != ','; });
    takeWhile(body, [](char c) { return !isAlphanumeric(c); });
    const std::string_view second = takeWhile(body, isAlphanumeric);
    const bool isSentence = followsTime && second.size() > 2 && consistsOf(second, isLetter);
    return first.size() >= 2 && looksLikeByte(first) && !consistsOf(first, isLetter) && !isSentence;
}

} // namespace

Certainty certaintyOf(const LogLine& line, const LineHead& head) {
    if (isSurelyTraffic(line, head))
        return Certainty::Sure;
    return isLikelyTraffic(line, head) ? Certainty::Likely : Certainty::Doubtful;
}

std::optional<std::string_view> findBrokenValues(std::string_view text, std::string_view body,
                                                 std::string_view stop) {
    const bool followsTime = body.size() < text.size();
    const bool startsLikeValues = !followsTime && !stop.empty() && startsWithOneOf(text, "\"'\\{");
    const bool hasBytes =
        hasHexEscape(text) || std::cmp_greater(longestRunOfBytes(text), mostNumbersInRemark);
    if (!startsWithByte(body, followsTime) && !startsLikeValues && !hasBytes)
        return std::nullopt;
    return stop.empty() ? body : stop;
}

std::optional<std::string_view> findTextOfSide(std::string_view body) {
    if (!isOneOf(takeSideLabel(body), {"tx", "rx"}))
        return std::nullopt;
    body = trimmed(body);
    if (body.empty() || isOneOf(body, {"<empty>", "none", "(none)", "timeout", "(timeout)", "[]"}))
        return std::nullopt;
    return body;
}

} // namespace serialglow::capture
