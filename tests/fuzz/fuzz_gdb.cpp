#include "core/debug/gdb/stub.h"
#include "tests/support/gdb_target.h"

#include <cstdlib>

using namespace serialglow;

/// Each line of the input goes to the stub: as it is after a "!", and otherwise as a packet with its
/// checksum. Whatever comes back must be whole packets within the limit.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Program program;
    // ldi r16, 8; out SPH, r16; again: inc r17; sts 0x60, r17; rcall back; rjmp again; back: ret
    program.storeCode(0, Bytes{0x08, 0xE0, 0x0E, 0xBF, 0x13, 0x95, 0x10, 0x93, 0x60, 0x00, 0x01, 0xD0, 0xFB,
                               0xCF, 0x08, 0x95});
    test::GdbTarget target(program);
    gdb::Stub stub(target);
    gdb::PacketReader answers;
    constexpr int mostLines = 24;
    const std::string input(data, data + size);
    for (int count = 0; const std::string_view line : splitAt(input, "\n")) {
        if (++count > mostLines)
            break;
        stub.receive(line[0] == '!' ? std::string(line.substr(1)) : gdb::framed(line));
        target.letRun(20us);
        stub.poll();
        for (const char byte : stub.takeOutput()) {
            const gdb::PacketReader::Event event = answers.take(byte);
            if (event == gdb::PacketReader::Event::BadChecksum || event == gdb::PacketReader::Event::TooLong)
                std::abort();
        }
    }
    return 0;
}
