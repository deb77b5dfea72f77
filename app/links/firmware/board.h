#pragma once

#include "app/links/firmware/helper_process.h"
#include "app/links/link_choice.h"
#include "core/timeline.h"
#include "core/wire.h"

#include <deque>

namespace serialglow {

/// An STK500 with a program on it, wired to the emulator and on the same clock. It starts at the emulator's
/// present, and must be added as both actor and listener.
class Board final : public Actor, public Listener {
public:
    /// Throws LinkError.
    Board(const Program& program, const FirmwareChoice& choice, Emulator& emulator);

    ButtonBoard& buttons() { return buttons_; }
    std::uint8_t leds() const { return leds_; }
    bool hasEnabledTransmitter() const { return transmitterSeen_; }
    /// Why the simulator is gone; empty while it runs. Time still passes without it.
    const QString& trouble() const { return trouble_; }

    std::optional<Instant> nextDue() const override;
    Instant runTowards(Instant limit) override;
    void act() override;
    void onStep(const Step& step) override;
    bool watchesDisplay() const override { return true; } // A prompt can come at any change.

private:
    Instant timeOf(avr::Cycle cycle) const;
    avr::Cycle cyclesIn(Duration duration) const;
    void take(const avr::Response& response);
    void checkFormat(const UsartSetup& setup);
    void checkTransmitter(const avr::Response& response);
    std::string haltText(const avr::Halt& halt) const;

    Emulator& emulator_;
    std::uint32_t cpuHz_;
    Instant origin_;
    std::optional<HelperProcess> helper_;
    ButtonBoard buttons_;
    Wire toDisplay_;
    Wire toCpu_;
    std::optional<Symbol> forCpu_;
    avr::Cycle cycle_ = 0;
    UsartSetup setup_;
    std::optional<std::pair<UsartSetup, LineFormat>> checked_;
    std::deque<std::pair<Instant, LinkWarning>> warnings_; // Raised when the emulator's time gets there.
    std::uint8_t leds_ = 0;
    bool transmitterSeen_ = false;
    bool transmitterReported_ = false;
    bool haltReported_ = false;
    QString trouble_;
};

} // namespace serialglow
