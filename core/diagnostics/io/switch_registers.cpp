#include "core/diagnostics/io/switch_registers.h"

#include "core/diagnostics/io/bit_tests.h"

namespace serialglow {
namespace {

using avr::hasAny;
using avr::PinSet;
using avr::portOf;

bool checkOutput(PinSet pin, PinSet polled, PinSet awaited, avr::Cycle cycle, CheckContext& context) {
    const int port = portOf(pin);
    const PinSet outputs = context.units.ports.direction;
    std::optional<std::uint16_t> place =
        hasAny(awaited, pin) ? context.writes.instructionOf(avr::io("GICR")) : std::nullopt;
    for (const BitTest& test :
         hasAny(polled, pin) ? testsOf(avr::pinRegisters[port], context) : std::vector<BitTest>()) {
        // A program that reads a port with both inputs and outputs may well ignore the outputs.
        if (!place && (test.mask ? hasAny(avr::pinsOfPort(port, *test.mask), pin)
                                 : avr::hasAll(outputs, avr::pinsOfPort(port))))
            place = test.instruction;
    }
    if (!place || !hasAny(outputs, pin))
        return false;
    context.report({warnings::switchIsOutput, place, port}, cycle, [&] {
        const auto direction = static_cast<avr::Io>(static_cast<int>(avr::pinRegisters[port]) + 1);
        const std::string name(specOf(direction).name);
        const avr::Addresses writes = avr::accessesOf(context.flash, direction, avr::Access::Write);
        return "A switch was pressed on " + pinsText(pin) + ", but " + name + " makes that pin an output" +
               (writes.size() == 1 ? ", at " + context.symbolizer.placeOf(writes.front()) : "") +
               ". So the program sees its own output there, and not the switch. For an input, leave the "
               "pin's bit in " +
               name + " at 0.";
    });
    return true;
}

bool checkPortRead(PinSet pin, int port, avr::Cycle cycle, CheckContext& context) {
    const auto output = static_cast<avr::Io>(static_cast<int>(avr::pinRegisters[port]) + 2);
    if (context.traces.bitsReadOf(output) == 0)
        return false;
    PinSet inputs = avr::pinsOfPort(port) & ~context.units.ports.direction;
    for (const BitTest& test : testsOf(avr::pinRegisters[port], context))
        inputs &= ~avr::pinsOfPort(port, test.mask.value_or(0xFF));
    for (const BitTest& test : testsOf(output, context)) {
        const PinSet tested = avr::pinsOfPort(port, test.mask.value_or(0xFF));
        if (!avr::hasAll(inputs, tested) || (port == portOf(pin) && !hasAny(tested, pin)))
            continue;
        context.report({warnings::readsPort.given(port == portOf(pin)), test.instruction, port}, cycle, [&] {
            const std::string name(specOf(output).name);
            return "This line looks for a switch in " + name +
                   ", which only holds what the program has written there. The levels of the pins are in " +
                   std::string(specOf(avr::pinRegisters[port]).name) + ": read that.";
        });
        return true;
    }
    return false;
}

} // namespace

std::string pinsText(PinSet pins) {
    constexpr int mostNamed = 3;
    const std::string port(1, static_cast<char>('A' + portOf(pins)));
    if (std::popcount(pins) > mostNamed)
        return "port " + port;
    std::string text;
    for (; pins != 0; pins &= pins - 1)
        text += (text.empty() ? "P" : " and P") + port +
                std::to_string(std::countr_zero(pins) % avr::pinsPerPort);
    return text;
}

bool checkSwitchRegisters(PinSet pin, PinSet polled, PinSet awaited, Instant now, CheckContext& context) {
    const avr::Cycle cycle = context.crystal.cycleAt(now);
    bool isFound = checkOutput(pin, polled, awaited, cycle, context);
    for (int port = 0; port < std::ssize(avr::pinRegisters); ++port)
        isFound = isFound || checkPortRead(pin, port, cycle, context);
    return isFound;
}

} // namespace serialglow
