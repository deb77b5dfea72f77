#pragma once

#include "core/base/warning_count.h"
#include "core/emulator/emulator.h"
#include "core/scenario/byte_log.h"
#include "core/scenario/statement.h"

#include <optional>
#include <string>
#include <vector>

namespace serialglow {

struct Mismatch {
    std::string expected;
    std::string found;
};

/// Who gave the display its bytes: a host, or the scenario itself.
struct SenderStats {
    /// "Bytes received: 8, ending in 80 77"
    std::string hostsText() const;

    static constexpr std::size_t mostFirstBytes = 100'000;

    std::int64_t hostCount = 0;
    Bytes hostsLastBytes;
    Bytes firstBytes;               ///< From either of them. --explore aims at these.
    std::int64_t scenarioCount = 0; ///< Does not count `line-error`.
    std::int64_t firstSendLine = 0;
    bool sendChangedFace = false;
    bool sendsAtTimes = false; ///< A `send` has an `at`, as in a recording.
};

struct HostEnd {
    /// "signal 11", or on Windows "exception 0xC0000005".
    std::string killer() const;

    /// The exit status, or the signal that killed the host. Windows exceptions are negative.
    int number = 0;
    bool wasKilled = false;
};

/// Keeps the replies, warnings and digits that expectations are judged against. Its memory is limited.
class RunLog final : public Listener {
public:
    void onDisplayEvent(const DisplayEvent& event) override;
    void onRepeats(Instant at, const Repeats& repeats) override;
    void setLine(std::int64_t line) { line_ = line; }
    /// Until this is called with null, received characters count as sent by that statement and not by a host.
    void setSending(const Statement* statement) { sending_ = statement; }
    /// Call this for a run without a host. What the scenario sends then counts as `received`.
    void standInForHost() { standsInForHost_ = true; }
    void noteHostEnd(HostEnd end) {
        hostEnd_ = end;
        ++changeCount_;
    }
    /// Whether an `expect exit` has been met.
    bool isHostEndExpected() const { return isHostEndExpected_; }

    /// Call this before the first call of `holds` for the condition.
    void watchFor(const Condition& condition);
    bool holds(const Condition& condition, VisibleState visible) const;
    /// What was expected and what was found, both as a scenario would write them.
    Mismatch describe(const Condition& condition, VisibleState visible) const;
    void noteMet(const Expect& expect);
    /// Removes the bytes or warnings that `expect` has matched, so that a later expectation cannot match them
    /// again. Returns false for an expectation about anything else.
    bool consume(const Expect& expect);

    /// The warnings that no `expect warning` or `expect hint` has named, earliest first.
    WarningCounts unexpectedWarnings() const;
    /// Whether the fault that --explore has armed has taken place.
    bool hasMetExploredFault() const { return hasMetExploredFault_; }
    /// A fault can make a display warn whatever its host does. So the warnings that first came after an
    /// explored fault count neither for --strict nor for `warning none`.
    bool isExcused(const WarningKind& kind) const { return std::ranges::count(excused_, &kind) > 0; }
    void remember(const std::string& name, const Value& value) { values_[name] = value; }
    const Values& values() const { return values_; }
    ExpressionContext contextOf(VisibleState visible) const { return {visible.face, visible.now, values_}; }
    /// What an expression gives, or what was found in place of a value.
    std::string foundText(const Expression& expression, VisibleState visible) const;
    /// Increases at every event of the display.
    std::int64_t eventCount() const { return eventCount_; }
    /// Increases whenever a condition that has been watched for may have changed, except for LEDs and `now`.
    std::int64_t changeCount() const { return changeCount_; }
    const SenderStats& senders() const { return senders_; }
    const LastLit& lastLit() const { return lastLit_; }

private:
    ByteLog& logOf(ExpectBytes::Side side) {
        return side == ExpectBytes::Side::Replied ? replied_ : received_;
    }
    const ByteLog& logOf(ExpectBytes::Side side) const {
        return side == ExpectBytes::Side::Replied ? replied_ : received_;
    }
    std::string hostEndText() const;
    std::string lastLitText(const Target& digits, const Face& face) const;
    void noteInput(UartChar character);
    void noteWarning(const Warning& warning, Instant at);
    std::vector<const WarningKind*> raisedKinds(WarningKind::Severity severity) const;

    std::int64_t line_ = 0;
    const Statement* sending_ = nullptr;
    SenderStats senders_;
    LastLit lastLit_;
    Values values_;
    std::int64_t eventCount_ = 0;
    std::int64_t changeCount_ = 0;
    bool watchesBytes_ = false;
    ByteLog replied_;
    ByteLog received_;
    bool standsInForHost_ = false;
    std::optional<HostEnd> hostEnd_;
    bool isHostEndExpected_ = false;
    bool hasMetExploredFault_ = false;
    std::vector<const WarningKind*> excused_;
    WarningCounts recentWarnings_;
    WarningCounts passedOver_;
};

} // namespace serialglow
