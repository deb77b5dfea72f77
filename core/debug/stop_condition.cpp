#include "core/debug/stop_condition.h"

#include "core/diagnostics/call_stack.h"

namespace serialglow {
namespace {

bool beginsLine(const DebugInfo& debug, unsigned address) {
    return debug.lineAt(address).number != 0 &&
           (address == 0 || debug.lineAt(address - 1) != debug.lineAt(address));
}

/// A line is entered at its start, or by a jump into it.
avr::AddressSet entriesOfLines(const DebugInfo& debug, const avr::Flash& flash) {
    avr::AddressSet entries;
    for (unsigned address = 0; address < avr::flashWords; ++address) {
        const avr::Instruction& in = flash[address];
        const bool jumps = avr::isJump(in) || avr::isBranch(in);
        if (beginsLine(debug, address))
            entries.set(address);
        if (jumps && debug.lineAt(in.k).number != 0 && debug.lineAt(in.k) != debug.lineAt(address))
            entries.set(in.k);
    }
    return entries;
}

} // namespace

StopCondition stopConditionOfStep(const Board& board, StepKind kind, StepGranularity granularity) {
    const DebugInfo& debug = board.symbolizer().debug();
    const std::size_t frames = callFramesOf(board.chip(), board.shadow()).size();
    if (kind == StepKind::Out && frames == 0)
        throw InputError("There is no call or interrupt to step out of");
    StopCondition stopCondition{avr::AddressSet().set()};
    if (kind != StepKind::Into)
        stopCondition.mostFrames = kind == StepKind::Out ? frames - 1 : frames;
    if (kind == StepKind::Out || granularity == StepGranularity::Instruction || debug.firstFile() == nullptr)
        return stopCondition;

    const std::uint16_t pc = board.chip().cpu().pc;
    stopCondition.instructions = entriesOfLines(debug, board.chip().flash());
    // In C a whole wait can be one line. In assembly, a line that comes again is a step like any other.
    for (unsigned address = 0; board.symbolizer().isC() && address < avr::flashWords; ++address) {
        if (debug.lineAt(address) == debug.lineAt(pc))
            stopCondition.instructions.reset(address);
    }
    return stopCondition;
}

DebugInfo::Line lineWithCodeFrom(const DebugInfo& debug, DebugInfo::Line line) {
    DebugInfo::Line found{line.file, 0};
    for (const DebugInfo::Line each : debug.lines) {
        if (each.file == line.file && each.number >= std::max(line.number, 1U) &&
            (found.number == 0 || each.number < found.number))
            found = each;
    }
    return found;
}

avr::AddressSet startsOfLine(const DebugInfo& debug, DebugInfo::Line line) {
    avr::AddressSet starts;
    for (unsigned address = 0; address < debug.lines.size(); ++address)
        starts[address] = debug.lines[address] == line && beginsLine(debug, address);
    return starts;
}

} // namespace serialglow
