// serialglow-avr runs an ATmega32 program for serialglow. It is a process of its own because simavr is under
// the GPL, version 3, and because a simulated crash can become a real one.

#include "app/avr/chip.h"

#include <csignal>
#include <cstdio>
#include <exception>
#include <unistd.h>

namespace {

template <typename Message>
bool receive(Message& message) {
    return std::fread(&message, sizeof message, 1, stdin) == 1;
}

int serve(int replies) {
    static serialglow::avr::Boot boot;
    if (!receive(boot) || boot.version != serialglow::avr::Boot::thisVersion) {
        std::fputs(
            "serialglow-avr is started by the serialglow of the same build: use serialglow --firmware FILE\n",
            stderr);
        return 2;
    }
    // Static, as simavr keeps pointers to it until the process ends.
    static serialglow::avr::Chip chip(boot);
    // Each request is short, so the end of input is soon seen when serialglow goes, however it goes.
    for (serialglow::avr::Request request; receive(request);) {
        const serialglow::avr::Response response = chip.run(request);
        if (::write(replies, &response, sizeof response) != static_cast<ssize_t>(sizeof response))
            break;
    }
    return 0;
}

} // namespace

int main() {
    if (::isatty(STDIN_FILENO) == 1)
        ::close(STDIN_FILENO);
    // Ctrl-C reaches the whole process group; serialglow decides when we end.
    std::signal(SIGINT, SIG_IGN);
    // simavr prints to standard output, which must not get among the responses.
    const int replies = ::dup(STDOUT_FILENO);
    ::dup2(STDERR_FILENO, STDOUT_FILENO);
    try {
        return serve(replies);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "serialglow-avr: %s\n", error.what());
        return 1;
    }
}
