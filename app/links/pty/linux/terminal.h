#pragma once

#include "app/links/port.h"

#include <functional>

/// Terminal settings by descriptor. On a pty's master they are the slave's.
namespace serialglow::os::terminal {

/// No echo, no translation and no signals, at the display's rate.
bool makeRaw(int descriptor, const LineFormat& line);
std::optional<HostLine> hostLine(int descriptor);

/// Libraries leave reads that never wait (`min 0 time 0`), on which `cat` would end at once. They also clear
/// IGNBRK and ECHOKE, which mean nothing here and give the next host's first request something to change.
bool needsTidying(int descriptor);
/// Mends those and keeps the rest. The kernel can only replace all settings together, which could undo
/// what a host sets at that moment, so `stillUnused` is asked at the last one.
void tidy(int descriptor, const std::function<bool()>& stillUnused);

struct Modes {
    bool local = false;          ///< CLOCAL
    bool echoesKill = false;     ///< ECHOKE, which pyserial clears and `stty raw` does not.
    bool readsNeverWait = false; ///< As pyserial sets it, and `stty` hardly ever.
};
Modes modesOf(int descriptor);
/// CLOCAL means nothing on a pty, and is the one flag that can be changed without writing the others.
void clearLocalFlag(int descriptor);

void discardInput(int slave);
void allowOtherOpeners(int slave);

} // namespace serialglow::os::terminal
