#pragma once

#include "core/avr/peripherals/usart_setup.h"
#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `f-cpu-mismatch`. It is a hint until a baud rate or a clock's second shows the harm.
class CrystalChecker {
public:
    /// `statedHz` is the program's F_CPU, if it has one.
    CrystalChecker(CheckContext& context, std::optional<std::int64_t> statedHz);

    /// Call this when the display cannot read the program's rate. If UBRR was computed from a wrong F_CPU, it
    /// warns, and returns the rate that the program meant.
    std::optional<int> onWrongRate(const avr::UsartSetup& setup, Instant at);
    /// Call this when a second on the display takes `seconds`, give or take `error`. It warns if a wrong
    /// F_CPU explains that.
    void onWrongSecond(double seconds, double error, Instant at);
    bool isMismatched() const { return wrongHz_ != 0; }

    Instant nextCheck() const { return due_; }
    void check(Instant now) {
        if (due_ <= now)
            report(false, now);
    }

private:
    void report(bool hasShownHarm, Instant at);

    CheckContext& context_;
    std::int64_t wrongHz_ = 0; // 0 unless F_CPU differs from the crystal.
    Instant due_ = Instant::max();
};

} // namespace serialglow
