#pragma once

#include "app/links/port.h"

#include <functional>

/// Reads and changes terminal settings. On a pty's master, the settings are those of the slave.
namespace serialglow::os::terminal {

/// Sets the display's rate, and turns off echo, translation and signals.
bool makeRaw(int descriptor, const LineFormat& line);
/// Sets what Linux gives a real port at first: 9600 baud 8N1, with echo, translation and signals.
bool makeCold(int descriptor);

/// What the terminal does to the bytes. In raw mode all of these are false.
struct Processing {
    /// The flags as `stty` names them: "onlcr, echo".
    std::string text() const;
    bool operator==(const Processing&) const = default;

    bool addsReturn = false;
    bool echoes = false;
    bool waitsForLines = false;
    bool takesSignals = false;
    bool mapsReturn = false;
};

struct HostSettings {
    std::optional<HostLine> line;
    Processing processing;
};
HostSettings hostSettings(int descriptor);

/// Whether the last host has left settings that would harm the next one. Libraries leave reads that never
/// wait (`min 0 time 0`), on which `cat` ends at once. They also clear IGNBRK and ECHOKE. Those flags have no
/// effect on a pty, but setting them gives the next host's first request something to change.
/// If `forgetsFormat` is true, a format that the preloaded library has noted counts too. The next host may
/// come without the library, and would be blamed for it.
bool needsTidying(int descriptor, bool forgetsFormat);
/// Resets those settings and keeps the rest. The kernel can only replace all settings together, which could
/// undo what a new host sets at the same moment. So `stillUnused` is called just before the write.
void tidy(int descriptor, bool forgetsFormat, const std::function<bool()>& stillUnused);

struct Modes {
    bool local = false;          ///< CLOCAL
    bool echoesKill = false;     ///< ECHOKE, which pyserial clears and `stty raw` does not.
    bool readsNeverWait = false; ///< pyserial sets this, and `stty` almost never does.
};
Modes modesOf(int descriptor);
/// CLOCAL means nothing on a pty, and is the one flag that can be changed without writing the others.
void clearLocalFlag(int descriptor);

/// What a host in the preloaded library waits for. See shim.h.
enum class Request : std::uint8_t { None, UntilSent, UntilCounted };
Request requestOf(int descriptor);
/// Lets the waiting host go on. The first call also tells the library that this pty is a virtual port.
void answerRequest(int descriptor);

void discardInput(int slave);
void allowOtherOpeners(int slave);

} // namespace serialglow::os::terminal
