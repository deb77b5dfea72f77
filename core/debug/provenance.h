#pragma once

#include "core/emulator/emulator.h"

namespace serialglow {

/// Knows for each digit, colon, lamp and cell which byte gave it its look.
class Provenance {
public:
    /// `before` is the face that the step began with.
    void onDisplayEvent(const DisplayEvent& event, const Face& before);
    /// When that byte arrived. Empty if none has set it since the display was powered on.
    std::optional<Instant> of(const FaceElement& element) const;

    std::size_t bytes() const { return arrivals_.size() * sizeof(arrivals_[0]); }
    bool operator==(const Provenance&) const = default;

private:
    /// A byte of the present command that is about one digit or cell.
    struct Claim {
        FacePosition place;
        std::optional<Segments> shape;
        Instant at;
        bool operator==(const Claim&) const = default;
    };

    void credit(const DisplayEvent& event, const Face& before);

    std::vector<Claim> claims_;
    std::vector<std::pair<FaceElement, Instant>> arrivals_; // In the order of the face's parts.
};

} // namespace serialglow
