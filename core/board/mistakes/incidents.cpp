#include "core/board/mistakes/incidents.h"

#include <algorithm>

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
        {StackUnderflow, &cpuCrashed,
         "stack underflow: it returned or popped more than it had pushed. Check that each PUSH has its POP"},
        {StackOverflow, &cpuCrashed,
         "stack overflow: the stack ran out of RAM. Look for endless recursion, or a CALL without its RET"},
        {OutsideRam, &cpuCrashed,
         "it used an address outside RAM, which ends at 0x085f. It runs on without that byte"},
        {InvalidInstruction, &cpuCrashed, "it met an invalid instruction. Look for a jump into data"},
        {PastEndOfFlash, &cpuCrashed,
         "it ran past the end of the program, and as on the chip its address wraps round. Look for a missing "
         "final loop or a bad return address"},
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

std::string addressText(unsigned address) {
    std::string text = "0x";
    for (int shift = 12; shift >= 0; shift -= 4)
        text += "0123456789abcdef"[(address >> shift) & 0xF];
    return text;
}

} // namespace

IncidentReporter::IncidentReporter(const Crystal& crystal, Instant startedAt)
    : crystal_(crystal), transmitterDue_(startedAt + 2s) {}

std::optional<LinkWarning> IncidentReporter::report(const avr::Incident& incident) {
    if (incident.kind == avr::Incident::Kind::SentWithTransmitterOff)
        return reportTransmitter("The program writes to UDR while its transmitter is off");
    const IncidentWording& wording = wordingOf(incident.kind);
    std::string what = "uses what is not simulated";
    if (wording.warning != &warnings::notSimulated) {
        if (std::exchange(endReported_, true))
            return std::nullopt;
        what = wording.warning == &warnings::cpuCrashed ? "crashed" : "stopped";
    }
    return LinkWarning{wording.warning,
                       "The program " + what + " at " +
                           roundedText(crystal_.timeOf(incident.cycle) - crystal_.poweredOn) +
                           ", at address " + addressText(2U * incident.wordAddress) + " (word address " +
                           addressText(incident.wordAddress) + "): " + std::string(wording.cause) + "."};
}

std::optional<LinkWarning> IncidentReporter::check(Instant now) {
    if (nextCheck().value_or(Instant::max()) > now)
        return std::nullopt;
    return reportTransmitter("After 2 s the program has still not enabled its transmitter");
}

std::optional<LinkWarning> IncidentReporter::reportTransmitter(const std::string& symptom) {
    if (std::exchange(transmitterReported_, true))
        return std::nullopt;
    return LinkWarning{&warnings::transmitterOff, symptom + ", so nothing is sent. Set TXEN in UCSRB."};
}

} // namespace serialglow
