#include "app/platform/child_process.h"
#include "app/platform/windows/handle.h"

#include <QDeadlineTimer>
#include <QProcess>
#include <QThread>

namespace serialglow::os {
namespace {

/// Holds a process and all that it starts. Windows ends them when the job's handle closes, and so also when
/// we are killed.
class Job final : public QObject {
public:
    Job(QProcess& process, const std::optional<ProcessLimits>& limits) : QObject(&process) {
        setLimits(limits);
        // The process starts suspended, so that it cannot start a child before it is in the job. Its own
        // process group shields it from the console's Ctrl-C, which would look like a failure of the host.
        process.setCreateProcessArgumentsModifier([this](QProcess::CreateProcessArguments* arguments) {
            arguments->flags |= CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP;
            started_ = arguments->processInformation;
        });
        connect(&process, &QProcess::started, this, [this] {
            holdsProcess_ = ::AssignProcessToJobObject(handle_.get(), started_->hProcess) != 0;
            ::ResumeThread(started_->hThread);
        });
    }

    /// Null if the process did not start, or Windows would not let it in.
    static const Job* of(const QProcess& process) {
        for (const QObject* child : process.children()) {
            if (const auto* job = dynamic_cast<const Job*>(child); job != nullptr && job->holdsProcess_)
                return job;
        }
        return nullptr;
    }

    bool isEmpty() const {
        JOBOBJECT_BASIC_ACCOUNTING_INFORMATION counts{};
        return ::QueryInformationJobObject(handle_.get(), JobObjectBasicAccountingInformation, &counts,
                                           sizeof counts, nullptr) != 0 &&
               counts.ActiveProcesses == 0;
    }

    /// Waits, as a process keeps its files and its folder until it has gone.
    void end() const {
        constexpr int pollMilliseconds = 5;
        ::TerminateJobObject(handle_.get(), 1);
        for (const QDeadlineTimer deadline(std::chrono::seconds(2)); !isEmpty() && !deadline.hasExpired();)
            QThread::msleep(pollMilliseconds);
    }

private:
    /// A job has no limit for the size of a file.
    void setLimits(const std::optional<ProcessLimits>& limits) {
        constexpr qint64 ticksPerSecond = 10'000'000;
        JOBOBJECT_EXTENDED_LIMIT_INFORMATION all{};
        JOBOBJECT_BASIC_LIMIT_INFORMATION& basic = all.BasicLimitInformation;
        // A crash must not wait for somebody to close its report.
        basic.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
        if (limits) {
            basic.LimitFlags |= JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_PROCESS_TIME;
            basic.PerProcessUserTimeLimit.QuadPart = limits->cpuSeconds * ticksPerSecond;
            all.ProcessMemoryLimit = static_cast<SIZE_T>(limits->memoryBytes);
        }
        ::SetInformationJobObject(handle_.get(), JobObjectExtendedLimitInformation, &all, sizeof all);
    }

    Handle handle_{::CreateJobObjectW(nullptr, nullptr)};
    const PROCESS_INFORMATION* started_ = nullptr;
    bool holdsProcess_ = false;
};

} // namespace

void startInOwnGroup(QProcess& process, const std::optional<ProcessLimits>& limits) {
    new Job(process, limits);
}

bool hasRunningChildren(const QProcess& process, qint64 /*id*/, const QString& /*variable*/) {
    const Job* job = Job::of(process);
    return job == nullptr || !job->isEmpty();
}

void endGroup(QProcess& process, qint64 /*id*/) {
    process.kill();
    if (const Job* job = Job::of(process))
        job->end();
    process.waitForFinished();
}

} // namespace serialglow::os
