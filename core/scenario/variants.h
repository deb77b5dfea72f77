#pragma once

#include "core/emulator/settings.h"
#include "core/scenario/tokens.h"

namespace serialglow {

/// One choice from each `try` line. A check passes if it passes in any variant. The manual calls a variant a
/// "way".
struct Variant {
    std::vector<Assignment> settings;
    std::optional<Duration> press; ///< For a `press` that gives no duration.
    bool crossesWires = false;
    std::string text; ///< "dialect=java, press=1s"
};

/// Combines each variant with each of the choices after `try`. Does nothing if they are for a setting that is
/// `overridden`. Throws InputError.
void addVariants(std::vector<Variant>& variants, Tokens words, const Settings& settings,
                 const std::vector<Assignment>& overridden);

/// Picks the next variant of one check after each failure.
class VariantSearch {
public:
    struct Outcome {
        std::int64_t line = 0; ///< The line at which the run failed.
        std::int64_t expectationsMet = 0;
        bool hasPressed = false;
        bool hasLooseWires = false;
    };

    explicit VariantSearch(const std::vector<Variant>& variants)
        : variants_(variants), isOpen_(variants.size(), true) {}

    /// The variant to try next. Empty when all have failed.
    std::optional<std::size_t> variant() const;
    /// Also drops the variants that would fail in the same way. Returns whether this one got further than all
    /// earlier ones.
    bool noteFailure(Outcome outcome);
    int failures() const { return failures_; }

private:
    const std::vector<Variant>& variants_;
    std::vector<bool> isOpen_;
    std::pair<std::int64_t, std::int64_t> furthest_{-1, 0};
    int failures_ = 0;
};

} // namespace serialglow
