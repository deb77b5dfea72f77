#pragma once

#include "core/avr/cpu/observer.h"
#include "core/base/instant.h"
#include "core/diagnostics/symbolizer.h"
#include "core/emulator/action.h"
#include "core/emulator/firmware_warnings.h"

namespace serialglow {

using TimedWarning = std::pair<Instant, LinkWarning>;

/// The mistakes found in one run of a program. Each is raised once, and counted after that.
class MistakeLog {
public:
    /// Identifies one mistake.
    struct Key {
        const WarningKind& kind;
        std::optional<std::uint16_t> address;
        /// If this is given, it identifies the mistake instead of `address`.
        std::optional<unsigned> subject{};
    };

    static constexpr int mostOfAKind = 20;

    explicit MistakeLog(const Symbolizer& symbolizer) : symbolizer_(symbolizer) {}

    /// If the mistake was raised before, counts it and returns how often it has now occurred. Otherwise
    /// returns 0.
    int count(const Key& key);
    /// Holds the mistake back if an earlier one explains it. `source` is for a line without an instruction.
    void raise(const Key& key, Instant at, const std::string& message,
               const std::optional<SourceLine>& source = {});
    /// For a symptom that is reported even if an earlier mistake explains it. Returns a sentence that points
    /// to that mistake, to use in place of advice. Empty if there is none.
    std::string pointerToCause(const WarningKind& symptom) const;
    /// Raises a warning without storing or counting it. Use it for a condition that can come and go.
    void tell(const Key& key, Instant at, std::string message);
    void tell(Instant at, const LinkWarning& warning) { new_.emplace_back(at, warning); }
    /// Stops the present loop from being skipped. Use it in a checker that does its own counting.
    void keepCounting() { hookResult_ = std::max(hookResult_, avr::Observer::HookResult::Repeated); }
    std::size_t size() const { return entries_.size(); }
    bool has(const WarningKind& kind) const;
    /// Whether it was raised on the line of that instruction.
    bool hasAt(const WarningKind& kind, std::uint16_t address) const;
    bool hasGarbledOutput() const { return hasGarbledOutput_; }

    /// Returns the strongest result since the last call.
    avr::Observer::HookResult takeHookResult() { return std::exchange(hookResult_, {}); }
    std::vector<TimedWarning> takeNew() { return std::exchange(new_, {}); }
    bool hasRepeats() const;
    std::vector<Repeats> takeRepeats();

private:
    struct Entry {
        Key key;
        LinkWarning warning;
        int count = 1;
        int told = 1;
    };

    const Entry* causeOf(const WarningKind& symptom) const;
    LinkWarning warningOf(const Key& key, std::string message) const;

    const Symbolizer& symbolizer_;
    std::vector<Entry> entries_;
    std::vector<TimedWarning> new_;
    avr::Observer::HookResult hookResult_{};
    bool hasGarbledOutput_ = false;
};

} // namespace serialglow
