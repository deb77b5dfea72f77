#pragma once

#include "core/emulator.h"
#include "core/scenario/statement.h"

#include <optional>
#include <string>
#include <vector>

namespace serialglow {

struct Mismatch {
    std::string expected;
    std::string found;
};

/// The warnings that are counted together, as one entry.
struct WarningTally {
    Warning first;
    Instant at;
    std::int64_t line = 0; ///< Of the statement that was running.
    std::int64_t count = 0;

    /// "warning high-bit: message (3 times)"
    std::string text() const;
};

/// Who gave the display its bytes: a host, or the scenario itself.
struct Senders {
    std::int64_t hostCount = 0;
    Bytes hostsLastBytes;
    std::int64_t scenarioCount = 0; ///< Without those of `line-error`.
    std::int64_t firstSendLine = 0;
    bool sendChangedFace = false;
    bool sendsAtTimes = false; ///< As a recording does.
};

/// Keeps, in bounded memory, the replies, warnings and digits that expectations are judged against.
class Evidence final : public Listener {
public:
    void onStep(const Step& step) override;
    void onRepeats(Instant at, const Repeats& repeats) override;
    void setLine(std::int64_t line) { line_ = line; }
    /// Until it is called with null, symbols come from that statement and not from a host.
    void setSending(const Statement* statement) { sending_ = statement; }

    bool holds(const Condition& condition, Sight sight) const;
    /// The condition and the facts, both as a scenario would write them.
    Mismatch describe(const Condition& condition, Sight sight) const;
    /// Uses up the replies or warnings that `expect` was about.
    void settle(const Expect& expect);

    /// Those that no `expect warning` or `expect hint` has named, the earliest first.
    std::vector<WarningTally> unexpectedWarnings() const;
    const Senders& senders() const { return senders_; }
    const LastLit& lastLit() const { return lastLit_; }

private:
    void noteSender(const Step& step, Symbol symbol);
    std::vector<const WarningKind*> raisedKinds(WarningKind::Severity severity) const;

    std::int64_t line_ = 0;
    const Statement* sending_ = nullptr;
    Senders senders_;
    LastLit lastLit_;
    Bytes replies_;
    std::size_t replyCount_ = 0;
    std::vector<WarningTally> recentWarnings_;
    std::vector<WarningTally> passedOver_;
};

} // namespace serialglow
