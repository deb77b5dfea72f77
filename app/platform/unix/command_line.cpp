#include "app/platform/command_line.h"

#include <QRegularExpression>

namespace serialglow::os {

QStringList argumentsOf(std::span<char*> words) {
    QStringList arguments;
    for (const char* word : words.subspan(1))
        arguments << QString::fromLocal8Bit(word);
    return arguments;
}

QStringList withWildcardsExpanded(const QStringList& paths) {
    return paths;
}

QString shellWord(QString word) {
    static const QRegularExpression plain(R"(\A[-A-Za-z0-9_./=:,+@%]+\z)");
    return word.contains(plain) ? word : "'" + word.replace("'", R"('\'')") + "'";
}

QStringList howToInstall(const QString& packages) {
    return {"On Debian and Ubuntu, run: sudo apt install " + packages};
}

} // namespace serialglow::os
