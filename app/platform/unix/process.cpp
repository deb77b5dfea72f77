#include "app/platform/process.h"

#include <csignal>
#include <fcntl.h>
#include <unistd.h>

namespace serialglow::os {

void prepareProcess() {
    // A handler and not SIG_IGN, which the hosts that we start would inherit.
    for (const int number : {SIGPIPE, SIGXFSZ})
        std::signal(number, [](int) {});
    // Opened for reading, so that a write to the stream still fails.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0)
            ::open("/dev/null", O_RDONLY);
    }
}

const char* platformForPictures() {
    return "offscreen";
}

} // namespace serialglow::os
