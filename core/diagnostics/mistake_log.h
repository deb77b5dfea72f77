#pragma once

#include "core/avr/cpu/observer.h"
#include "core/base/instant.h"
#include "core/diagnostics/symbolizer.h"
#include "core/emulator/action.h"
#include "core/emulator/firmware_warnings.h"

namespace serialglow {

using TimedWarning = std::pair<Instant, LinkWarning>;

/// What has been found in one run of a program. Each mistake is raised once, and counted from then on.
class MistakeLog {
public:
    /// What tells one mistake from another.
    struct Key {
        const WarningKind& kind;
        std::optional<std::uint16_t> address;
        std::optional<unsigned> subject{}; ///< If given, this tells them apart and the address does not.
    };

    explicit MistakeLog(const Symbolizer& symbolizer) : symbolizer_(symbolizer) {}

    /// If it has been raised, counts it and says how often it has now come; otherwise 0.
    int count(const Key& key);
    void raise(const Key& key, Instant at, const std::string& message);
    /// For what may come and go, and so is neither kept nor counted.
    void tell(const Key& key, Instant at, std::string message);
    /// For a watcher that counts by itself: the loop that the program is in must not be skipped yet.
    void keepCounting() { hookResult_ = std::max(hookResult_, avr::Observer::HookResult::Repeated); }
    std::size_t size() const { return entries_.size(); }
    bool has(const WarningKind& kind) const;

    /// Since the last time that this was asked.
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

    LinkWarning warningOf(const Key& key, std::string message) const;

    const Symbolizer& symbolizer_;
    std::vector<Entry> entries_;
    std::vector<TimedWarning> new_;
    avr::Observer::HookResult hookResult_{};
};

} // namespace serialglow
