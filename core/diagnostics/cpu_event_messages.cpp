#include "core/diagnostics/cpu_event_messages.h"

#include "core/diagnostics/crash_path.h"

namespace serialglow {
namespace {

struct CpuEventMessage {
    avr::CpuEvent::Kind kind;
    const WarningKind* warning;
    std::string_view cause;
};

const CpuEventMessage& wordingOf(avr::CpuEvent::Kind kind) {
    using enum avr::CpuEvent::Kind;
    using namespace warnings;
    static constexpr auto wordings = std::to_array<CpuEventMessage>({
        {StackNotSet, &cpuCrashed,
         "the stack pointer was never set. It is 0 after a reset: write high(RAMEND) to SPH and low(RAMEND) "
         "to SPL before the first call, push or interrupt"},
        {StackUnderflow, &cpuCrashed, "stack underflow"},
        {StackOverflow, &cpuCrashed, "stack overflow: the stack ran out of RAM"},
        {OutsideRam, &cpuCrashed,
         "it used an address outside RAM, which ends at 0x085f. It continues without that byte"},
        {InvalidInstruction, &cpuCrashed, "it met an invalid instruction"},
        {PastEndOfFlash, &cpuCrashed,
         "it ran past the end of the program, and as on the chip its address wraps round"},
        {Exited, &cpuStopped, "it ended: main returned, or an endless loop follows CLI"},
        {SleepsWithInterruptsOff, &cpuStopped, "it sleeps with interrupts off, so nothing can wake it"},
        {SleepsTooDeeply, &cpuStopped,
         "its sleep mode stops the clocks of all the interrupts that are enabled, so nothing can wake it. "
         "Clear SM2, SM1 and SM0 in MCUCR to keep the timers and the USART running"},
        {SelfProgramming, &notSimulated, "SPM, or reading the fuses. The flash stays as it is"},
        {SynchronousUsart, &notSimulated,
         "the USART's synchronous mode. It runs as a master, with no clock on XCK. For RS-232, clear UMSEL "
         "in UCSRC"},
        {ReservedSleepMode, &notSimulated,
         "a reserved sleep mode, so SLEEP does nothing. Check SM2, SM1 and SM0 in MCUCR"},
        {ReservedTimerMode, &notSimulated,
         "Timer1's reserved mode 13. It counts as in normal mode. Check the WGM bits in TCCR1A and TCCR1B"},
    });
    return *std::ranges::find(wordings, kind, &CpuEventMessage::kind);
}

void reportMissingStack(const avr::CpuEvent& cpuEvent, CheckContext& context, bool byInterrupt) {
    context.report({warnings::stackNotSet, cpuEvent.wordAddress}, cpuEvent.cycle, [&] {
        const std::string what =
            byInterrupt ? "An interrupt comes here and"
                        : (avr::isCall(context.flash[cpuEvent.wordAddress]) ? "This call" : "This PUSH");
        return what + " needs the stack, but SPH has not been written. On the ATmega32 the stack pointer is "
                      "0 after a reset, so what is pushed is lost. "
                      "Begin the program by writing high(RAMEND) to SPH and low(RAMEND) to SPL.";
    });
}

/// Call this when a push has gone past the end of RAM.
void reportWrongStack(const avr::CpuEvent& cpuEvent, CheckContext& context) {
    const std::optional<std::uint16_t> write = context.writes.instructionOf(avr::io("SPH"));
    // The push may have borrowed from the high byte.
    const auto sp = static_cast<std::uint16_t>(
        context.chip.cpu().sp + (context.flash[cpuEvent.wordAddress].op == avr::Op::Push ? 1 : 2));
    if (!write || sp < avr::dataSize || context.symbolizer.isC() ||
        avr::accessesOf(context.flash, avr::io("SPL"), avr::Access::Write).size() > 1 ||
        avr::highByte(sp) == avr::highByte(avr::dataSize))
        return;
    const bool setsLowByte = !avr::accessesOf(context.flash, avr::io("SPL"), avr::Access::Write).empty();
    context.report({warnings::stackNotSet, write}, cpuEvent.cycle, [&] {
        return "This write to SPH makes the stack pointer " + avr::addressText(sp) +
               ", but RAM ends at 0x085f. " + (setsLowByte ? "" : "The program never writes SPL. ") +
               "Write high(RAMEND) to SPH, and low(RAMEND) to SPL.";
    });
}

void reportSleepWhileSending(const avr::CpuEvent& cpuEvent, CheckContext& context) {
    const std::uint16_t sleep =
        context.instructionToReport({.pc = cpuEvent.wordAddress, .sp = context.chip.cpu().sp});
    context.report({warnings::sleepWhileSending, sleep}, cpuEvent.cycle, [&] {
        return "The program goes to sleep while the USART is still sending. This sleep mode stops the "
               "USART's clock, so the byte is cut off. UDRE only says that there is room for the next byte. "
               "Clear TXC at each write to UDR, by writing a 1 to it, and wait for TXC before sleeping. "
               "Or use the Idle mode, in which the USART keeps running.";
    });
}

} // namespace

void reportCpuEvent(const avr::CpuEvent& cpuEvent, CheckContext& context, bool inHandler) {
    if (cpuEvent.kind == avr::CpuEvent::Kind::PushedWithoutStack)
        return reportMissingStack(cpuEvent, context, context.lastInterruptAt == cpuEvent.cycle);
    if (cpuEvent.kind == avr::CpuEvent::Kind::SleepsWhileSending)
        return reportSleepWhileSending(cpuEvent, context);
    if (cpuEvent.kind == avr::CpuEvent::Kind::OutsideRam)
        reportWrongStack(cpuEvent, context);
    const CpuEventMessage& wording = wordingOf(cpuEvent.kind);
    std::string what = "uses what is not simulated";
    if (wording.warning != &warnings::notSimulated) {
        if (context.mistakes.has(warnings::cpuCrashed) || context.mistakes.has(warnings::cpuStopped))
            return;
        what = wording.warning == &warnings::cpuCrashed ? "crashed" : "stopped";
    }
    const std::string pointer = context.mistakes.pointerToCause(*wording.warning);
    const CrashPath path =
        pointer.empty() ? pathTo(cpuEvent, context, inHandler) : CrashPath{cpuEvent.wordAddress, pointer};
    const Instant time = context.crystal.timeOf(cpuEvent.cycle);
    const std::uint16_t place =
        context.instructionToReport({.pc = path.instruction, .sp = context.chip.cpu().sp});
    const bool isLost = !pointer.empty() && context.flash.isErased(place);
    context.mistakes.raise({*wording.warning, isLost ? std::nullopt : std::optional(place)}, time,
                           "The program " + what + " at " + roundedText(time - context.crystal.countsFrom) +
                               ", at " + Symbolizer::addressText(cpuEvent.wordAddress) + ": " +
                               std::string(wording.cause) + "." + (path.text.empty() ? "" : " " + path.text));
}

} // namespace serialglow
