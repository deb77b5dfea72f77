#pragma once

#include <QStringList>

#include <span>

namespace serialglow::os {

/// The program's arguments without its own name. `words` is the argv of main.
QStringList argumentsOf(std::span<char*> words);
/// Expands * and ? on Windows, where the shell does not. Other systems get the paths back unchanged.
QStringList withWildcardsExpanded(const QStringList& paths);
/// Quotes one word of a command that the user will paste into a shell.
QString shellWord(QString word);
/// A sentence that says how to install these Debian packages. The list is empty on Windows.
QStringList howToInstall(const QString& packages);

} // namespace serialglow::os
