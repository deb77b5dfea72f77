#pragma once

#include "core/emulator/settings.h"
#include "core/scenario/tokens.h"

namespace serialglow {

/// One choice from each `try` line. A check passes if it does so in any way.
struct Variant {
    std::vector<Assignment> settings;
    std::optional<Duration> press; ///< For a `press` that gives no duration.
    bool crossesWires = false;
    std::string text; ///< "dialect=java, press=1s"
};

/// Multiplies `variants` by the words after `try`, unless they are for a setting that is `overridden`. Throws
/// InputError.
void addVariants(std::vector<Variant>& variants, Tokens words, const Settings& settings,
                 const std::vector<Assignment>& overridden);

/// Leads through the ways of one check, for as long as they fail.
class VariantSearch {
public:
    struct Outcome {
        std::int64_t line = 0; ///< Where it failed.
        std::int64_t expectationsMet = 0;
        bool hasPressed = false;
        bool hasLooseWires = false;
    };

    explicit VariantSearch(const std::vector<Variant>& variants)
        : variants_(variants), isOpen_(variants.size(), true) {}

    /// Empty when all have failed.
    std::optional<std::size_t> variant() const;
    /// Also drops the ways that could only fail alike. Says whether this one came further than all before.
    bool noteFailure(Outcome outcome);
    int failures() const { return failures_; }

private:
    const std::vector<Variant>& variants_;
    std::vector<bool> isOpen_;
    std::pair<std::int64_t, std::int64_t> furthest_{-1, 0};
    int failures_ = 0;
};

} // namespace serialglow
