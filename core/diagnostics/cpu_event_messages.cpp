#include "core/diagnostics/cpu_event_messages.h"

#include "core/diagnostics/crash_path.h"

namespace serialglow {
namespace {

struct IncidentWording {
    avr::Incident::Kind kind;
    const WarningKind* warning;
    std::string_view cause;
};

const IncidentWording& wordingOf(avr::Incident::Kind kind) {
    using enum avr::Incident::Kind;
    using namespace warnings;
    static constexpr auto wordings = std::to_array<IncidentWording>({
        {StackNotSet, &cpuCrashed,
         "the stack pointer was never set. It is 0 after a reset: write high(RAMEND) to SPH and low(RAMEND) "
         "to SPL before the first call, push or interrupt"},
        {StackUnderflow, &cpuCrashed, "stack underflow"},
        {StackOverflow, &cpuCrashed, "stack overflow: the stack ran out of RAM"},
        {OutsideRam, &cpuCrashed,
         "it used an address outside RAM, which ends at 0x085f. It runs on without that byte"},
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
    return *std::ranges::find(wordings, kind, &IncidentWording::kind);
}

void reportMissingStack(const avr::Incident& incident, Scene& scene, bool byInterrupt) {
    scene.report({warnings::stackNotSet, incident.wordAddress}, incident.cycle, [&] {
        const std::string what =
            byInterrupt ? "An interrupt comes here and"
                        : (avr::isCall(scene.flash[incident.wordAddress]) ? "This call" : "This PUSH");
        return what + " needs the stack, but SPH has not been written. On the ATmega32 the stack pointer is "
                      "0 after a reset, so what is pushed is lost. "
                      "Begin the program by writing high(RAMEND) to SPH and low(RAMEND) to SPL.";
    });
}

} // namespace

void reportIncident(const avr::Incident& incident, Scene& scene, bool inHandler) {
    if (incident.kind == avr::Incident::Kind::PushedWithoutStack)
        return reportMissingStack(incident, scene, scene.lastInterruptAt == incident.cycle);
    const IncidentWording& wording = wordingOf(incident.kind);
    std::string what = "uses what is not simulated";
    if (wording.warning != &warnings::notSimulated) {
        if (scene.findings.has(warnings::cpuCrashed) || scene.findings.has(warnings::cpuStopped))
            return;
        what = wording.warning == &warnings::cpuCrashed ? "crashed" : "stopped";
    }
    const CrashRoute route = routeTo(incident, scene, inHandler);
    const Instant time = scene.crystal.timeOf(incident.cycle);
    scene.findings.raise(
        {*wording.warning, scene.blame({.pc = route.instruction, .sp = scene.chip.cpu().sp})}, time,
        "The program " + what + " at " + roundedText(time - scene.crystal.countsFrom) + ", at " +
            Listing::addressText(incident.wordAddress) + ": " + std::string(wording.cause) + "." +
            (route.text.empty() ? "" : " " + route.text));
}

} // namespace serialglow
