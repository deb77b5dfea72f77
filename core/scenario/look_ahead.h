#pragma once

#include "core/emulator/emulator.h"
#include "core/scenario/tapper.h"
#include "core/scenario/target.h"

namespace serialglow {

/// What a button would do now. It runs the board twice, once with taps and once without, and returns the
/// board and the display to the present each time. No listener sees those runs.
class LookAhead {
public:
    /// `within` is how long the display may need to show a change.
    LookAhead(BoardControls& board, const Emulator& emulator, Tapper::Tap tap, Duration within);

    /// Whether one run shows something that the other does not show at about that time. So neither blinking
    /// nor a running clock counts.
    bool affects(const Target& target) const;
    bool wasRead() const { return wasRead_; }

private:
    struct FaceLog final : Listener {
        void onDisplayEvent(const DisplayEvent& event) override;
        /// What the target shows from `from` to `to`, except for dark digits.
        std::vector<std::string> readings(const Target& target, Instant from, Instant to) const;

        std::vector<std::pair<Instant, std::shared_ptr<const Face>>> faces;
    };

    FaceLog tapped_;
    FaceLog untouched_;
    Instant tapsEnd_;
    Duration within_;
    bool wasRead_ = false;
};

} // namespace serialglow
