#pragma once

#include "core/board/switch_pins.h"
#include "core/emulator/board_setup.h"
#include "core/emulator/settings.h"
#include "core/firmware/program.h"

#include <functional>

namespace serialglow {

/// Finds out facts about a program by running it on scratch boards. Each fact is found once for each display,
/// because a program may wait for the replies of one display only.
class ProgramProbe {
public:
    struct Wiring {
        SwitchPins pins;
        bool wasSearched = false; ///< The set-up says `auto`.
        bool isLoose = false;     ///< The switches were found on single wires, which fit either way round.
    };

    /// `program` must outlive this object.
    ProgramProbe(const Program& program, BoardSetup setup, std::function<bool()> isCancelled = {})
        : program_(program), setup_(std::move(setup)), isCancelled_(std::move(isCancelled)) {}

    /// Whether the facts hold for that set-up too.
    bool fits(BoardSetup setup) const;
    /// Where the switches are. `crossesWires` swaps SW0 and SW1 if they are on single wires.
    Wiring wiringFor(const Settings& display, bool crossesWires);
    /// Runs the program until it sends a byte: for 10 s, and then while each switch is pressed in turn. This
    /// tells a program that is correctly silent during one check from a program that does nothing.
    ProgramActivity activityOn(const Settings& display);

private:
    struct Facts {
        Settings display;
        SwitchPins switches;
        std::optional<ProgramActivity> activity{};
    };

    Facts& factsFor(const Settings& display);

    const Program& program_;
    BoardSetup setup_;
    std::function<bool()> isCancelled_;
    std::vector<Facts> facts_;
};

} // namespace serialglow
