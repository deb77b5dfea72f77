#pragma once

#include "core/scenario/run_log.h"

#include <QProcess>

#include <functional>

namespace serialglow {

/// The program under test. It and all that it starts are ended with this object.
class HostProcess {
public:
    /// No shell comes in between. `showLine` may be empty. Throws InputError if it cannot start.
    HostProcess(QStringList command, const QString& port, const QString& url, std::function<void()> ended,
                std::function<void(std::string_view)> showLine);
    ~HostProcess();

    bool running() const { return process_.state() != QProcess::NotRunning; }
    /// It has ended, and so has all that it started.
    bool isGone() const;
    /// Once it is not running.
    HostEnd end() const { return {process_.exitCode(), process_.exitStatus() == QProcess::CrashExit}; }
    /// Such as "exited with status 3"; empty while it runs or after it ended well.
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
