#pragma once

#include <QByteArray>
#include <QImage>
#include <QString>

namespace serialglow {

/// Replaces the file whole or not at all. Throws InputError with the path and the reason.
void saveFile(const QString& path, const QByteArray& content);
void savePng(const QString& path, const QImage& image);

} // namespace serialglow
