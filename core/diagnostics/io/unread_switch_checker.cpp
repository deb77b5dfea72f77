#include "core/diagnostics/io/unread_switch_checker.h"

#include "core/diagnostics/io/switch_registers.h"

namespace serialglow {
namespace {

using avr::bits;
using avr::hasAny;
using avr::io;
using avr::onlyIf;
using avr::pin;
using avr::pinRegisters;
using avr::PinSet;
using avr::pinsOfPort;
using avr::portOf;

} // namespace

void UnreadSwitchChecker::onMove(Button button, PinSet pin, bool down, Instant now) {
    polledEarlier_ = polledPins();
    // Some programs look only once a second, so it may take a while to know what they read.
    if (down && pin != 0 && !hasAny(judged_, pin) && std::ranges::count(presses_, pin, &Press::pin) == 0) {
        presses_.push_back({button, pin, now + 3s});
        due_ = now + 1ms;
    }
}

PinSet UnreadSwitchChecker::recentlyPolledPins() const {
    PinSet pins = 0;
    for (const avr::Io address : pinRegisters)
        pins |= PinSet{context_.traces.bitsReadOf(address)} << avr::IoPorts::firstPinOf(address);
    return pins;
}

PinSet UnreadSwitchChecker::awaitedPins() const {
    const avr::Peripherals& units = context_.units;
    const unsigned external =
        units.control.gicr() | onlyIf(context_.traces.bitsReadOf(io("GIFR")) != 0, bits("INT0 INT1"));
    return onlyIf(hasAny(external, bits("INT0")), pin("PD2")) |
           onlyIf(hasAny(external, bits("INT1")), pin("PD3")) |
           onlyIf(hasAny(external, bits("INT2")), pin("PB2")) |
           onlyIf(units.timer0.clock().isExternal(), pin("PB0")) |
           onlyIf(units.timer1.clock().isExternal(), pin("PB1")) |
           onlyIf(hasAny(units.timerFlags.enabled, bits("TICIE1")), pin("PD6"));
}

bool UnreadSwitchChecker::mayRead(PinSet pad) const {
    const auto reads = [&](avr::Io address, unsigned mask) {
        return std::ranges::any_of(
            avr::accessesOf(context_.flash, address, avr::Access::Read), [&](std::uint16_t at) {
                const avr::Instruction& in = context_.flash[at];
                return (in.op != avr::Op::Sbis && in.op != avr::Op::Sbic) || hasAny(in.r, mask);
            });
    };
    const PinSet indirectly =
        onlyIf(context_.units.adc.enabled(), pinsOfPort(0)) | onlyIf(reads(io("ICR1L"), 0xFF), pin("PD6")) |
        onlyIf(reads(io("GIFR"), 0xFF), avr::interruptPins | pin("PB2")) |
        onlyIf(reads(io("ACSR"), 0xFF) || hasAny(context_.units.comparator.control(), bits("ACIE ACIC")),
               pin("PB2") | pin("PB3"));
    // A handler may have switched its interrupt off for a while, against bounce.
    const PinSet handled =
        onlyIf(context_.writes.last(io("GICR")).has_value(), avr::interruptPins | pin("PB2"));
    return hasAny(polledPins() | awaitedPins() | indirectly | handled, pad) ||
           reads(pinRegisters[portOf(pad)], pad >> (portOf(pad) * avr::pinsPerPort));
}

void UnreadSwitchChecker::check(Instant now) {
    if (nextCheck() > now)
        return;
    std::erase_if(presses_, [&](const Press& press) { return judge(press, now); });
    due_ = now + 50ms;
}

bool UnreadSwitchChecker::judge(const Press& press, Instant now) {
    const PinSet inputs = ~context_.units.ports.direction & ~(pin("PD0") | pin("PD1"));
    const PinSet awaited = awaitedPins() & inputs;
    const PinSet others = awaited | (polledPins() & inputs);
    const bool isExplained = checkSwitchRegisters(press.pin, polledPins(), awaitedPins(), now, context_);
    if (!isExplained && others == 0)
        return now >= press.givenUpAt;
    judged_ |= press.pin;
    if (isExplained || mayRead(press.pin))
        return true;
    // Where a program polls a port and has interrupts on as well, the port is what it acts on.
    const int port = portOf(hasAny(others, ~awaited) ? others & ~awaited : others);
    const PinSet read = others & pinsOfPort(port);
    const bool isPolled = hasAny(read, ~awaited);
    const avr::Addresses readers = avr::accessesOf(context_.flash, pinRegisters[port], avr::Access::Read);
    const std::string wiring(
        switchWiringNames()[hasAny(read, ~avr::interruptPins) ? port
                                                              : static_cast<int>(SwitchWiring::Interrupts)]);
    const std::string pressed = press.button.port
                                    ? "A switch was pressed on "
                                    : "SW" + std::to_string(press.button.number) + " is wired to ";
    const bool isWiredThere = !press.button.port && portOf(press.pin) == port && wiring.size() == 1;
    const auto place =
        isPolled && !readers.empty() ? readers.front() : context_.writes.instructionOf(io("GICR"));
    context_.report({warnings::switchUnread, place}, context_.crystal.cycleAt(now), [&] {
        return pressed + pinsText(press.pin) + ", which the program does not read. It " +
               (isPolled ? "reads " : "awaits ") + pinsText(read) +
               (isWiredThere ? ": with --buttons " + wiring + ", as now, press SW" +
                                   std::to_string(std::countr_zero(read) % avr::pinsPerPort) + "."
                             : ": wire the switches there with --buttons " + wiring + ".");
    });
    return true;
}

} // namespace serialglow
