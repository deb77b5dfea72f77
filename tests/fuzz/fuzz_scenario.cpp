#include "core/scenario/runner.h"

using namespace serialglow;

namespace {

struct DeafBoard final : BoardControls {
    void press(Button /*button*/, bool /*down*/) override {}
    void pressReset() override {}
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr int mostSteps = 3000;
    try {
        Emulator emulator;
        Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
        DeafBoard board;
        Runner runner(ScenarioReader(std::make_unique<StringLines>(std::string(data, data + size))), emulator,
                      {[](const Failure& failure) { return !failure.report("fuzz").empty(); }, &board});
        timeline.add(runner);
        for (int step = 0; step < mostSteps && !runner.finished(); ++step)
            timeline.step(Instant::max());
    } catch (const InputError&) {
        return 0; // The one right way to refuse.
    }
    return 0;
}
