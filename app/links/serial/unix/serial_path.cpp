#include "app/links/serial/serial_device.h"

#include <QFileInfo>

namespace serialglow::os {

QString serialPathOf(const QString& name) {
    // QSerialPort would look for a relative path under /dev.
    const QFileInfo file(name);
    return file.isAbsolute() || file.exists() || name.contains('/') ? file.absoluteFilePath() : QString();
}

} // namespace serialglow::os
