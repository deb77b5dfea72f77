// An avra.exe for the chip's suites, which runs Debian's avra. Wine can start a Linux program but cannot wait
// for it, so the status comes back in a file.

#include <cstdio>
#include <fstream>
#include <iostream>
#include <string>
#include <windows.h>

int main(int count, char** arguments) {
    std::string line =
        R"(sh -c "avra \"$@\" >avra.log 2>&1; echo $? >avra.part; mv avra.part avra.status" sh)";
    for (int index = 1; index < count; ++index)
        line += std::string(" ") + arguments[index];
    STARTUPINFOA start{.cb = sizeof start};
    PROCESS_INFORMATION started{};
    if (::CreateProcessA(R"(Z:\bin\sh)", line.data(), nullptr, nullptr, FALSE, 0, nullptr, nullptr, &start,
                         &started) == 0)
        return 1;
    int status = 0;
    while (!(std::ifstream("avra.status") >> status))
        ::Sleep(2);
    std::cout << std::ifstream("avra.log").rdbuf();
    std::remove("avra.status");
    return status;
}
