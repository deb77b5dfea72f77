#include "core/debug/breakpoint_monitor.h"

#include "core/avr/cpu/control_flow.h"
#include "core/diagnostics/call_stack.h"

#include <algorithm>

namespace serialglow {

BreakpointMonitor::BreakpointMonitor(const Board& board, const StopCondition& stopCondition,
                                     const Breakpoints& breakpoints, Direction direction)
    : board_(board), stopCondition_(stopCondition), breakpoints_(breakpoints), direction_(direction),
      trapped_(board.chip().flash(), trapsAtAnyDepth() | stopCondition.instructions) {
    if (!stopCondition.mostFrames)
        return;
    const avr::Flash& flash = board.chip().flash();
    avr::AddressSet traps = trapsAtAnyDepth().set(0); // A reset also ends a call.
    for (unsigned address = 0; address < avr::flashWords; ++address)
        traps[address] = traps[address] || avr::isReturn(flash[address]);
    tooDeep_ = std::make_unique<const avr::Flash>(flash, traps);
}

avr::AddressSet BreakpointMonitor::trapsAtAnyDepth() const {
    std::vector<Watchpoint> watches = breakpoints_.data;
    if (stopCondition_.access)
        watches.push_back(*stopCondition_.access);
    const avr::Flash& flash = board_.chip().flash();
    avr::AddressSet traps = breakpoints_.code;
    for (unsigned address = 0; !watches.empty() && address < avr::flashWords; ++address) {
        const auto concerns = [&](const Watchpoint& watch) { return mayTrigger(flash[address], watch); };
        if (!flash.isErased(address) && std::ranges::any_of(watches, concerns))
            traps.set(address);
    }
    return traps;
}

void BreakpointMonitor::restart() {
    hit_.reset();
    hits_ = 0;
    isTooDeep_ = holds_ = false;
}

std::optional<Halt> BreakpointMonitor::stopAtInstruction() {
    const avr::Chip& chip = board_.chip();
    const std::uint16_t pc = chip.cpu().pc;
    const bool isTooDeep =
        stopCondition_.mostFrames && callFramesOf(chip, board_.shadow()).size() > *stopCondition_.mostFrames;
    isTooDeep_ = isTooDeep && !avr::isReturn(chip.flash()[pc]);
    if (stopCondition_.instructions[pc] && !isTooDeep)
        return Halt{Halt::Reason::Arrived};
    return breakpoints_.code[pc] ? std::optional(Halt{Halt::Reason::Breakpoint}) : std::nullopt;
}

template <typename Triggers>
std::optional<Halt> BreakpointMonitor::stopAtAccess(Triggers triggers) const {
    if (stopCondition_.access && triggers(*stopCondition_.access) &&
        (!stopCondition_.needsRoomInUdr || board_.chip().peripherals().usart.transmitter().bufferIsEmpty()))
        return Halt{Halt::Reason::Arrived};
    const auto watch = std::ranges::find_if(breakpoints_.data, triggers);
    return watch != breakpoints_.data.end() ? std::optional(Halt{Halt::Reason::Watchpoint, *watch})
                                            : std::nullopt;
}

avr::Traps::Verdict BreakpointMonitor::beforeInstruction() {
    const avr::Cpu& cpu = board_.chip().cpu();
    const avr::Instruction& in = board_.chip().flash()[cpu.pc];
    const std::optional<Halt> atInstruction = stopAtInstruction();
    const std::optional<Halt> atAccess =
        stopAtAccess([&](const Watchpoint& watch) { return triggers(in, cpu, watch); });
    // An access happens after its instruction starts, so a backward search reaches it first.
    if (atInstruction && cpu.cycle != startedAt_ && (direction_ == Direction::Forward || !atAccess))
        return note(*atInstruction, Verdict::Stop);
    if (atAccess)
        return note(*atAccess, Verdict::StopAfter);
    return atInstruction ? Verdict::Count : Verdict::Pass;
}

avr::Traps::Verdict BreakpointMonitor::beforeInterrupt() {
    const std::optional<Halt> why =
        stopAtAccess([&](const Watchpoint& watch) { return interruptTriggers(board_.chip().cpu(), watch); });
    return why ? note(*why, Verdict::StopAfter) : Verdict::Pass;
}

avr::Traps::Verdict BreakpointMonitor::note(const Halt& why, Verdict forward) {
    constexpr int mostHits = 20'000;
    hit_ = {board_.chip().cycle(), why};
    holds_ = direction_ == Direction::Forward || ++hits_ > mostHits;
    return holds_ ? forward : Verdict::Count;
}

} // namespace serialglow
