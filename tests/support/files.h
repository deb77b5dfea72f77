#pragma once

#include <QFile>
#include <QTest>

#include <string>

namespace serialglow::test {

/// Empty if the file cannot be read.
inline std::string contentOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
}

inline void storeFile(const QString& path, const QByteArray& content) {
    QFile file(path);
    QVERIFY(file.open(QIODevice::WriteOnly));
    file.write(content);
}

/// `path` starts at the top of the source tree.
inline std::string sourceText(const std::string& path) {
    return contentOf(QString::fromStdString(SOURCE_DIR "/" + path));
}

inline std::string demoText(std::string_view displayId) {
    return sourceText("resources/demos/" + std::string(displayId) + ".scenario");
}

} // namespace serialglow::test
