#include "app/platform/interrupts.h"

#include <QCoreApplication>
#include <QTimer>

#include <csignal>
#include <cstdlib>

namespace serialglow::os {

void catchInterrupts() {
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, [](int seen) {
            if (const std::optional<int> status = noteInterrupt(seen))
                std::_Exit(*status);
        });
    // Standard C++ has no way to wake an event loop from a signal handler.
    auto* poll = new QTimer(QCoreApplication::instance());
    poll->callOnTimeout([] {
        if (interrupted())
            QCoreApplication::exit(0);
    });
    poll->start(std::chrono::milliseconds(250));
}

} // namespace serialglow::os
