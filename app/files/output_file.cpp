#include "app/files/output_file.h"

#include "core/words.h"

#include <QBuffer>
#include <QFileInfo>
#include <QSaveFile>

namespace serialglow {
namespace {

InputError failure(const QString& path, const QFileDevice& file) {
    return InputError(printable(path.toStdString()) +
                      ": cannot be written: " + file.errorString().toStdString());
}

} // namespace

void requireWritable(const QString& path) {
    const QFileInfo existing(path);
    if (existing.exists() && !existing.isFile() && !existing.isDir())
        return;
    if (QSaveFile file(path); !file.open(QIODevice::WriteOnly))
        throw failure(path, file);
    // On Windows a spreadsheet keeps its open file to itself.
    if (QFile file(path); existing.isFile() && !file.open(QIODevice::Append))
        throw failure(path, file);
}

void saveFile(const QString& path, const QByteArray& content) {
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    if (QFile device(path); device.exists() && !QFileInfo(path).isFile()) {
        if (!device.open(QIODevice::WriteOnly) || device.write(content) != content.size() || !device.flush())
            throw failure(path, device);
        return;
    }
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size() || !file.commit())
        throw failure(path, file);
}

void savePng(const QString& path, const QImage& image) {
    QBuffer png;
    image.save(&png, "PNG");
    saveFile(path, png.data());
}

} // namespace serialglow
