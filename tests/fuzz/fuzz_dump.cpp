#include "core/dump/dump_reader.h"

#include <cstdlib>

using namespace serialglow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Bytes bytes;
    try {
        StringLines lines(std::string(data, data + size));
        bytes = readDump(lines);
    } catch (const InputError&) {
        return 0; // The one right way to refuse.
    }
    // What was read can be written as plain hex, and reads back the same.
    bytes.resize(std::min(bytes.size(), size));
    StringLines plain(hexText(bytes));
    if (readDump(plain) != bytes)
        std::abort();
    return 0;
}
