#include "app/platform/child_process.h"
#include "app/platform/linux/landlock.h"
#include "app/platform/linux/process_info.h"

#include <QDeadlineTimer>
#include <QFile>
#include <QThread>

#include <algorithm>
#include <csignal>
#include <sys/prctl.h>
#include <sys/resource.h>

namespace serialglow::os {

void startInOwnGroup(QProcess& process, const std::optional<ProcessLimits>& limits) {
    const auto ruleset = std::make_shared<const Descriptor>(
        limits && !limits->readable.isEmpty() ? makeReadRuleset(limits->readable) : Descriptor());
    process.setChildProcessModifier([limits, ruleset] {
        ::setsid();
        ::prctl(PR_SET_PDEATHSIG, SIGKILL); // In case we are killed before we can end it.
        if (!limits)
            return;
        for (const auto& [resource, most] : {std::pair(RLIMIT_AS, limits->memoryBytes),
                                             {RLIMIT_FSIZE, limits->fileBytes},
                                             {RLIMIT_CPU, limits->cpuSeconds},
                                             {RLIMIT_CORE, 0}}) {
            const rlimit limit{static_cast<rlim_t>(most), static_cast<rlim_t>(most)};
            ::setrlimit(resource, &limit);
        }
        applyRuleset(*ruleset);
    });
}

bool hasRunningChildren(const QProcess& /*process*/, qint64 id, const QString& variable) {
    return std::ranges::any_of(ProcessInfo::all(), [&](const ProcessInfo& process) {
        return (process.session() == id && !process.hasEnded()) || process.hasInEnvironment(variable);
    });
}

void endGroup(QProcess& process, qint64 id) {
    constexpr auto timeToCleanUp = std::chrono::milliseconds(500);
    constexpr int pollMilliseconds = 5;
    const auto group = static_cast<pid_t>(-id);
    if (id <= 0)
        return;
    ::kill(group, SIGTERM);
    for (const QDeadlineTimer deadline(timeToCleanUp); !deadline.hasExpired() && ::kill(group, 0) == 0;) {
        if (process.state() == QProcess::NotRunning)
            QThread::msleep(pollMilliseconds);
        else
            process.waitForFinished(pollMilliseconds);
    }
    ::kill(group, SIGKILL);
    if (process.state() != QProcess::NotRunning)
        process.waitForFinished();
    // libfaketime leaves these behind if its process is killed, or replaces itself with another program.
    if (process.processEnvironment().contains("FAKETIME")) {
        for (const char* name : {"/dev/shm/faketime_shm_", "/dev/shm/sem.faketime_sem_"})
            QFile::remove(name + QString::number(id));
    }
}

} // namespace serialglow::os
