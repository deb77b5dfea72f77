#pragma once

#include <QProcess>
#include <QStringList>

#include <optional>

/// The processes that SerialGlow starts: hosts under test, assemblers and compilers.
namespace serialglow::os {

/// Our own environment, plus the library that makes a virtual port behave like a real one. The
/// host's clock runs at `speed`. Needs a QCoreApplication. Throws std::runtime_error if this system cannot
/// change a clock's speed.
QProcessEnvironment hostEnvironment(double speed = 1);

struct ProcessLimits {
    qint64 memoryBytes;
    qint64 fileBytes;
    qint64 cpuSeconds;
    /// If this is not empty, the process can read only these files and folders. Only Linux enforces it.
    QStringList readable{};
};

/// Call this before the process starts, so that `endGroup` can find its children.
void startInOwnGroup(QProcess& process, const std::optional<ProcessLimits>& limits = {});
/// Whether a child of the process still runs, or any process that has `variable` (NAME=VALUE) in its
/// environment. `id` is the id that the process had. True on a system that cannot tell.
bool hasRunningChildren(const QProcess& process, qint64 id, const QString& variable);
/// Ends the process and all its children.
void endGroup(QProcess& process, qint64 id);

} // namespace serialglow::os
