#include "app/links/linux/descriptor.h"
#include "app/links/system.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QFile>
#include <QProcess>
#include <QSocketNotifier>
#include <QThread>

#include <atomic>
#include <csignal>
#include <sys/eventfd.h>
#include <sys/prctl.h>

namespace serialglow::os {
namespace {

std::atomic<bool> interruptSeen = false;
std::atomic<bool> endOnInterrupt = false;
std::atomic<int> interruptEvent = -1;

void onInterrupt(int /*number*/) {
    if (endOnInterrupt)
        ::_exit(0);
    const int savedErrno = errno;
    interruptSeen = true;
    ::eventfd_write(interruptEvent, 1);
    errno = savedErrno;
}

} // namespace

void ignoreWriteSignals() {
    // A handler and not SIG_IGN, which the hosts that we start would inherit.
    for (const int number : {SIGPIPE, SIGXFSZ})
        std::signal(number, [](int) {});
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
    return interruptSeen;
}

EndOnInterrupt::EndOnInterrupt() {
    endOnInterrupt = true;
}

EndOnInterrupt::~EndOnInterrupt() {
    endOnInterrupt = false;
}

bool outputIsTerminal() {
    return ::isatty(STDOUT_FILENO) == 1;
}

bool hasScreen() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

void restartWith(const QStringList& arguments) {
    QByteArrayList encoded;
    for (const QString& argument : arguments)
        encoded << QFile::encodeName(argument);
    std::vector<char*> pointers;
    for (QByteArray& argument : encoded)
        pointers.push_back(argument.data());
    pointers.push_back(nullptr);
    ::execv(QFile::encodeName(QFile::symLinkTarget("/proc/self/exe")).constData(), pointers.data());
}

void startInOwnGroup(QProcess& process) {
    process.setChildProcessModifier([] {
        ::setsid();
        ::prctl(PR_SET_PDEATHSIG, SIGKILL); // In case we are killed before we can end it.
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
