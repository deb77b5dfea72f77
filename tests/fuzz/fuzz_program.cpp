#include "core/program/program.h"

#include <cstdlib>

using namespace serialglow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        StringLines lines(std::string(data, data + size));
        if (readEepromHex(lines).hasCode)
            std::abort();
    } catch (const InputError&) {
        // It may still be a program.
    }
    try {
        StringLines lines(std::string(data, data + size));
        if (!(isElf({data, size}) ? readElf({data, size}) : readIntelHex(lines)).hasCode)
            std::abort();
    } catch (const InputError&) {
        return 0; // The one right way to refuse.
    }
    return 0;
}
