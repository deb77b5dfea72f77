#include "app/links/pty/linux/terminal.h"

#include <array>

// The kernel's own interface: the C library's has no way to give or get an arbitrary rate.
#include <asm/termbits.h>
#include <sys/ioctl.h>

namespace serialglow::os {
namespace {

/// Hosts that use the C library can read only these codes.
tcflag_t codeOfRate(speed_t baud) {
    constexpr auto codes = std::to_array<std::pair<speed_t, tcflag_t>>({{50, B50},
                                                                        {75, B75},
                                                                        {110, B110},
                                                                        {150, B150},
                                                                        {300, B300},
                                                                        {600, B600},
                                                                        {1200, B1200},
                                                                        {1800, B1800},
                                                                        {2400, B2400},
                                                                        {4800, B4800},
                                                                        {9600, B9600},
                                                                        {19200, B19200},
                                                                        {38400, B38400},
                                                                        {57600, B57600},
                                                                        {115200, B115200},
                                                                        {230400, B230400},
                                                                        {460800, B460800},
                                                                        {921600, B921600},
                                                                        {1000000, B1000000}});
    for (const auto& [rate, code] : codes) {
        if (rate == baud)
            return code;
    }
    return BOTHER;
}

std::optional<termios2> settingsOf(int descriptor) {
    termios2 settings{};
    return ::ioctl(descriptor, TCGETS2, &settings) == 0 ? std::optional(settings) : std::nullopt;
}

template <typename Change>
bool changeSettings(int descriptor, Change change) {
    std::optional<termios2> settings = settingsOf(descriptor);
    if (!settings)
        return false;
    change(*settings);
    return ::ioctl(descriptor, TCSETS2, &*settings) == 0;
}

bool readsNeverWait(const termios2& settings) {
    return settings.c_cc[VMIN] == 0 && settings.c_cc[VTIME] == 0;
}

} // namespace

bool terminal::makeRaw(int descriptor, const LineFormat& line) {
    return changeSettings(descriptor, [&](termios2& settings) {
        settings.c_ispeed = settings.c_ospeed = static_cast<speed_t>(line.baud);
        settings.c_iflag = IGNBRK;
        settings.c_oflag = 0;
        settings.c_lflag = ECHOKE;
        settings.c_cflag = CS8 | CREAD | (line.stopBits == 2 ? CSTOPB : 0) | codeOfRate(settings.c_ospeed);
        settings.c_cc[VMIN] = 1;
        settings.c_cc[VTIME] = 0;
    });
}

std::optional<HostLine> terminal::hostLine(int descriptor) {
    const std::optional<termios2> settings = settingsOf(descriptor);
    if (!settings || settings->c_ospeed == 0)
        return std::nullopt;
    return HostLine{static_cast<double>(settings->c_ospeed), (settings->c_cflag & CSTOPB) != 0 ? 2 : 1};
}

bool terminal::needsTidying(int descriptor) {
    const std::optional<termios2> settings = settingsOf(descriptor);
    return settings && (readsNeverWait(*settings) || (settings->c_iflag & IGNBRK) == 0 ||
                        (settings->c_lflag & ECHOKE) == 0);
}

void terminal::tidy(int descriptor, const std::function<bool()>& stillUnused) {
    std::optional<termios2> settings = settingsOf(descriptor);
    if (!settings)
        return;
    settings->c_iflag |= IGNBRK;
    settings->c_lflag |= ECHOKE;
    if (readsNeverWait(*settings))
        settings->c_cc[VMIN] = 1;
    if (stillUnused())
        ::ioctl(descriptor, TCSETS2, &*settings);
}

terminal::Modes terminal::modesOf(int descriptor) {
    const termios2 settings = settingsOf(descriptor).value_or(termios2{});
    return {(settings.c_cflag & CLOCAL) != 0, (settings.c_lflag & ECHOKE) != 0, readsNeverWait(settings)};
}

void terminal::clearLocalFlag(int descriptor) {
    const int value = 0;
    ::ioctl(descriptor, TIOCSSOFTCAR, &value);
}

void terminal::discardInput(int slave) {
    ::ioctl(slave, TCFLSH, TCIFLUSH);
}

void terminal::allowOtherOpeners(int slave) {
    ::ioctl(slave, TIOCNXCL);
}

} // namespace serialglow::os
