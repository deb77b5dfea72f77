#pragma once

#include "core/emulator/emulator.h"

namespace serialglow {

/// Knows for each digit, colon, lamp and cell which byte gave it its look.
class Origins {
public:
    /// `before` is the face that the step began with.
    void onStep(const Step& step, const Face& before);
    /// When that byte arrived. Empty if none has set it since the display was powered on.
    std::optional<Instant> of(const Spot& spot) const;

    std::size_t bytes() const { return arrivals_.size() * sizeof(arrivals_[0]); }
    bool operator==(const Origins&) const = default;

private:
    /// A byte of the present command that is about one digit or cell.
    struct Claim {
        Place place;
        std::optional<Segments> shape;
        Instant at;
        bool operator==(const Claim&) const = default;
    };

    void credit(const Step& step, const Face& before);

    std::vector<Claim> claims_;
    std::vector<std::pair<Spot, Instant>> arrivals_; // In the order of the face's parts.
};

} // namespace serialglow
