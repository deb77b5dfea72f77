#include <serialglow/virtual_display.h>

#include <cstdio>
#include <stdexcept>

using namespace std::chrono_literals;

/// Uses every call of the installed header, and prints what it sees.
int main() {
    serialglow::VirtualDisplay display("bif-rl", {"digits=4"});
    display.send({0x05, 0x16});
    display.wait(30ms);
    display.send("\x17");
    const auto replies = display.takeReplies();
    std::printf("[%s] %s %s %02X ready=%d %lldms\n", display.text()[0].c_str(),
                std::string(replies.begin(), replies.end()).c_str(),
                display.takeWarnings().at(0).code.c_str(), display.segments()[0][3],
                display.lamp("ready") ? 1 : 0, static_cast<long long>(display.elapsed() / 1ms));
    display.set("digits=2");
    display.powerCycle();
    std::printf("[%s]\n", display.text()[0].c_str());
    try {
        display.set("digit=2");
    } catch (const std::runtime_error& error) {
        std::puts(error.what());
    }
}
