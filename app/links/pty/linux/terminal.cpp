#include "app/links/pty/linux/terminal.h"

#include "app/platform/linux/shim.h"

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

Parity parityOf(const termios2& settings) {
    const bool isOdd = (settings.c_cflag & PARODD) != 0;
    if ((settings.c_cflag & CMSPAR) != 0)
        return isOdd ? Parity::Mark : Parity::Space;
    return isOdd ? Parity::Odd : Parity::Even;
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
        // A host that changes only the rate keeps the display's format.
        settings.c_cflag |= line.parity == Parity::Odd ? PARODD : 0;
        settings.c_cc[shimCharacter] =
            static_cast<cc_t>((8 - line.dataBits) | (line.parity != Parity::None ? shimParityBit : 0));
    });
}

bool terminal::makeCold(int descriptor) {
    return makeRaw(descriptor, LineFormat{9600}) && changeSettings(descriptor, [](termios2& settings) {
               settings.c_iflag = ICRNL | IXON;
               settings.c_oflag = OPOST | ONLCR;
               settings.c_lflag = ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE | IEXTEN;
               settings.c_cflag |= HUPCL;
           });
}

std::string terminal::Processing::text() const {
    Words flags;
    for (const auto& [isOn, flag] : {std::pair(addsReturn, "onlcr"),
                                     {echoes, "echo"},
                                     {waitsForLines, "icanon"},
                                     {takesSignals, "isig"},
                                     {mapsReturn, "icrnl"}}) {
        if (isOn)
            flags.emplace_back(flag);
    }
    return joined(flags, ", ");
}

terminal::HostSettings terminal::hostSettings(int descriptor) {
    const termios2 settings = settingsOf(descriptor).value_or(termios2{});
    HostSettings host{.line = {},
                      .processing = {.addsReturn = (settings.c_oflag & (OPOST | ONLCR)) == (OPOST | ONLCR),
                                     .echoes = (settings.c_lflag & ECHO) != 0,
                                     .waitsForLines = (settings.c_lflag & ICANON) != 0,
                                     .takesSignals = (settings.c_lflag & ISIG) != 0,
                                     .mapsReturn = (settings.c_iflag & ICRNL) != 0}};
    if (settings.c_ospeed == 0)
        return host;
    HostLine& line = host.line.emplace(
        HostLine{static_cast<double>(settings.c_ospeed), (settings.c_cflag & CSTOPB) != 0 ? 2 : 1});
    if (const cc_t wish = settings.c_cc[shimCharacter]; (wish & shimKnownBit) != 0) {
        line.dataBits = 8 - (wish & shimSizeMask);
        line.parity = (wish & shimParityBit) != 0 ? parityOf(settings) : Parity::None;
    }
    return host;
}

bool terminal::needsTidying(int descriptor, bool forgetsFormat) {
    const std::optional<termios2> settings = settingsOf(descriptor);
    return settings && (readsNeverWait(*settings) || (settings->c_iflag & IGNBRK) == 0 ||
                        (settings->c_lflag & ECHOKE) == 0 ||
                        (forgetsFormat && (settings->c_cc[shimCharacter] & shimKnownBit) != 0));
}

void terminal::tidy(int descriptor, bool forgetsFormat, const std::function<bool()>& stillUnused) {
    std::optional<termios2> settings = settingsOf(descriptor);
    if (!settings)
        return;
    settings->c_iflag |= IGNBRK;
    settings->c_lflag |= ECHOKE;
    if (readsNeverWait(*settings))
        settings->c_cc[VMIN] = 1;
    if (forgetsFormat)
        settings->c_cc[shimCharacter] &= static_cast<cc_t>(~shimKnownBit);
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

terminal::Request terminal::requestOf(int descriptor) {
    winsize window{};
    ::ioctl(descriptor, TIOCGWINSZ, &window);
    if (window.ws_xpixel == shimUntilSent)
        return Request::UntilSent;
    return window.ws_xpixel == shimUntilCounted ? Request::UntilCounted : Request::None;
}

void terminal::answerRequest(int descriptor) {
    winsize window{};
    window.ws_xpixel = shimIdle;
    ::ioctl(descriptor, TIOCSWINSZ, &window);
}

void terminal::discardInput(int slave) {
    ::ioctl(slave, TCFLSH, TCIFLUSH);
}

void terminal::allowOtherOpeners(int slave) {
    ::ioctl(slave, TIOCNXCL);
}

} // namespace serialglow::os
