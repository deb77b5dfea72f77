#pragma once

#include "core/emulator/settings.h"
#include "core/scenario/fault_plan.h"
#include "core/scenario/verdict.h"

#include <QString>

namespace serialglow {

struct TestOptions;

/// The result of a scenario, or of one of its checks.
struct TestResult {
    enum class Outcome : std::uint8_t {
        Passed,
        Interrupted,
        Failed,
        NoProgram, ///< The program cannot be built or read, which is its author's fault.
        BadInput,  ///< The scenario, the command or this machine is at fault, so there is no mark.
    };

    QString file;
    std::optional<Check> check{};
    Outcome outcome = Outcome::Passed;
    std::string problem{}; ///< Its first line starts with "FILE:LINE:".
    std::string notes{};   ///< Warnings and the host's output.
    std::int64_t expectationsMet = 0;
    double seconds = 0;
    std::optional<Face> face{}; ///< The last face, or the face at the failure.
    DisplayStyle style{};
    WarningCounts unexpected{};
    std::string variant{};         ///< The variant that was tried, if the scenario has several.
    bool isUnusualVariant = false; ///< The variant is not the first one.
    std::string switches{};        ///< Where the switches were found, with --buttons auto.
    bool wasSilent = false;        ///< The program sent no byte.
    bool wasSteered = true;        ///< False if the failure says nothing about the program's being right.
    std::string replay{};          ///< For a failure of firmware: a plain scenario that repeats it.
    VariantSearch::Outcome reach{};
    TestCase testCase{};
    Values values{}; ///< What the run has remembered.
    // These four are for --explore.
    /// Of each of the check's cases. See TestOptions::keepsTraffic.
    std::vector<std::pair<TestCase, RunTraffic>> traffic{};
    bool hasMetFault = false;
    std::optional<HostState> host{};
    std::optional<FaultOutcome> faultOutcome{};

    /// ": FAULT" for a run of --explore, and otherwise empty.
    std::string faultSuffix() const { return testCase.fault ? ": " + testCase.fault->text() : ""; }
    /// "FILE" or "FILE: CHECK", and the fault.
    std::string title() const;
    /// The first line of `problem`, without its file and line.
    std::string reason() const;
    /// The line of the expectation that failed, or 0.
    std::int64_t line() const {
        return reach.line == std::numeric_limits<std::int64_t>::max() ? 0 : reach.line;
    }
    bool passed() const { return outcome == Outcome::Passed; }
    Points worth() const { return check.value_or(Check()).points; }
    Points earned() const;

    void fail(std::string why, Outcome as = Outcome::Failed);
    VerdictRules rules(bool strict) const {
        return {.isStrict = strict, .checkLine = check ? check->line : 0};
    }
    /// Gets the verdict on a runner that has finished or was stopped, and stores it with its messages.
    void takeVerdict(const Runner& runner, const TestOptions& options);
    /// Adds what an earlier case of the same check has met and warned of.
    void addEarlierCase(const TestResult& earlier);
    /// Adds a note if the scenario sent the bytes that `tested` should have sent. `tested` is "host" or
    /// "program".
    void noteSendLines(const SenderStats& sent, const std::string& tested);
};

} // namespace serialglow
