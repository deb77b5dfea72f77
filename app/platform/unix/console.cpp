#include "app/links/system.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <cerrno>
#include <sys/stat.h>
#include <unistd.h>

/// What Linux has in common with every system but Windows.
namespace serialglow::os {

QString serialPathOf(const QString& name) {
    // QSerialPort would look for a relative path under /dev.
    const QFileInfo file(name);
    return file.isAbsolute() || file.exists() || name.contains('/') ? file.absoluteFilePath() : QString();
}

bool openWithoutHolding(QFile& file) {
    return file.open(QIODevice::ReadOnly);
}

bool watchingHoldsFolders() {
    return false;
}

QString fileId(const QString& path) {
    struct stat file {};
    return ::stat(QFile::encodeName(path).constData(), &file) == 0
               ? QString::number(file.st_dev) + ":" + QString::number(file.st_ino)
               : QString();
}

bool fileNamesIgnoreCase() {
    return QSysInfo::kernelType() == "darwin";
}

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

std::optional<WriteError> write(Stream stream, std::string_view text) {
    while (!text.empty()) {
        const ssize_t size =
            ::write(stream == Stream::Output ? STDOUT_FILENO : STDERR_FILENO, text.data(), text.size());
        if (size >= 0)
            text.remove_prefix(static_cast<std::size_t>(size));
        else if (const int cause = errno; cause != EINTR)
            return WriteError{cause == EPIPE || cause == EBADF, qt_error_string(cause)};
    }
    return std::nullopt;
}

bool outputIsTerminal() {
    return ::isatty(STDOUT_FILENO) == 1;
}

bool errorsGoToTerminal() {
    return ::isatty(STDERR_FILENO) == 1;
}

const char* platformForPictures() {
    return "offscreen";
}

bool isStartedFromDesktop() {
    return false;
}

void leaveOwnConsole() {}

void alertIfErrorsAreUnseen(const QString& /*text*/) {}

} // namespace serialglow::os
