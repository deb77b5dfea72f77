#include "app/platform/process.h"
#include "app/platform/linux/descriptor.h"

#include <QFile>
#include <QProcessEnvironment>

#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/syscall.h>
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

void setTimeSlice(std::chrono::nanoseconds slice) {
    constexpr std::uint64_t resetOnFork = 1;
    // The C library has no declaration for this call.
    struct {
        std::uint32_t size = sizeof(*this);
        std::uint32_t policy = SCHED_OTHER;
        std::uint64_t flags = resetOnFork;
        std::int32_t nice = ::getpriority(PRIO_PROCESS, 0);
        std::uint32_t priority = 0;
        std::uint64_t sliceNanoseconds = 0;
        std::uint64_t deadline = 0;
        std::uint64_t period = 0;
    } attributes;
    attributes.sliceNanoseconds = static_cast<std::uint64_t>(slice.count());
    if (::sched_getscheduler(0) == SCHED_OTHER)
        ::syscall(SYS_sched_setattr, 0, &attributes, 0);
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
