#pragma once

#include "core/board/board.h"
#include "core/debug/data_use.h"

namespace serialglow {

enum class Direction : std::uint8_t { Forward, Backward };

/// What stops any run.
struct Breakpoints {
    avr::AddressSet code;
    std::vector<Watchpoint> data;
    bool atCrash = false;
};

/// Where one run is to end: at the nearest moment at which any of this holds. It serves both directions.
struct StopCondition {
    enum class Arrival : std::uint8_t { None, Byte, Frame };

    bool isEmpty() const { return instructions.none() && !access && arrival == Arrival::None; }

    avr::AddressSet instructions{};
    std::optional<std::size_t> mostFrames{}; ///< The instructions do not count in deeper calls or handlers.
    std::optional<Watchpoint> access{};
    bool needsRoomInUdr = false; ///< The access does not count while the transmitter would lose it.
    Arrival arrival = Arrival::None;
};

enum class StepKind : std::uint8_t { Into, Over, Out };
enum class StepGranularity : std::uint8_t { Line, Instruction };

/// Goes by instructions where no lines are known. Throws InputError if there is nothing to step out of.
StopCondition stopConditionOfStep(const Board& board, StepKind kind, StepGranularity granularity);

/// The first line from this one on that has code, which is where a breakpoint goes. Its number is 0 if none.
DebugInfo::Line lineWithCodeFrom(const DebugInfo& debug, DebugInfo::Line line);
/// Where the code of a line begins, each time that it does.
avr::AddressSet startsOfLine(const DebugInfo& debug, DebugInfo::Line line);

} // namespace serialglow
