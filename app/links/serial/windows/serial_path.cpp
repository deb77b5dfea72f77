#include "app/links/serial/serial_device.h"

#include <QRegularExpression>

namespace serialglow::os {

QString serialPathOf(const QString& name) {
    static const QRegularExpression numbered(R"(\A(?:\\\\\.\\)?(COM\d+):?\z)",
                                             QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = numbered.match(name);
    return match.hasMatch() ? R"(\\.\)" + match.captured(1).toUpper() : QString();
}

} // namespace serialglow::os
