#include "app/platform/command_line.h"
#include "app/platform/windows/handle.h"

#include <QDir>
#include <QRegularExpression>

#include <shellapi.h>

namespace serialglow::os {
namespace {

/// PowerShell completes a folder as "my class\", and by Windows' rules that backslash takes the quote's
/// meaning away.
QString withFolderQuotesFixed(QString line) {
    static const QRegularExpression folder(R"re("([^"]*[^"\\]\\)"(?=\s|$))re");
    for (auto match = folder.match(line); match.hasMatch(); match = folder.match(line, match.capturedEnd())) {
        if (QFileInfo(match.captured(1)).isDir())
            line.insert(match.capturedEnd(1), '\\');
    }
    return line;
}

} // namespace

QStringList argumentsOf(std::span<char*> /*words*/) {
    // Those have lost every letter that the system's code page lacks.
    const QString line = withFolderQuotesFixed(QString::fromWCharArray(::GetCommandLineW()));
    int count = 0;
    wchar_t** words = ::CommandLineToArgvW(wide(line), &count);
    QStringList arguments;
    for (int index = 1; index < count; ++index)
        arguments << QString::fromWCharArray(words[index]);
    ::LocalFree(words);
    return arguments;
}

QStringList withWildcardsExpanded(const QStringList& paths) {
    QStringList expanded;
    for (const QString& path : paths) {
        const QString name = QFileInfo(path).fileName();
        // Qt would take a bracket for a wildcard too, and here it is a letter.
        QStringList names = name.contains('*') || name.contains('?')
                                ? QFileInfo(path).dir().entryList({QString(name).replace("[", "[[]")},
                                                                  QDir::Files, QDir::Name | QDir::IgnoreCase)
                                : QStringList();
        names.removeIf([](const QString& found) { return found.startsWith('.'); });
        for (const QString& found : names.isEmpty() ? QStringList(name) : names)
            expanded << path.chopped(name.size()) + found;
    }
    return expanded;
}

QString shellWord(QString word) {
    static const QRegularExpression plain(R"(\A[-A-Za-z0-9_./:+]+\z)");
    // The command prompt or PowerShell acts on these even between quotes, and no escape suits both.
    static const QRegularExpression active(R"([`"“”„]|\$(?=[\w({$?^])|%(?=.*%))",
                                           QRegularExpression::UseUnicodePropertiesOption);
    return word.contains(plain) ? word : '"' + word.replace(active, "?") + '"';
}

QStringList howToInstall(const QString& /*packages*/) {
    return {};
}

} // namespace serialglow::os
