#include "core/scenario/runner.h"

using namespace serialglow;

namespace {

struct DeafBoard final : BoardControls {
    void press(Button /*button*/, bool /*down*/) override {}
    void pressReset() override {}
    std::uint8_t litLeds() const override { return 0x0F; }
    void watchLeds(bool /*watched*/) override {}
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr int mostSteps = 3000;
    try {
        Emulator emulator;
        Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
        DeafBoard board;
        const auto lines = [&] { return std::make_unique<StringLines>(std::string(data, data + size)); };
        const Outline outline = ScenarioReader::survey(lines());
        Runner runner(
            ScenarioReader(lines(), {}, {size % outline.partCount(), size % outline.ways.size()}), emulator,
            {[](const Failure& failure) { return !failure.report("fuzz").empty(); }, &board, "Check"});
        timeline.add(runner);
        for (int step = 0; step < mostSteps && !runner.finished(); ++step)
            timeline.step(Instant::max());
    } catch (const InputError&) {
        return 0; // The one right way to refuse.
    }
    return 0;
}
