#pragma once

#include "app/session/session_observer.h"

namespace serialglow {

/// Words the simulated time, and the speed that is really reached where that falls short.
class Stopwatch {
public:
    /// `wallTime` is from any fixed moment.
    QString read(Duration age, Duration wallTime, const SessionStatus& status);
    /// The time has jumped, or the pace has changed.
    void forgetSpeed();

private:
    struct Reading {
        Duration age{};
        Duration wallTime{};
    };

    std::optional<Reading> since_;
    std::optional<double> reached_;
};

/// From 0 to 1, or empty if the scenario's length is not known.
std::optional<double> shareDone(const SessionStatus& status, Duration age);

} // namespace serialglow
