#include "core/emulator/wire.h"
#include "core/rfc2217/com_port.h"

#include <cstdlib>

using namespace serialglow;

namespace {

/// All that came of a stream, which must not depend on where that was cut.
struct Effects final : ComPort::Uart {
    Effects(std::span<const std::uint8_t> stream, std::size_t piece) {
        ComPort port(true);
        try {
            for (; !stream.empty(); stream = stream.subspan(std::min(piece, stream.size())))
                port.take(stream.first(std::min(piece, stream.size())), {}, *this);
        } catch (const telnet::Violation& violation) {
            log += violation.what();
        }
        port.setCts(false);
        log += framingText(port.format()) + baudText(port.format());
        log += formatsAgree(port.format(), {}) ? "agrees" : "differs";
        answers = port.takeOutput().size();
    }

    void transmit(UartChar character) override {
        log += hexText(character.byte) + (character.error == LineError::None ? "" : "!");
    }
    void beforeCommand() override { log += '|'; }
    void purge(bool /*received*/, bool transmitted) override { log += transmitted ? 'P' : 'p'; }

    std::string log;
    std::size_t answers = 0;
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0)
        return 0;
    const std::span stream(data + 1, size - 1);
    const Effects whole(stream, size);
    const Effects cut(stream, 1 + data[0] % 16);
    if (whole.log != cut.log || whole.answers != cut.answers || whole.answers > 4 * size + 64)
        std::abort();
    return 0;
}
