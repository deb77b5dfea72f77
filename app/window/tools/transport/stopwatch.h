#pragma once

#include "app/session/session_observer.h"

namespace serialglow {

/// Formats the simulated time. It adds the real speed if that is lower than the chosen one.
class Stopwatch {
public:
    /// `wallTime` is from any fixed moment.
    QString read(Duration age, Duration wallTime, const SessionStatus& status);
    /// Call this when time has jumped or the speed has changed.
    void forgetSpeed();

private:
    struct Reading {
        Duration age{};
        Duration wallTime{};
    };

    std::optional<Reading> since_;
    std::optional<double> reached_;
};

} // namespace serialglow
