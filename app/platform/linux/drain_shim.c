/* Preloaded into a host, this makes tcdrain wait on a virtual port as it does on a real one. A pty has no
 * output queue, so the emulator is asked instead. Every other terminal is passed through. */
#include "shim.h"

#include <dlfcn.h>
#include <errno.h>
#include <termios.h>
#include <unistd.h>

/* Returns false if a signal has interrupted the wait. */
static bool waitForPort(int descriptor, const char* until) {
    const int errorBefore = errno;
    struct stat device;
    const int server = shimIsPty(descriptor, &device) ? socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0) : -1;
    bool isInterrupted = false;
    if (server >= 0) {
        struct sockaddr_un address;
        const socklen_t length = shimAddress(&address, &device, until);
        struct ucred peer;
        socklen_t size = sizeof peer;
        char nothing;
        /* Any user can take a name in the abstract namespace, so the server must be the pty's owner. */
        isInterrupted = connect(server, (const struct sockaddr*)&address, length) == 0 &&
                        getsockopt(server, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
                        peer.uid == device.st_uid && read(server, &nothing, 1) < 0 && errno == EINTR;
        close(server);
    }
    errno = isInterrupted ? EINTR : errorBefore;
    return !isInterrupted;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved. */
int tcdrain(int descriptor) {
    int (*real)(int);
    *(void**)&real = dlsym(RTLD_NEXT, "tcdrain");
    return waitForPort(descriptor, SHIM_UNTIL_SENT) ? real(descriptor) : -1;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved. */
int tcflush(int descriptor, int queues) {
    int (*real)(int, int);
    *(void**)&real = dlsym(RTLD_NEXT, "tcflush");
    /* The port discards only the bytes that it has seen, and a busy machine may not have run it yet. */
    if (queues != TCIFLUSH)
        waitForPort(descriptor, SHIM_UNTIL_SEEN);
    return real(descriptor, queues);
}
