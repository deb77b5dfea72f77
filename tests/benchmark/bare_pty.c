/* The least that can acknowledge the clock's frames: a poll loop on a pty. Prints the port's path. */
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

int main(void) {
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    struct termios settings;
    if (master < 0 || unlockpt(master) != 0 || tcgetattr(master, &settings) != 0)
        return 1;
    cfmakeraw(&settings);
    tcsetattr(master, TCSANOW, &settings);
    if (open(ptsname(master), O_RDWR | O_NOCTTY) < 0) /* Keeps the master from hanging up between hosts. */
        return 1;
    puts(ptsname(master));
    fflush(stdout);

    struct pollfd watched = {master, POLLIN, 0};
    for (ssize_t pending = 0; poll(&watched, 1, -1) > 0;) {
        char bytes[4096];
        const ssize_t count = read(master, bytes, sizeof bytes);
        for (pending += count > 0 ? count : 0; pending >= 7; pending -= 7) {
            if (write(master, "\x01\x02", 2) != 2)
                return 1;
        }
    }
    return 0;
}
