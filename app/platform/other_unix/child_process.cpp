#include "app/platform/child_process.h"

namespace serialglow::os {

void startInOwnGroup(QProcess& /*process*/, const std::optional<ProcessLimits>& /*limits*/) {}

bool hasRunningChildren(const QProcess& /*process*/, qint64 /*id*/, const QString& /*variable*/) {
    return true;
}

void endGroup(QProcess& process, qint64 /*id*/) {
    process.kill();
    process.waitForFinished();
}

} // namespace serialglow::os
