#pragma once

#include "core/base/instant.h"
#include "core/base/lazy_message.h"
#include "core/base/line_format.h"
#include "core/base/warnings.h"
#include "core/emulator/bit_layout.h"
#include "core/emulator/face.h"

#include <memory>
#include <optional>

namespace serialglow {

class Settings;

/// A display reports the effects of each call to this interface.
class DisplayOutput {
public:
    virtual ~DisplayOutput() = default;

    /// What the byte meant, in the manual's words, and the digit or cell that it concerns.
    virtual void explain(const LazyMessage& meaning, std::optional<FacePosition> place = {}) = 0;
    virtual void explainBits(const BitLayout& bitLayout) = 0;
    virtual void warn(const WarningKind& kind, const LazyMessage& message) = 0;
    virtual void reply(std::uint8_t byte, const LazyMessage& meaning) = 0;
    /// Call this when the face may have changed. Otherwise the emulator does not read the face again.
    virtual void redraw() = 0;
};

/// One emulated device, from power-on to power-off. It has no clock of its own. Every call gets the time, and
/// the emulator has already called `advance` for that time.
class Display {
public:
    virtual ~Display() = default;

    /// Returns a copy in the same state. `CopyableDisplay` implements this.
    virtual std::unique_ptr<Display> copy() const = 0;

    /// This is the first call, and it is made only once. A power cycle makes a new Display.
    virtual void powerOn(const Settings& settings, Instant now, DisplayOutput& out) = 0;
    /// Called when a setting changes while the device runs, as when a jumper is moved.
    virtual void configure(const Settings& settings, Instant now, DisplayOutput& out) = 0;
    virtual void receive(std::uint8_t byte, Instant now, DisplayOutput& out) = 0;
    /// By default a damaged character is dropped, with a warning.
    virtual void receiveDamaged(LineError error, Instant now, DisplayOutput& out);

    /// Must give the same result for one long step as for many short ones.
    virtual void advance(Instant now, DisplayOutput& out) = 0;
    /// When the display next acts by itself; empty while it only waits for bytes.
    virtual std::optional<Instant> nextChange() const = 0;

    virtual Face face() const = 0;
    /// How far the present command has come: "byte 4 of 7".
    virtual LazyMessage progress() const = 0;
    /// How many bytes of an incomplete command the display holds.
    virtual int bytesPending() const = 0;

    /// When a host that keeps the manual's timing rules may send its next byte.
    virtual Instant acceptsFrom() const { return {}; }
    /// The level of the device's handshake output (true is positive), if it has one.
    virtual std::optional<bool> handshakeLevel() const { return std::nullopt; }
    /// Tells the display whether a host is connected. Real hardware cannot know this. A display may use it
    /// only to explain why no bytes come.
    virtual void hostPresent(bool /*present*/, Instant /*now*/) {}
};

template <typename Device>
class CopyableDisplay : public Display {
public:
    std::unique_ptr<Display> copy() const override {
        return std::make_unique<Device>(static_cast<const Device&>(*this));
    }
};

const WarningKind& warningFor(LineError error);

} // namespace serialglow
