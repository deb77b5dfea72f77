#include "app/platform/process.h"
#include "app/platform/linux/descriptor.h"

#include <QFile>
#include <QProcessEnvironment>

#include <malloc.h>
#include <vector>

namespace serialglow::os {

namespace {

/// Words as exec takes them.
class WordList {
public:
    explicit WordList(const QStringList& words) {
        for (const QString& word : words)
            encoded_ << QFile::encodeName(word);
        for (QByteArray& word : encoded_)
            pointers_.push_back(word.data());
        pointers_.push_back(nullptr);
    }

    char* const* get() const { return pointers_.data(); }

private:
    QByteArrayList encoded_;
    std::vector<char*> pointers_;
};

} // namespace

void returnLargeBlocksWhenFreed() {
#ifdef M_MMAP_THRESHOLD
    ::mallopt(M_MMAP_THRESHOLD, 256 << 10); // Left alone, glibc raises it to the largest block ever freed.
#endif
}

bool hasScreen() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

void restartWith(const QStringList& arguments) {
    ::execv(QFile::encodeName(QFile::symLinkTarget("/proc/self/exe")).constData(), WordList(arguments).get());
}

QString execProgram(const QStringList& command, const QProcessEnvironment& environment) {
    ::execvpe(QFile::encodeName(command.first()).constData(), WordList(command).get(),
              WordList(environment.toStringList()).get());
    return lastError();
}

} // namespace serialglow::os
