#include "app/platform/console.h"

#include <algorithm>
#include <cerrno>
#include <poll.h>
#include <unistd.h>

namespace serialglow::os {

std::optional<WriteError> write(Stream stream, std::string_view text) {
    while (!text.empty()) {
        const ssize_t size =
            ::write(stream == Stream::Output ? STDOUT_FILENO : STDERR_FILENO, text.data(), text.size());
        if (size >= 0)
            text.remove_prefix(static_cast<std::size_t>(size));
        else if (const int cause = errno; cause != EINTR)
            return WriteError{cause == EPIPE || cause == EBADF, qt_error_string(cause)};
    }
    return std::nullopt;
}

QByteArray readInput() {
    QByteArray bytes(1 << 14, Qt::Uninitialized);
    for (pollfd input{STDIN_FILENO, POLLIN, 0};;
         ::poll(&input, 1, -1)) { // It may have been left non-blocking.
        const ssize_t size = ::read(STDIN_FILENO, bytes.data(), static_cast<std::size_t>(bytes.size()));
        if (size >= 0 || (errno != EINTR && errno != EAGAIN))
            return bytes.first(std::max<ssize_t>(size, 0));
    }
}

bool outputHasNoReader() {
    pollfd output{STDOUT_FILENO, 0, 0};
    return ::poll(&output, 1, 0) > 0;
}

bool outputIsTerminal() {
    return ::isatty(STDOUT_FILENO) == 1;
}

bool errorsGoToTerminal() {
    return ::isatty(STDERR_FILENO) == 1;
}

bool isStartedFromDesktop() {
    return false;
}

void leaveOwnConsole() {}

void alertIfErrorsAreUnseen(const QString& /*text*/) {}

} // namespace serialglow::os
