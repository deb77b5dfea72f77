#pragma once

#include "core/scenario/run_log.h"

#include <QProcess>

#include <functional>

namespace serialglow {

/// The host program under test. Destroying this object ends the host and all its children.
class HostProcess {
public:
    /// Starts the command directly, without a shell. `showLine` may be empty. Throws InputError if it cannot
    /// start.
    HostProcess(QStringList command, const QString& port, const QString& url, double speed,
                std::function<void()> ended, std::function<void(std::string_view)> showLine);
    ~HostProcess();

    bool running() const { return process_.state() != QProcess::NotRunning; }
    /// Whether the host and all its children have ended.
    bool isGone() const;
    /// Valid only when the host is no longer running.
    HostEnd end() const { return {process_.exitCode(), process_.exitStatus() == QProcess::CrashExit}; }
    /// Such as "exited with status 3". Empty while the host runs, or if it ended with status 0.
    std::string failure() const;
    /// The end of its standard output and error, indented and safe to print.
    std::string lastOutput();

private:
    void readOutput();

    QProcess process_;
    QString port_;
    qint64 id_ = 0;
    QByteArray tail_;
    std::function<void(std::string_view)> showLine_;
    QByteArray unshown_;
};

} // namespace serialglow
