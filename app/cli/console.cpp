#include "app/cli/console.h"

#include "core/words.h"

#include <QString>

#include <cerrno>
#include <cstdio>

namespace serialglow {

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0)
        return;
    if (errno == EPIPE || errno == EBADF)
        throw OutputClosed();
    throw std::runtime_error("cannot write to standard output: " + qt_error_string(errno).toStdString());
}

void printIfRead(std::string_view text) {
    try {
        print(text);
    } catch (const OutputClosed&) {
        std::clearerr(stdout);
    }
}

void printError(std::string_view text) {
    std::fputs(("serialglow: " + printableLines(text)).c_str(), stderr);
}

std::string padded(std::string_view text, std::size_t width) {
    std::string result(text);
    result.resize(std::max(width, text.size() + 2), ' ');
    return result;
}

} // namespace serialglow
