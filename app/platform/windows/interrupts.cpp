#include "app/links/system.h"
#include "app/links/windows/handle.h"

#include <atomic>

namespace serialglow::os {
namespace {

// Those of SIGHUP and SIGINT on Linux, so that one script serves both systems.
constexpr int statusOfClosedConsole = 129;
constexpr int statusOfCtrlC = 130;

std::atomic<int> statusSeen = 0;
std::atomic<bool> endOnInterrupt = false;
std::atomic<bool> endWithStatus = false;
std::atomic<DWORD> mainThread = 0;

/// Windows calls it on a new thread.
BOOL WINAPI onConsoleEvent(DWORD event) {
    const bool isKey = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    const int status = isKey ? statusOfCtrlC : statusOfClosedConsole;
    if (endOnInterrupt)
        ::TerminateProcess(::GetCurrentProcess(), endWithStatus ? status : 0);
    statusSeen = status;
    ::PostThreadMessageW(mainThread, WM_QUIT, 0, 0); // Ends the event loop that runs, or else the next one.
    if (!isKey)
        ::Sleep(INFINITE); // The process would end as this returns. So it has five seconds to end by itself.
    return TRUE;
}

} // namespace

void catchInterrupts() {
    mainThread = ::GetCurrentThreadId();
    ::SetConsoleCtrlHandler(onConsoleEvent, TRUE);
}

bool interrupted() {
    return statusSeen != 0;
}

int interruptStatus() {
    return statusSeen;
}

EndOnInterrupt::EndOnInterrupt(Status status) {
    endWithStatus = status == Status::OfTheSignal;
    endOnInterrupt = true;
}

EndOnInterrupt::~EndOnInterrupt() {
    endOnInterrupt = false;
}

} // namespace serialglow::os
