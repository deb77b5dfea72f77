/* round_trip PORT FRAMES GAP_US: prints the nanoseconds from writing each frame to reading its reply.
 * PORT is a path, tcp:NUMBER or rfc2217:NUMBER.
 * In C, because an interpreter's own time would flatter the slower side. */
#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static long long nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int open_port(const char* name) {
    if (name[0] == '/')
        return open(name, O_RDWR | O_NOCTTY);
    const struct sockaddr_in address = {.sin_family = AF_INET,
                                        .sin_port = htons((uint16_t)atoi(strchr(name, ':') + 1)),
                                        .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    const int port = socket(AF_INET, SOCK_STREAM, 0);
    const int on = 1;
    char greeting[6]; /* Beyond that, neither frames nor replies have an FF for Telnet to escape. */
    if (connect(port, (const struct sockaddr*)&address, sizeof address) != 0 ||
        setsockopt(port, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) != 0)
        return -1;
    return name[0] == 'r' && recv(port, greeting, sizeof greeting, MSG_WAITALL) != sizeof greeting ? -1
                                                                                                   : port;
}

int main(int argc, char** argv) {
    static const unsigned char digits[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
    static char output[1 << 20];
    const int port = argc == 4 ? open_port(argv[1]) : -1;
    if (port < 0)
        return 1;
    setvbuf(stdout, output, _IOFBF, sizeof output);
    const int gap = atoi(argv[3]);
    for (int left = atoi(argv[2]); left > 0; --left) {
        unsigned char frame[7] = {[6] = 0x06};
        for (int position = 5, value = left; position >= 0; --position, value /= 10)
            frame[position] = digits[value % 10];
        const long long start = nanoseconds();
        if (write(port, frame, sizeof frame) != sizeof frame)
            return 1;
        for (ssize_t got = 0, count = 0; got < 2; got += count) {
            if ((count = read(port, frame, (size_t)(2 - got))) <= 0)
                return 1;
        }
        printf("%lld\n", nanoseconds() - start);
        if (gap > 0)
            usleep((useconds_t)gap);
    }
    return 0;
}
