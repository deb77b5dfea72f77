#include "core/board/program_probe.h"

#include "core/board/scratch_board.h"
#include "core/board/switch_finder.h"

namespace serialglow {
namespace {

Bytes peripheralRegistersOf(const avr::Chip& chip) {
    Bytes values;
    for (int address = 0; address < static_cast<int>(avr::registerNamed("SPL")); ++address)
        values.push_back(chip.peek(static_cast<avr::Io>(address)));
    return values;
}

ProgramActivity probeActivity(const Program& program, const BoardSetup& setup, const Settings& display,
                              const SwitchPins& wiring) {
    struct : Listener {
        void onDisplayEvent(const DisplayEvent& event) override {
            activity.sends = activity.sends || event.character;
        }
        ProgramActivity activity;
    } seen;
    ScratchBoard scratch(program, setup, display, wiring, seen);
    Board& board = scratch.board;
    // Waits are skipped and cost nothing. A program that never waits gets less time, or this would be slow.
    const auto pass = [&](Duration span, avr::Cycle mostWork) {
        const Instant end = scratch.emulator.now() + span;
        const avr::Cycle workEnd = board.executedCycles() + mostWork;
        while (scratch.emulator.now() < end && board.executedCycles() < workEnd && !seen.activity.sends) {
            scratch.timeline.runUntil(scratch.emulator.now() + 20ms);
            seen.activity.drivesLeds = seen.activity.drivesLeds || board.drivesLeds();
        }
    };
    const Bytes atPowerOn = peripheralRegistersOf(board.chip());
    pass(10s, 12'000'000);
    seen.activity.setsUpHardware = peripheralRegistersOf(board.chip()) != atPowerOn;
    for (int number = 0; number < switchCount; ++number) {
        for (const bool down : {true, false}) {
            board.press({std::nullopt, number}, down);
            pass(1100ms, 600'000); // Long enough for a program that looks once a second.
        }
    }
    return seen.activity;
}

} // namespace

ProgramProbe::Facts& ProgramProbe::factsFor(const Settings& display) {
    if (const auto known = std::ranges::find(facts_, display, &Facts::display); known != facts_.end())
        return *known;
    return facts_.emplace_back(Facts{display, findSwitches(program_, setup_, display, isCancelled_)});
}

bool ProgramProbe::fits(BoardSetup setup) const {
    setup.crossesWires = setup_.crossesWires;
    return setup == setup_;
}

ProgramProbe::Wiring ProgramProbe::wiringFor(const Settings& display, bool crossesWires) {
    const SwitchPins& straight = factsFor(display).switches;
    const bool wasSearched = setup_.wiring == SwitchWiring::Auto;
    const bool isLoose = wasSearched && straight.areLoose();
    return {isLoose && crossesWires ? straight.crossed() : straight, wasSearched, isLoose};
}

ProgramActivity ProgramProbe::activityOn(const Settings& display) {
    Facts& facts = factsFor(display);
    if (!facts.activity)
        facts.activity = probeActivity(program_, setup_, display, facts.switches);
    return *facts.activity;
}

} // namespace serialglow
