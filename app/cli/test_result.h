#pragma once

#include "core/scenario/runner.h"
#include "core/settings.h"

#include <QString>

namespace serialglow {

struct TestResult {
    enum class Outcome : std::uint8_t { Passed, Interrupted, Failed, BadInput };

    QString file;
    Outcome outcome = Outcome::Passed;
    std::string problem; ///< Its first line starts with "FILE:LINE:".
    std::string notes;   ///< Warnings and the host's output.
    std::int64_t expectationsMet = 0;
    double seconds = 0;
    std::optional<Face> face; ///< The final or failing one.
    Look look;

    void fail(std::string why, Outcome as = Outcome::Failed);
    /// Takes the verdict of a runner that has finished or was stopped.
    void judge(const Runner& runner, const Face& finalFace, bool strict);
    /// Says so if the scenario did the work of `tested`, which is "host" or "program".
    void noteSendLines(const Senders& sent, const std::string& tested);
};

/// A JUnit XML report, as CI systems read it. They tell cases apart by name, so that includes `firmware`, if
/// any.
QByteArray junitReport(const std::vector<TestResult>& results, const QString& firmware);

} // namespace serialglow
