#include "app/platform/interrupts.h"

#include <QCoreApplication>
#include <QSocketNotifier>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <sys/eventfd.h>
#include <unistd.h>

namespace serialglow::os {

namespace {

std::atomic<int> interruptEvent = -1;

void onInterrupt(int number) {
    if (const std::optional<int> status = noteInterrupt(number))
        ::_exit(*status);
    const int savedErrno = errno;
    ::eventfd_write(interruptEvent, 1);
    errno = savedErrno;
}

} // namespace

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

} // namespace serialglow::os
