#pragma once

#include <cstdint>
#include <optional>

/// Requests to end the program: SIGINT, SIGTERM and SIGHUP, or on Windows Ctrl-C and closing the console.
namespace serialglow::os {

/// After this call an interrupt does not end the process. It makes `interrupted` true and leaves the event
/// loop. Needs a QCoreApplication.
void catchInterrupts();
bool interrupted();
/// 128 plus the number of the signal, which is the exit status that a shell would report.
int interruptStatus();

/// While this object exists, an interrupt ends the process at once. Use it around a read from a pipe or a
/// terminal, which cannot check `interrupted`. No destructor runs, so nothing may need cleaning up.
struct EndOnInterrupt {
    enum class Status : std::uint8_t { Success, OfTheSignal };

    explicit EndOnInterrupt(Status status = Status::Success);
    ~EndOnInterrupt();
};

/// Records an interrupt. Each system's handler calls this, and it is safe in a signal handler. If it returns
/// an exit status, the handler must end the process with that status.
std::optional<int> noteInterrupt(int signalNumber);

} // namespace serialglow::os
