#pragma once

#include "core/base/warning_count.h"
#include "core/emulator/emulator.h"
#include "core/scenario/statement.h"

#include <deque>
#include <map>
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

    std::int64_t hostCount = 0;
    Bytes hostsLastBytes;
    std::int64_t scenarioCount = 0; ///< Without those of `line-error`.
    std::int64_t firstSendLine = 0;
    bool sendChangedFace = false;
    bool sendsAtTimes = false; ///< As a recording does.
};

struct HostEnd {
    /// "signal 11", or on Windows "exception 0xC0000005".
    std::string killer() const;

    int number = 0; ///< Its exit status, or what killed it. Windows' exceptions are negative.
    bool wasKilled = false;
};

/// Keeps, in bounded memory, the replies, warnings and digits that expectations are judged against.
class RunLog final : public Listener {
public:
    void onDisplayEvent(const DisplayEvent& event) override;
    void onRepeats(Instant at, const Repeats& repeats) override;
    void setLine(std::int64_t line) { line_ = line; }
    /// Until it is called with null, symbols come from that statement and not from a host.
    void setSending(const Statement* statement) { sending_ = statement; }
    /// Where there is no host, what the scenario sends counts as received.
    void standInForHost() { standsInForHost_ = true; }
    void noteHostEnd(HostEnd end) { hostEnd_ = end; }
    /// Whether an `expect exit` has named its status.
    bool isHostEndExpected() const { return isHostEndExpected_; }

    /// Must come before `holds` is first asked about the condition.
    void watchFor(const Condition& condition);
    bool holds(const Condition& condition, VisibleState visible) const;
    /// The condition and the facts, both as a scenario would write them.
    Mismatch describe(const Condition& condition, VisibleState visible) const;
    void noteMet(const Expect& expect);
    /// Uses up the bytes or warnings that `expect` was about.
    void consume(const Expect& expect);

    /// Those that no `expect warning` or `expect hint` has named, the earliest first.
    WarningCounts unexpectedWarnings() const;
    const SenderStats& senders() const { return senders_; }
    const LastLit& lastLit() const { return lastLit_; }

private:
    /// The first of them, and how many there were.
    struct ByteLog {
        void add(std::uint8_t byte);
        void clear();

        Bytes bytes;
        std::size_t count = 0;
        /// The rows of bytes that are watched for, and whether each has come since the log was cleared.
        std::map<Bytes, bool> watched;
        std::deque<std::uint8_t> latest; ///< As many as the longest of those has.
        std::size_t longestWatched = 0;
    };

    const ByteLog& logOf(ExpectBytes::Side side) const {
        return side == ExpectBytes::Side::Replied ? replied_ : received_;
    }
    std::string hostEndText() const;
    void noteSender(const DisplayEvent& event, UartChar character);
    std::vector<const WarningKind*> raisedKinds(WarningKind::Severity severity) const;

    std::int64_t line_ = 0;
    const Statement* sending_ = nullptr;
    SenderStats senders_;
    LastLit lastLit_;
    ByteLog replied_;
    ByteLog received_;
    bool standsInForHost_ = false;
    std::optional<HostEnd> hostEnd_;
    bool isHostEndExpected_ = false;
    WarningCounts recentWarnings_;
    WarningCounts passedOver_;
};

} // namespace serialglow
