#pragma once

#include "core/board/board.h"
#include "core/debug/data_use.h"

namespace serialglow {

enum class Direction : std::uint8_t { Forward, Backward };

/// The conditions that stop every run.
struct Breakpoints {
    avr::AddressSet code;
    std::vector<Watchpoint> data;
    bool atCrash = false;
};

/// The condition that ends one run, forward or backward. The run ends at the nearest moment at which any part
/// is true.
struct StopCondition {
    enum class Arrival : std::uint8_t { None, Byte, Frame };

    bool isEmpty() const { return instructions.none() && !access && arrival == Arrival::None; }

    avr::AddressSet instructions{};
    /// `instructions` are ignored while the call stack is deeper than this.
    std::optional<std::size_t> mostFrames{};
    std::optional<Watchpoint> access{};
    /// `access` is ignored while the transmitter is full and would lose the byte.
    bool needsRoomInUdr = false;
    Arrival arrival = Arrival::None;
};

enum class StepKind : std::uint8_t { Into, Over, Out };
enum class StepGranularity : std::uint8_t { Line, Instruction };

/// Steps by instructions if no source lines are known. Throws InputError if there is no call to step out of.
StopCondition stopConditionOfStep(const Board& board, StepKind kind, StepGranularity granularity);

/// The first line at or after `line` that has code, which is where a breakpoint goes. Its number is 0 if
/// there is none.
DebugInfo::Line lineWithCodeFrom(const DebugInfo& debug, DebugInfo::Line line);
/// Every address at which the code of this line begins.
avr::AddressSet startsOfLine(const DebugInfo& debug, DebugInfo::Line line);

} // namespace serialglow
