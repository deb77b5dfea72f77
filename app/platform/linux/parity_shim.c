/* Preloaded into a host, this lets a pty take parity and any number of data bits, as a real port does.
 *
 * The kernel forces 8 bits without parity. So that is what it is asked for, and the host's wish is kept in a
 * control character that Linux stores but does not use. It then lasts from one process to the next, as `stty`
 * needs. CLOCAL is kept there too, since the emulator changes the real one for hosts that come without this.
 * Every other kind of terminal is passed through. */
#include <dlfcn.h>
#include <linux/major.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>

enum { spareCharacter = 18, parityBit = 4, localBit = 8, sizeCount = 4 };

static const tcflag_t sizes[sizeCount] = {CS8, CS7, CS6, CS5};

static bool isPty(int descriptor) {
    struct stat device;
    return fstat(descriptor, &device) == 0 && major(device.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

static void setFormat(struct termios* settings, tcflag_t format, cc_t wish) {
    settings->c_cflag = (settings->c_cflag & ~(tcflag_t)(CSIZE | PARENB | CLOCAL)) | format;
    settings->c_cc[spareCharacter] = wish;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved. */
int tcsetattr(int descriptor, int when, const struct termios* wanted) {
    int (*real)(int, int, const struct termios*);
    *(void**)&real = dlsym(RTLD_NEXT, "tcsetattr");
    if (!isPty(descriptor))
        return real(descriptor, when, wanted);
    cc_t wish =
        ((wanted->c_cflag & PARENB) != 0 ? parityBit : 0) | ((wanted->c_cflag & CLOCAL) != 0 ? localBit : 0);
    for (int size = 0; size < sizeCount; ++size)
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
    if (result == 0 && isPty(descriptor)) {
        const cc_t wish = settings->c_cc[spareCharacter];
        const tcflag_t flags = ((wish & parityBit) != 0 ? PARENB : 0) | ((wish & localBit) != 0 ? CLOCAL : 0);
        setFormat(settings, sizes[wish % sizeCount] | flags, 0);
    }
    return result;
}
