#include "core/displays/catalog.h"
#include "core/scenario/control_interpreter.h"
#include "tests/support/quiet_board.h"

#include <cstdlib>

using namespace serialglow;

namespace {

/// The same lines, as --control takes them: none may get more or less than one answer.
void converse(std::string_view text, int mostSteps) {
    Emulator emulator;
    emulator.install(Settings(catalog()[text.size() % catalog().size()]));
    Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
    test::QuietBoard board;
    std::size_t answers = 0;
    ControlInterpreter interpreter(emulator, {.board = &board},
                                   [&](const ControlInterpreter::Answer& /*answer*/) { ++answers; });
    timeline.add(interpreter);
    const Words lines = splitAt(text, "\n");
    for (const std::string_view line : lines)
        interpreter.add(std::string(line));
    interpreter.act();
    for (int step = 0; step < mostSteps && !interpreter.isIdle(); ++step)
        timeline.step(Instant::max());
    if (interpreter.isIdle() != (answers == lines.size()))
        std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr int mostSteps = 3000;
    converse(std::string(data, data + size), mostSteps);
    try {
        Emulator emulator;
        Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
        test::QuietBoard board;
        board.leds = 0x0F;
        const auto lines = [&] { return std::make_unique<StringLines>(std::string(data, data + size)); };
        const ScenarioInfo info = ScenarioReader::scan(lines());
        TestCase testCase{.check = size % info.checkCount(),
                          .variant = size % info.variants.size(),
                          .isPreparation = size % 2 == 0};
        testCase.caseIndex = size % info.caseCount(testCase.check);
        Runner runner(ScenarioReader(lines(), {}, info, testCase), emulator,
                      {[](const Failure& failure) { return !failure.report("fuzz").empty(); }, &board,
                       "Check", [](bool /*in*/) { return true; }});
        timeline.add(runner);
        for (int step = 0; step < mostSteps && !runner.finished(); ++step)
            timeline.step(Instant::max());
    } catch (const InputError&) {
        return 0; // The one right way to refuse.
    }
    return 0;
}
