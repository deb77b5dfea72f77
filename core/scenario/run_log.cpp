#include "core/scenario/run_log.h"

#include "core/emulator/face_text.h"
#include "core/scenario/tokens.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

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

void RunLog::watchFor(const Condition& condition) {
    if (const auto* expected = std::get_if<ExpectBytes>(&condition.test)) {
        logOf(expected->side).watchFor(*expected);
        watchesBytes_ = true;
    }
}

std::string RunLog::hostEndText() const {
    if (!hostEnd_)
        return "the host still running";
    return hostEnd_->wasKilled ? "the host killed by " + hostEnd_->killer()
                               : "exit " + std::to_string(hostEnd_->number);
}

void RunLog::onDisplayEvent(const DisplayEvent& event) {
    ++eventCount_;
    if (watchesBytes_ || event.faceChanged || !event.warnings.empty() || !event.faults.empty())
        ++changeCount_;
    for (const Reply& reply : event.replies) {
        if (!reply.isLost())
            replied_.add(reply.byte);
    }
    hasMetExploredFault_ |= std::ranges::any_of(event.faults, &Fault::isExplored);
    for (const Warning& warning : event.warnings)
        noteWarning(warning, event.at);
    if (event.faceChanged)
        lastLit_.note(*event.face, event.poweredOn);
    if (const std::optional<UartChar> input = event.input())
        noteInput(*input);
    if (!event.character || event.character->error != LineError::None)
        return;
    const bool isSendLine = sending_ != nullptr || event.sender == Sender::Scenario;
    if (!isSendLine || standsInForHost_)
        received_.add(event.character->byte);
    senders_.sendChangedFace |= isSendLine && event.faceChanged;
}

void RunLog::noteWarning(const Warning& warning, Instant at) {
    const auto has = [&](WarningCounts& counts) { return findCount(counts, warning) != nullptr; };
    if (hasMetExploredFault_ && !warning.isFirmwareMistake() && !isExcused(*warning.kind) &&
        !has(recentWarnings_) && !has(passedOver_))
        excused_.push_back(warning.kind);
    addCount(recentWarnings_, WarningCount::of(warning, at, line_));
}

void RunLog::onRepeats(Instant /*at*/, const Repeats& repeats) {
    for (WarningCounts* counts : {&recentWarnings_, &passedOver_}) {
        if (WarningCount* entry = findCount(*counts, repeats.warning)) {
            entry->count += repeats.count;
            return;
        }
    }
}

void RunLog::noteInput(UartChar character) {
    constexpr std::size_t mostBytesKept = 32;
    if (senders_.firstBytes.size() < SenderStats::mostFirstBytes)
        senders_.firstBytes.push_back(character.byte);
    if (sending_ == nullptr) {
        ++senders_.hostCount;
        if (senders_.hostsLastBytes.size() == mostBytesKept)
            senders_.hostsLastBytes.erase(senders_.hostsLastBytes.begin());
        senders_.hostsLastBytes.push_back(character.byte);
    } else if (character.error == LineError::None) {
        if (senders_.scenarioCount++ == 0)
            senders_.firstSendLine = line_;
        senders_.sendsAtTimes = senders_.sendsAtTimes || sending_->at;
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
                   [&](const ExpectBytes& each) { return logOf(each.side).matches(each); },
                   [&](const Comparison& each) { return each.holds(contextOf(visible)); },
                   [&](const ExpectExit& exit) {
                       return hostEnd_ && !hostEnd_->wasKilled && hostEnd_->number == exit.status;
                   },
                   [&](const ExpectWarnings& named) {
                       const std::vector<const WarningKind*> raised = raisedKinds(named.severity);
                       const auto isRaised = [&](const WarningKind* kind) {
                           return std::ranges::count(raised, kind->code, &WarningKind::code) > 0;
                       };
                       const auto isNoEvidence = [&](const WarningKind* kind) { return isExcused(*kind); };
                       return named.kinds.empty() ? std::ranges::all_of(raised, isNoEvidence)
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
                return Mismatch{label + each.pattern.text(),
                                label + each.digits.reading(visible) + lastLitText(each.digits, face)};
            },
            [&](const Comparison& each) {
                const ExpressionContext context = contextOf(visible);
                const bool lacksRight = each.left.evaluate(context) && !each.right.evaluate(context);
                return Mismatch{each.expectedText(context, condition.isNegated),
                                foundText(lacksRight ? each.right : each.left, visible)};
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
                const std::string label = each.side == ExpectBytes::Side::Replied ? "reply " : "received ";
                return Mismatch{label + (each.match == ExpectBytes::Match::Contains ? "contains " : "") +
                                    shortBytesText(each.bytes, each.bytes.size()),
                                label + logOf(each.side).text()};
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
    if (condition.isNegated && !std::holds_alternative<Comparison>(condition.test))
        words.expected.insert(0, "not ");
    return words;
}

/// A digit may be in the dark half of a blink, so a message also gives its last lit value.
std::string RunLog::lastLitText(const Target& digits, const Face& face) const {
    std::string lastLit;
    for (const Cell cell : digits.among(lastLit_.cells(), face))
        appendUtf8(lastLit, characterOf({static_cast<std::uint8_t>(cell.shape)}));
    return lastLit != digits.digits(face) ? " (last lit as " + quotedText(lastLit) + ")" : "";
}

std::string RunLog::foundText(const Expression& expression, VisibleState visible) const {
    if (const std::optional<Value> value = expression.evaluate(contextOf(visible)))
        return value->text();
    const Reading* reading = expression.soleReading();
    return expression.whyNoValue(contextOf(visible)) +
           (reading != nullptr ? lastLitText(reading->digits, visible.face) : "");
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

bool RunLog::consume(const Expect& expect) {
    const auto* condition = std::get_if<Condition>(&expect.claim);
    if (condition == nullptr || condition->isNegated)
        return false;
    const auto* expected = std::get_if<ExpectBytes>(&condition->test);
    const auto* named = std::get_if<ExpectWarnings>(&condition->test);
    if (expected != nullptr) {
        logOf(expected->side).consume(*expected);
    } else if (named != nullptr) {
        for (const WarningCount& entry : std::exchange(recentWarnings_, {})) {
            if (entry.first.kind->severity != named->severity)
                recentWarnings_.push_back(entry);
            else if (std::ranges::count(named->kinds, entry.first.kind) == 0)
                addCount(passedOver_, entry);
        }
    }
    return expected != nullptr || named != nullptr;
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
