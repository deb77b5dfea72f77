#include "app/window/common/editor.h"

#include "app/files/paths.h"
#include "core/base/text.h"

#include <QDesktopServices>
#include <QDir>
#include <QOperatingSystemVersion>
#include <QProcess>
#include <QUrl>

namespace serialglow {

void openInEditor(const QString& path) {
    // A program can name any file as its source, and the system would run one such as x.bat.
    static const QStringList textSuffixes{"asm", "inc", "s", "c", "h", "def", "txt", "scenario"};
    const QString file = QFileInfo(path).canonicalFilePath();
    if (!textSuffixes.contains(suffixOf(file)))
        throw InputError("Open " + printable(path.toStdString()) +
                         " in your editor yourself. SerialGlow opens only sources and scenarios that exist");
    // Windows has no program for these, and would ask the user to choose one.
    const bool usesNotepad = QOperatingSystemVersion::currentType() == QOperatingSystemVersion::Windows &&
                             suffixOf(file) == "scenario";
    if (usesNotepad ? !QProcess::startDetached(qEnvironmentVariable("SystemRoot") + "/notepad.exe",
                                               {QDir::toNativeSeparators(file)})
                    : !QDesktopServices::openUrl(QUrl::fromLocalFile(file)))
        throw InputError("This computer has no editor for " + printable(path.toStdString()) +
                         ". Open it yourself");
}

} // namespace serialglow
