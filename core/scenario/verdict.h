#pragma once

#include "core/scenario/runner.h"

/// The one place that decides whether a run has passed. `test`, `grade`, the player and --control all ask
/// here. A run passes only if no expectation has failed, the program has not crashed, and something was
/// really tested: there was an expectation, and the program or the host has done something.
namespace serialglow {

struct VerdictRules {
    bool isStrict = false; ///< Every warning that no expectation has named is a failure.
    /// A demo or a recording is played for its own sake, and a test runner may have assertions of its own.
    bool mayExpectNothing = false;
    std::int64_t checkLine = 0; ///< 0 for a scenario without checks.
};

/// Why the run has not passed; empty if it has. A run that was stopped early is judged by what has happened.
std::optional<Failure> judgeRun(const Runner& runner, const VerdictRules& rules);

/// The same for a run that has come to its end, and whose failed expectations have all been reported.
std::optional<Failure> judgeFinishedRun(const Runner& runner, const VerdictRules& rules);

/// What only the owner of a host's process and port can know.
struct HostReport {
    std::string failure;   ///< Such as "exited with status 3".
    bool isAbsent = false; ///< It was due to open the port, and has not.
};

/// Why a host's process fails the run, whatever the display showed.
std::optional<Failure> judgeHostEnd(const Runner& runner, const HostReport& host);
/// Why a run against a host that has passed so far proves nothing.
std::optional<Failure> judgeHostActivity(const Runner& runner, const HostReport& host,
                                         const VerdictRules& rules);

} // namespace serialglow
