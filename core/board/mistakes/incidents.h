#pragma once

#include "core/action.h"
#include "core/avr/incident.h"
#include "core/board/crystal.h"

namespace serialglow {

/// Words what the chip reports, and a transmitter that stays off, from power-on or the reset button to the
/// next.
class IncidentReporter {
public:
    IncidentReporter(const Crystal& crystal, Instant startedAt);

    /// Only the first crash or stop is worth a warning: what follows it is its consequence.
    std::optional<LinkWarning> report(const avr::Incident& incident);

    void noteTransmitter() { hasTransmitter_ = true; }
    bool hasTransmitter() const { return hasTransmitter_; }
    std::optional<Instant> nextCheck() const {
        return hasTransmitter_ || transmitterReported_ ? std::nullopt : std::optional(transmitterDue_);
    }
    std::optional<LinkWarning> check(Instant now);

private:
    std::optional<LinkWarning> reportTransmitter(const std::string& symptom);

    Crystal crystal_;
    Instant transmitterDue_;
    bool hasTransmitter_ = false;
    bool transmitterReported_ = false;
    bool endReported_ = false;
};

} // namespace serialglow
