/* Preloaded into a host, this lets a pty take parity and any number of data bits, as a real port does.
 *
 * The kernel is asked for 8 bits without parity, and the host's wish is kept as shim.h describes. It then
 * lasts from one process to the next, as `stty` needs. CLOCAL is kept there too, since the emulator changes
 * the real one for hosts that come without this. Every other kind of terminal is passed through. */
#include "shim.h"

#include <dlfcn.h>
#include <termios.h>

static const tcflag_t sizes[shimSizeMask + 1] = {CS8, CS7, CS6, CS5};

static void setFormat(struct termios* settings, tcflag_t format, cc_t wish) {
    settings->c_cflag = (settings->c_cflag & ~(tcflag_t)(CSIZE | PARENB | CLOCAL)) | format;
    settings->c_cc[shimCharacter] = wish;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved. */
int tcsetattr(int descriptor, int when, const struct termios* wanted) {
    int (*real)(int, int, const struct termios*);
    *(void**)&real = dlsym(RTLD_NEXT, "tcsetattr");
    if (!shimIsPty(descriptor))
        return real(descriptor, when, wanted);
    if (when != TCSANOW && tcdrain(descriptor) != 0)
        return -1;
    cc_t wish = shimKnownBit | ((wanted->c_cflag & PARENB) != 0 ? shimParityBit : 0) |
                ((wanted->c_cflag & CLOCAL) != 0 ? shimLocalBit : 0);
    for (int size = 0; size <= shimSizeMask; ++size)
        wish |= (wanted->c_cflag & CSIZE) == sizes[size] ? size : 0;
    struct termios possible = *wanted;
    setFormat(&possible, CS8, wish);
    return real(descriptor, when, &possible);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved. */
int tcgetattr(int descriptor, struct termios* settings) {
    int (*real)(int, struct termios*);
    *(void**)&real = dlsym(RTLD_NEXT, "tcgetattr");
    const int result = real(descriptor, settings);
    if (result == 0 && shimIsPty(descriptor)) {
        const cc_t wish = settings->c_cc[shimCharacter];
        const tcflag_t flags =
            ((wish & shimParityBit) != 0 ? PARENB : 0) | ((wish & shimLocalBit) != 0 ? CLOCAL : 0);
        setFormat(settings, sizes[wish & shimSizeMask] | flags, 0);
    }
    return result;
}
