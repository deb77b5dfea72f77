#pragma once

#include "core/scenario/runner.h"

/// The one place that decides whether a run has passed. `test`, `grade`, the player and --control all ask
/// here. A run passes only if no expectation has failed, the program has not crashed, and something was
/// really tested: there was an expectation, each fault has taken place, and the program or the host has done
/// something.
namespace serialglow {

struct VerdictRules {
    bool isStrict = false; ///< Every warning that no expectation has named is a failure.
    /// A run without expectations may pass. That suits a demo, a recording, and a test runner that has its
    /// own assertions.
    bool mayExpectNothing = false;
    std::int64_t checkLine = 0; ///< 0 for a scenario without checks.
};

/// Why the run has failed. Empty if it has passed. A run that was stopped early is judged by what has
/// happened so far.
std::optional<Failure> judgeRun(const Runner& runner, const VerdictRules& rules);

/// Like `judgeRun`, for a run that has ended and whose failed expectations have already been reported.
std::optional<Failure> judgeFinishedRun(const Runner& runner, const VerdictRules& rules);

/// A sentence about what a run that has ended has not tested. Usually it is empty.
std::string remarkOn(const Runner& runner);

/// What the caller knows about the host's process and port.
struct HostReport {
    std::string failure;   ///< Such as "exited with status 3".
    bool isAbsent = false; ///< The host should have opened the port, and has not.
};

/// A failure if the host's process has failed, whatever the display showed.
std::optional<Failure> judgeHostEnd(const Runner& runner, const HostReport& host);
/// A failure if the host has done nothing, so that a run which has passed so far proves nothing.
std::optional<Failure> judgeHostActivity(const Runner& runner, const HostReport& host,
                                         const VerdictRules& rules);

/// How a run with a fault from --explore has ended. The last two are failures.
enum class FaultOutcome : std::uint8_t { Recovered, GaveUp, Wrong, Hung };
const char* nameOf(FaultOutcome outcome);

/// The host's process at the end of a run.
struct HostState {
    std::optional<HostEnd> end; ///< Empty while it runs.
};

struct ExploredRun {
    Fault::Kind faultKind = Fault::Kind::Drop;
    bool hasMetFault = false;
    bool hasPassed = false;
    std::optional<HostState> host; ///< Empty for firmware.
};

/// Empty if the fault never took place, so that the run has shown nothing.
std::optional<FaultOutcome> judgeExploredRun(const ExploredRun& run);

} // namespace serialglow
