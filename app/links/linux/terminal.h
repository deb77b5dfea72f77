#pragma once

#include "app/links/port.h"

/// Terminal settings by descriptor. On a pty's master they are the slave's.
namespace serialglow::os::terminal {

/// No echo, no translation and no signals, at the display's rate.
bool makeRaw(int descriptor, const LineFormat& line);
std::optional<HostLine> hostLine(int descriptor);

/// A pty forces 8 bits without parity, and the C library calls a request that then changes nothing invalid.
/// This sets a flag that means nothing here and that hosts clear, so that their next request changes
/// something.
void leaveSomethingToChange(int descriptor);

void discardInput(int slave);
void allowOtherOpeners(int slave);

} // namespace serialglow::os::terminal
