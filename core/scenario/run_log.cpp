#include "core/scenario/run_log.h"

#include "core/emulator/face_text.h"
#include "core/scenario/tokens.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

/// No line of a scenario is long enough to expect more.
constexpr std::size_t mostBytesLogged = 1U << 20;

std::string bytesText(ExpectBytes::Side side, std::span<const std::uint8_t> bytes, std::size_t count) {
    constexpr std::size_t mostShown = 64;
    const std::string label = side == ExpectBytes::Side::Replied ? "reply " : "received ";
    if (count == 0)
        return label + "none";
    return label + hexText(bytes.first(std::min(count, mostShown))) +
           (count > mostShown ? " ... (" + std::to_string(count) + " bytes)" : "");
}

std::string rowText(const Face& face, std::size_t row) {
    std::vector<std::string> rows = readFace(face);
    return row < rows.size() ? std::move(rows[row]) : "";
}

Segments segmentsAt(const Face& face, std::size_t digit) {
    const std::vector<Digit>& digits = face.panels.front().digits;
    return digit < digits.size() ? digits[digit].lit : Segments{};
}

Mismatch describeRow(const Face& face, std::size_t row, const std::string& expected) {
    const std::string label = readFace(face).size() > 1 ? "text " + std::to_string(row + 1) + " " : "text ";
    return {label + expected, label + quotedText(withoutTrailingSpaces(rowText(face, row)))};
}

std::string codesText(WarningKind::Severity severity, const std::vector<const WarningKind*>& kinds) {
    std::string text = nameOf(severity);
    for (const WarningKind* kind : kinds)
        text.append(" ").append(kind->code);
    return kinds.empty() ? text + " none" : text;
}

} // namespace

std::string HostEnd::killer() const {
    if (number >= 0)
        return "signal " + std::to_string(number);
    std::string code;
    for (const unsigned shift : {24U, 16U, 8U, 0U})
        code += hexText(static_cast<std::uint8_t>(static_cast<std::uint32_t>(number) >> shift));
    return "exception 0x" + code;
}

std::string SenderStats::hostsText() const {
    return "Bytes received: " + std::to_string(hostCount) +
           (hostCount > 0 ? ", ending in " + hexText(hostsLastBytes) : "");
}

void RunLog::ByteLog::add(std::uint8_t byte) {
    if (++count <= mostBytesLogged)
        bytes.push_back(byte);
    if (watched.empty())
        return;
    latest.push_back(byte);
    while (latest.size() > longestWatched)
        latest.pop_front();
    for (auto& [row, hasCome] : watched)
        hasCome =
            hasCome || (row.size() <= latest.size() && std::equal(row.rbegin(), row.rend(), latest.rbegin()));
}

void RunLog::ByteLog::clear() {
    bytes.clear();
    count = 0;
    for (auto& [row, hasCome] : watched)
        hasCome = false;
}

void RunLog::watchFor(const Condition& condition) {
    const auto* expected = std::get_if<ExpectBytes>(&condition.test);
    if (expected == nullptr || !expected->mayBeAmongOthers)
        return;
    ByteLog& log = expected->side == ExpectBytes::Side::Replied ? replied_ : received_;
    log.watched.try_emplace(expected->bytes, containsSequence(log.bytes, expected->bytes));
    log.longestWatched = std::max(log.longestWatched, expected->bytes.size());
    if (log.count == log.bytes.size() && log.latest.size() < log.count)
        log.latest.assign(log.bytes.end() - std::min<std::ptrdiff_t>(log.longestWatched, log.count),
                          log.bytes.end());
}

std::string RunLog::hostEndText() const {
    if (!hostEnd_)
        return "the host still running";
    return hostEnd_->wasKilled ? "the host killed by " + hostEnd_->killer()
                               : "exit " + std::to_string(hostEnd_->number);
}

void RunLog::onDisplayEvent(const DisplayEvent& event) {
    for (const Reply& reply : event.replies) {
        if (!reply.lost)
            replied_.add(reply.byte);
    }
    for (const Warning& warning : event.warnings)
        addCount(recentWarnings_, WarningCount::of(warning, event.at, line_));
    if (event.faceChanged)
        lastLit_.note(*event.face, event.poweredOn);
    if (event.character)
        noteSender(event, *event.character);
}

void RunLog::onRepeats(Instant /*at*/, const Repeats& repeats) {
    for (WarningCounts* counts : {&recentWarnings_, &passedOver_}) {
        if (WarningCount* entry = findCount(*counts, repeats.warning)) {
            entry->count += repeats.count;
            return;
        }
    }
}

void RunLog::noteSender(const DisplayEvent& event, UartChar character) {
    constexpr std::size_t mostBytesKept = 32;
    if (character.error == LineError::None && (sending_ == nullptr || standsInForHost_))
        received_.add(character.byte);
    if (sending_ == nullptr) {
        ++senders_.hostCount;
        if (senders_.hostsLastBytes.size() == mostBytesKept)
            senders_.hostsLastBytes.erase(senders_.hostsLastBytes.begin());
        senders_.hostsLastBytes.push_back(character.byte);
    } else if (character.error == LineError::None) {
        if (senders_.scenarioCount++ == 0)
            senders_.firstSendLine = line_;
        senders_.sendsAtTimes = senders_.sendsAtTimes || sending_->at;
        senders_.sendChangedFace = senders_.sendChangedFace || event.faceChanged;
    }
}

