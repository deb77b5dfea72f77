#pragma once

#include "core/emulator/emulator.h"

namespace serialglow {

/// Records which byte last changed each digit, colon, lamp and cell.
class Provenance {
public:
    /// `before` is the face before the event.
    void onDisplayEvent(const DisplayEvent& event, const Face& before);
    /// When the byte that set this element arrived. Empty if no byte has set it since the display was powered
    /// on.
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
