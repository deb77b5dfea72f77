#pragma once

#include "app/files/scenario_file.h"
#include "app/simulation/firmware_choice.h"
#include "app/testing/test_result.h"

#include <QTimer>

#include <mutex>
#include <thread>

namespace serialglow {

/// Builds a program and runs a rubric's checks on it, as `grade` does. It has a thread and a board of its
/// own, so the window's program is not disturbed. Destroying it cancels the run.
class CheckRun {
public:
    struct Progress {
        std::vector<TestResult> results; ///< Of the checks that have ended, in their order.
        QString error;                   ///< Why there is no mark.
        bool hasEnded = false;
    };

    /// `progressed` is called on this thread, after each check.
    CheckRun(ScenarioFile rubric, FirmwareChoice firmware, const std::function<void()>& progressed);
    ~CheckRun();

    Progress progress() const;

private:
    void run(const ScenarioFile& rubric, FirmwareChoice firmware);
    void report(const std::function<void(Progress&)>& change);

    QTimer delivery_; // Calls `progressed` on the owner's thread.
    mutable std::mutex mutex_;
    Progress progress_;
    std::atomic<bool> isCancelled_ = false;
    std::thread thread_;
};

} // namespace serialglow
