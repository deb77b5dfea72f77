/* What the library that is preloaded into hosts has in common with the virtual port. This file is C. */
#pragma once

#include <linux/major.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/un.h>

/* A pty forces 8 bits without parity. The format that a host asks for is kept in a control character that
 * Linux stores but does not use. Its two lowest bits are 8 minus the number of data bits. */
enum {
    shimCharacter = 18,
    shimSizeMask = 3,
    shimParityBit = 4,
    shimLocalBit = 8,
    shimKnownBit = 16 /* The library has written the character, so it is the format of the present host. */
};

/* A host connects to one of a virtual port's two sockets, and waits until the port closes the connection. */
#define SHIM_UNTIL_SENT "sent" /* The last stop bit of what the host has written has ended. */
#define SHIM_UNTIL_SEEN "seen" /* The port knows how many bytes the host has written. */

static inline bool shimIsPty(int descriptor, struct stat* device) {
    return fstat(descriptor, device) == 0 && major(device->st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device->st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

/* The name is in the abstract namespace, so no file can be left behind. Returns the address's length. */
static inline socklen_t shimAddress(struct sockaddr_un* address, const struct stat* device,
                                    const char* until) {
    address->sun_family = AF_UNIX;
    address->sun_path[0] = '\0';
    const int length = snprintf(address->sun_path + 1, sizeof address->sun_path - 1, "serialglow-%lx-%lx-%s",
                                (unsigned long)device->st_dev, (unsigned long)device->st_rdev, until);
    return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + (size_t)length);
}
