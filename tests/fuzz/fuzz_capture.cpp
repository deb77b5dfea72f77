#include "core/capture/capture_scenario.h"
#include "core/displays/catalog.h"
#include "tests/support/capture_text.h"
#include "tests/support/transcript.h"

#include <cstdlib>

using namespace serialglow;

/// The last byte of the input picks the options and the display, so that any log serves as a seed.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr std::size_t mostReplayed = 200;
    if (size == 0)
        return 0;
    const std::size_t choice = data[size - 1] ^ '\n';
    CaptureOptions options;
    if (choice % 8 > 0)
        options.notation = static_cast<Notation>(choice % 8 - 1);
    if ((choice & 8) != 0)
        options.side = Side::Rx;
    Capture capture;
    try {
        capture = test::captureOf({data, data + size - 1}, options);
    } catch (const InputError&) {
        return 0; // The one right way to refuse.
    }
    if (capture.characters.empty() || capture.bursts.back().end != capture.characters.size() ||
        capture.reading.empty())
        std::abort();
    if (capture.characters.size() > mostReplayed)
        return 0;
    // What was read can be written as plain hex, and reads back the same.
    const Bytes bytes = test::bytesIn(capture);
    if (test::bytesIn(test::captureOf(hexText(bytes))) != bytes)
        std::abort();
    // The scenario that is made of it passes.
    const Settings settings(catalog()[choice / 16 % catalog().size()]);
    if (test::Played(scenarioOf(capture, settings), Timeline::Stops::WhereNeeded).failure)
        std::abort();
    return 0;
}
