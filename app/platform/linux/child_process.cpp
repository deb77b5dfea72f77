#include "app/links/linux/landlock.h"
#include "app/links/linux/process_info.h"
#include "app/links/system.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QFile>
#include <QProcess>
#include <QSocketNotifier>
#include <QThread>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>

namespace serialglow::os {
namespace {

constexpr int statusOfSignals = 128;

std::atomic<int> signalSeen = 0;
std::atomic<bool> endOnInterrupt = false;
std::atomic<bool> endWithSignal = false;
std::atomic<int> interruptEvent = -1;

void onInterrupt(int number) {
    if (endOnInterrupt)
        ::_exit(endWithSignal ? statusOfSignals + number : 0);
    const int savedErrno = errno;
    signalSeen = number;
    ::eventfd_write(interruptEvent, 1);
    errno = savedErrno;
}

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

void prepareProcess() {
    // A handler and not SIG_IGN, which the hosts that we start would inherit.
    for (const int number : {SIGPIPE, SIGXFSZ})
        std::signal(number, [](int) {});
    // Opened for reading, so that a write to the stream still fails.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0)
            ::open("/dev/null", O_RDONLY);
    }
}

void catchInterrupts() {
    interruptEvent = ::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    auto* notifier = new QSocketNotifier(interruptEvent, QSocketNotifier::Read, QCoreApplication::instance());
    // The event is never read, so it ends every later event loop too.
    QObject::connect(notifier, &QSocketNotifier::activated, [] { QCoreApplication::exit(0); });
    std::signal(SIGINT, onInterrupt);
    std::signal(SIGTERM, onInterrupt);
    if (std::signal(SIGHUP, onInterrupt) == SIG_IGN) // Started with nohup.
        std::signal(SIGHUP, SIG_IGN);
}

bool interrupted() {
    return signalSeen != 0;
}

int interruptStatus() {
    return statusOfSignals + signalSeen;
}

EndOnInterrupt::EndOnInterrupt(Status status) {
    endWithSignal = status == Status::OfTheSignal;
    endOnInterrupt = true;
}

EndOnInterrupt::~EndOnInterrupt() {
    endOnInterrupt = false;
}

bool outputHasNoReader() {
    pollfd output{STDOUT_FILENO, 0, 0};
    return ::poll(&output, 1, 0) > 0;
}

QByteArray readInput() {
    QByteArray bytes(1 << 14, Qt::Uninitialized);
    for (pollfd input{STDIN_FILENO, POLLIN, 0};;
         ::poll(&input, 1, -1)) { // It may have been left non-blocking.
        const ssize_t size = ::read(STDIN_FILENO, bytes.data(), static_cast<std::size_t>(bytes.size()));
        if (size >= 0 || (errno != EINTR && errno != EAGAIN))
            return bytes.first(std::max<ssize_t>(size, 0));
    }
}

void resetOnClose(qintptr socket) {
    const linger none{1, 0};
    ::setsockopt(static_cast<int>(socket), SOL_SOCKET, SO_LINGER, &none, sizeof none);
}

bool hasScreen() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

void restartWith(const QStringList& arguments) {
    ::execv(QFile::encodeName(QFile::symLinkTarget("/proc/self/exe")).constData(), WordList(arguments).get());
}

QString becomeProgram(const QStringList& command, const QProcessEnvironment& environment) {
    ::execvpe(QFile::encodeName(command.first()).constData(), WordList(command).get(),
              WordList(environment.toStringList()).get());
    return lastError();
}

void startInOwnGroup(QProcess& process, const std::optional<ProcessLimits>& limits) {
    const auto ruleset = std::make_shared<const Descriptor>(
        limits && !limits->readable.isEmpty() ? makeReadRuleset(limits->readable) : Descriptor());
    process.setChildProcessModifier([limits, ruleset] {
        ::setsid();
        ::prctl(PR_SET_PDEATHSIG, SIGKILL); // In case we are killed before we can end it.
        if (!limits)
            return;
        for (const auto& [resource, most] : {std::pair(RLIMIT_AS, limits->memoryBytes),
                                             {RLIMIT_FSIZE, limits->fileBytes},
                                             {RLIMIT_CPU, limits->cpuSeconds},
                                             {RLIMIT_CORE, 0}}) {
            const rlimit limit{static_cast<rlim_t>(most), static_cast<rlim_t>(most)};
            ::setrlimit(resource, &limit);
        }
        applyRuleset(*ruleset);
    });
}

bool hasSurvivors(const QProcess& /*process*/, qint64 id, const QString& variable) {
    return std::ranges::any_of(ProcessInfo::all(), [&](const ProcessInfo& process) {
        return (process.session() == id && !process.hasEnded()) || process.hasInEnvironment(variable);
    });
}

void endGroup(QProcess& process, qint64 id) {
    constexpr auto timeToCleanUp = 500ms;
    constexpr int pollMilliseconds = 5;
    const auto group = static_cast<pid_t>(-id);
    if (id <= 0)
        return;
    ::kill(group, SIGTERM);
    for (const QDeadlineTimer deadline(timeToCleanUp); !deadline.hasExpired() && ::kill(group, 0) == 0;) {
        if (process.state() == QProcess::NotRunning)
            QThread::msleep(pollMilliseconds);
        else
            process.waitForFinished(pollMilliseconds);
    }
    ::kill(group, SIGKILL);
    if (process.state() != QProcess::NotRunning)
        process.waitForFinished();
}

} // namespace serialglow::os
