#include "core/board/activity_probe.h"

#include "core/board/board.h"

namespace serialglow {
namespace {

Bytes peripheralRegistersOf(const avr::Chip& chip) {
    Bytes values;
    for (int address = 0; address < static_cast<int>(avr::registerNamed("SPL")); ++address)
        values.push_back(chip.peek(static_cast<avr::Io>(address)));
    return values;
}

} // namespace

ProgramActivity probeActivity(const Program& program, const BoardSetup& setup, const Settings& display,
                              const SwitchPins& wiring) {
    struct : Listener {
        void onStep(const Step& step) override { activity.sends = activity.sends || step.symbol; }
        ProgramActivity activity;
    } seen;
    Emulator emulator;
    Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
    Board board(program, setup, emulator, wiring);
    emulator.addListener(board);
    emulator.addListener(seen);
    timeline.add(board);
    emulator.install(display);
    // Waits are skipped and cost nothing. A program that never waits gets less time, or this would be slow.
    const auto pass = [&](Duration span, avr::Cycle mostWork) {
        const Instant end = emulator.now() + span;
        const avr::Cycle workEnd = board.executedCycles() + mostWork;
        while (emulator.now() < end && board.executedCycles() < workEnd && !seen.activity.sends) {
            timeline.runUntil(emulator.now() + 20ms);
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

} // namespace serialglow
