/* What the library that is preloaded into hosts has in common with the virtual port. This file is C. */
#pragma once

#include <linux/major.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

/* A pty forces 8 bits without parity. The format that a host asks for is kept in a control character that
 * Linux stores but does not use. Its two lowest bits are 8 minus the number of data bits. */
enum {
    shimCharacter = 18,
    shimSizeMask = 3,
    shimParityBit = 4,
    shimLocalBit = 8,
    shimKnownBit = 16 /* The library has written the character, so it is the format of the present host. */
};

/* A pty has no output queue, so a host that must wait for its output asks the emulator. The request is the
 * width in pixels of the pty's window, which means nothing on a serial port. The host writes it, and wakes
 * the emulator by stopping and starting its output. It then waits until the emulator has written shimIdle. */
enum {
    shimIdle = 0x5347, /* It also tells a virtual port from any other pty. */
    shimUntilSent,     /* The last stop bit of what the host has written has ended. */
    shimUntilCounted   /* The emulator knows how many bytes the host has written. */
};

static inline bool shimIsPty(int descriptor) {
    struct stat device;
    return fstat(descriptor, &device) == 0 && major(device.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}
