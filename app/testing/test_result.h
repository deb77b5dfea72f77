#pragma once

#include "core/emulator/settings.h"
#include "core/scenario/verdict.h"

#include <QString>

namespace serialglow {

/// Of a scenario, or of one of its checks.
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
    std::optional<Face> face{}; ///< The final or failing one.
    DisplayStyle style{};
    WarningCounts unexpected{};
    std::string variant{};         ///< What was tried, where the scenario tries several things.
    bool isUnusualVariant = false; ///< It is not the first.
    std::string switches{};        ///< Where they were found, with --buttons auto.
    bool wasSilent = false;        ///< The program sent not one byte.
    VariantSearch::Outcome reach{};

    /// "FILE", or "FILE: CHECK".
    std::string title() const;
    /// The first line of `problem`, without its file and line.
    std::string reason() const;
    /// That of the expectation that failed, or else 0.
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
    /// Takes and words the verdict on a runner that has finished or was stopped.
    void takeVerdict(const Runner& runner, bool strict);
    /// Says so if the scenario did the work of `tested`, which is "host" or "program".
    void noteSendLines(const SenderStats& sent, const std::string& tested);
};

} // namespace serialglow
