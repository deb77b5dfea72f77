/* Preloaded into a host, this makes tcdrain wait on a virtual port as it does on a real one. shim.h describes
 * how. Every other terminal is passed through. */
#include "shim.h"

#include <dlfcn.h>
#include <errno.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static unsigned short requestOn(int descriptor) {
    struct winsize window;
    return ioctl(descriptor, TIOCGWINSZ, &window) == 0 ? window.ws_xpixel : 0;
}

static void waitForEmulator(int descriptor, unsigned short request) {
    enum { microsecondsBetweenLooks = 250 };
    const int errorBefore = errno;
    const unsigned short present = shimIsPty(descriptor) ? requestOn(descriptor) : 0;
    const struct winsize window = {.ws_xpixel = request};
    if (present >= shimIdle && present <= shimUntilCounted && ioctl(descriptor, TIOCSWINSZ, &window) == 0 &&
        tcflow(descriptor, TCOOFF) == 0 && tcflow(descriptor, TCOON) == 0) {
        /* If the emulator ends, the port hangs up and has no request any more. */
        while (requestOn(descriptor) == request)
            usleep(microsecondsBetweenLooks);
    }
    errno = errorBefore;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved. */
int tcdrain(int descriptor) {
    int (*real)(int);
    *(void**)&real = dlsym(RTLD_NEXT, "tcdrain");
    waitForEmulator(descriptor, shimUntilSent);
    return real(descriptor);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved. */
int tcflush(int descriptor, int queues) {
    int (*real)(int, int);
    *(void**)&real = dlsym(RTLD_NEXT, "tcflush");
    /* The emulator discards only the bytes that it has counted, and a busy machine may not have run it yet.
     */
    if (queues != TCIFLUSH)
        waitForEmulator(descriptor, shimUntilCounted);
    return real(descriptor, queues);
}
