#include "app/platform/helper_folder.h"

#include <QCoreApplication>
#include <QDir>

namespace serialglow::os {

QString folderOfHelper(const QString& fileName) {
    const QDir programFolder(QCoreApplication::applicationDirPath());
    for (const char* candidate : {".", SERIALGLOW_HELPER_DIR}) {
        if (const QDir folder(programFolder.filePath(candidate)); folder.exists(fileName))
            return folder.canonicalPath();
    }
    return {};
}

} // namespace serialglow::os