bool RunLog::holds(const Condition& condition, VisibleState visible) const {
    const Face& face = visible.face;
    return condition.isNegated !=
           std::visit(
               Overloaded{
                   [&](const ExpectText& text) {
                       return withoutTrailingSpaces(rowText(face, text.row)) ==
                              withoutTrailingSpaces(text.text);
                   },
                   [&](const ExpectTextLike& text) {
                       return text.pattern.matchesRow(rowText(face, text.row));
                   },
                   [&](const ExpectDigits& each) { return each.pattern.matches(each.digits.digits(face)); },
                   [&](const ExpectSegments& each) { return segmentsAt(face, each.digit) == each.lit; },
                   [&](const ExpectLight& each) { return each.light.isDark(visible) != each.lit; },
                   [&](const ExpectBytes& each) {
                       const ByteLog& log = logOf(each.side);
                       return each.mayBeAmongOthers
                                  ? log.watched.at(each.bytes)
                                  : log.count == each.bytes.size() && log.bytes == each.bytes;
                   },
                   [&](const ExpectExit& exit) {
                       return hostEnd_ && !hostEnd_->wasKilled && hostEnd_->number == exit.status;
                   },
                   [&](const ExpectWarnings& named) {
                       const std::vector<const WarningKind*> raised = raisedKinds(named.severity);
                       const auto isRaised = [&](const WarningKind* kind) {
                           return std::ranges::count(raised, kind->code, &WarningKind::code) > 0;
                       };
                       return named.kinds.empty() ? raised.empty()
                                                  : std::ranges::all_of(named.kinds, isRaised);
                   },
               },
               condition.test);
}

Mismatch RunLog::describe(const Condition& condition, VisibleState visible) const {
    const Face& face = visible.face;
    Mismatch words = std::visit(
        Overloaded{
            [&](const ExpectText& text) { return describeRow(face, text.row, quotedText(text.text)); },
            [&](const ExpectTextLike& text) {
                return describeRow(face, text.row, "like " + text.pattern.text());
            },
            [&](const ExpectDigits& each) {
                const std::string label = each.digits.name() + " ";
                // A digit may be in the dark half of a blink, so the message also gives its last lit value.
                std::string lastLit;
                for (const Cell cell : each.digits.among(lastLit_.cells(), face))
                    appendUtf8(lastLit, characterOf({static_cast<std::uint8_t>(cell.shape)}));
                return Mismatch{label + each.pattern.text(),
                                label + each.digits.reading(visible) +
                                    (lastLit != each.digits.digits(face)
                                         ? " (last lit as " + quotedText(lastLit) + ")"
                                         : "")};
            },
            [&](const ExpectSegments& each) {
                const std::string label = "segments " + std::to_string(each.digit + 1) + " ";
                return Mismatch{label + quotedText(lettersOf(each.lit)),
                                label + quotedText(lettersOf(segmentsAt(face, each.digit)))};
            },
            [&](const ExpectLight& each) {
                const std::string label = each.light.name() + " ";
                return Mismatch{label + (each.lit ? "on" : "off"), label + each.light.reading(visible)};
            },
            [&](const ExpectBytes& each) {
                const ByteLog& log = logOf(each.side);
                return Mismatch{bytesText(each.side, each.bytes, each.bytes.size()),
                                bytesText(each.side, log.bytes, log.count)};
            },
            [&](const ExpectExit& exit) {
                return Mismatch{"exit " + std::to_string(exit.status), hostEndText()};
            },
            [&](const ExpectWarnings& named) {
                return Mismatch{codesText(named.severity, named.kinds),
                                codesText(named.severity, raisedKinds(named.severity))};
            },
        },
        condition.test);
    words.expected.insert(0, condition.isNegated ? "not " : "");
    return words;
}

std::vector<const WarningKind*> RunLog::raisedKinds(WarningKind::Severity severity) const {
    std::vector<const WarningKind*> raised;
    for (const WarningCount& entry : recentWarnings_) {
        if (entry.first.kind->severity == severity &&
            std::ranges::count(raised, entry.first.code(), &WarningKind::code) == 0)
            raised.push_back(entry.first.kind);
    }
    return raised;
}

void RunLog::noteMet(const Expect& expect) {
    const auto* condition = std::get_if<Condition>(&expect.claim);
    if (condition != nullptr && !condition->isNegated && std::holds_alternative<ExpectExit>(condition->test))
        isHostEndExpected_ = true;
}

void RunLog::consume(const Expect& expect) {
    const auto* condition = std::get_if<Condition>(&expect.claim);
    if (condition == nullptr || condition->isNegated)
        return;
    if (const auto* expected = std::get_if<ExpectBytes>(&condition->test)) {
        (expected->side == ExpectBytes::Side::Replied ? replied_ : received_).clear();
    } else if (const auto* named = std::get_if<ExpectWarnings>(&condition->test)) {
        for (const WarningCount& entry : std::exchange(recentWarnings_, {})) {
            if (entry.first.kind->severity != named->severity)
                recentWarnings_.push_back(entry);
            else if (std::ranges::count(named->kinds, entry.first.kind) == 0)
                addCount(passedOver_, entry);
        }
    }
}

WarningCounts RunLog::unexpectedWarnings() const {
    WarningCounts all = passedOver_;
    for (const WarningCount& entry : recentWarnings_)
        addCount(all, entry);
    std::stable_sort(all.begin(), all.end(),
                     [](const WarningCount& a, const WarningCount& b) { return a.firstAt < b.firstAt; });
    return all;
}

} // namespace serialglow
