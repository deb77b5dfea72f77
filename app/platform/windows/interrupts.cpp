#include "app/platform/interrupts.h"
#include "app/platform/windows/handle.h"

#include <atomic>

namespace serialglow::os {

namespace {

// The numbers that Linux has for these signals, so that one script works on both systems.
constexpr int hangUpSignal = 1;
constexpr int interruptSignal = 2;

std::atomic<DWORD> mainThread = 0;

/// Windows calls this on a new thread.
BOOL WINAPI onConsoleEvent(DWORD event) {
    const bool isKey = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    if (const std::optional<int> status = noteInterrupt(isKey ? interruptSignal : hangUpSignal))
        ::TerminateProcess(::GetCurrentProcess(), *status);
    ::PostThreadMessageW(mainThread, WM_QUIT, 0, 0); // Ends the running event loop, or else the next one.
    // Windows ends the process when this function returns. Waiting gives the process five seconds to finish.
    if (!isKey)
        ::Sleep(INFINITE);
    return TRUE;
}

} // namespace

void catchInterrupts() {
    mainThread = ::GetCurrentThreadId();
    ::SetConsoleCtrlHandler(onConsoleEvent, TRUE);
}

} // namespace serialglow::os
