#include "core/diagnostics/interrupts/interrupt_checker.h"

#include "core/diagnostics/io/bit_tests.h"
#include "core/diagnostics/timer_view.h"

namespace serialglow {
namespace {

using avr::io;
using avr::Vector;

constexpr auto patience = 2s;

} // namespace

void InterruptChecker::onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value) {
    constexpr avr::Cycle longerThanSetUp = 10'000;
    const avr::Unit unit = specOf(address).unit;
    if (unit >= avr::Unit::Timer0 && unit <= avr::Unit::Timer2) {
        const TimerView timer(static_cast<int>(unit) - static_cast<int>(avr::Unit::Timer0), context_.units);
        const auto& earlier = context_.writes.last(address);
        if (address == timer.clockRegister && timer.hasClock && earlier &&
            now.cycle - earlier->cycle > longerThanSetUp)
            wasStopped_[timer.number] = true;
        return;
    }
    for (unsigned number = 1; number < avr::vectorCount && address != io("UDR"); ++number) {
        const avr::VectorSpec& spec = specOf(static_cast<Vector>(number));
        Source& source = sources_[number];
        if (spec.enableRegister != address ||
            avr::hasAny(value, spec.enableMask) == source.enabledAt.has_value())
            continue;
        source.enabledAt = source.enabledAt ? std::nullopt : std::optional(context_.instructionToReport(now));
        context_.enabledInterrupts ^= avr::setOf(static_cast<Vector>(number));
        source.due = context_.crystal.timeOf(now.cycle) + patience;
        due_ = earliest(due_, source.due);
    }
}

void InterruptChecker::onWatchdogReset() {
    for (Source& source : sources_)
        source.enabledAt.reset();
    context_.enabledInterrupts = 0;
}

std::optional<std::uint16_t> InterruptChecker::enabledAt(Vector vector) const {
    return sources_[static_cast<std::size_t>(vector)].enabledAt;
}

VectorContent InterruptChecker::contentOf(Vector vector) {
    Source& source = sources_[static_cast<std::size_t>(vector)];
    const std::uint16_t address = addressOf(vector, context_.units);
    if (std::exchange(source.examinedAddress, address) != address)
        source.content = contentOfVector(context_.flash, address);
    return source.content;
}

void InterruptChecker::onInterrupt(avr::CpuPosition now, Vector vector) {
    context_.takenInterrupts |= avr::setOf(vector);
    if (const VectorContent content = contentOf(vector); content != VectorContent::Handler)
        context_.report({warnings::noHandler, enabledAt(vector), static_cast<unsigned>(vector)}, now.cycle,
                        [&] { return noHandlerWording(vector, content); });
}

std::string InterruptChecker::noHandlerWording(Vector vector, VectorContent content) const {
    const avr::VectorSpec& spec = specOf(vector);
    const std::string name(spec.name);
    const std::string bit(spec.enableBit);
    const std::uint16_t address = addressOf(vector, context_.units);
    std::string found = "nothing, and continues with whatever comes next";
    if (content == VectorContent::OtherCode)
        found = "the middle of other code (" + context_.symbolizer.placeOf(address) + ")";
    else if (content == VectorContent::Restart)
        found = context_.symbolizer.inLanguage("a jump to the start", "the jump to __bad_interrupt") +
                ", which restarts the program";
    return bit + " in " + std::string(specOf(spec.enableRegister).name) + " enables the " + name +
           " interrupt, and it has happened, but it has no handler. "
           "The chip goes to word address " +
           avr::addressText(address) + ", where it finds " + found + ". Write " +
           context_.symbolizer.inLanguage("\".org " + std::string(spec.label) +
                                              "\" with an RJMP to a handler",
                                          "ISR(" + name + "_vect)") +
           ", or leave " + bit + " clear.";
}

void InterruptChecker::check(Instant now) {
    if (due_.value_or(Instant::max()) > now)
        return;
    due_.reset();
    for (unsigned number = 1; number < avr::vectorCount; ++number) {
        Source& source = sources_[number];
        if (!source.enabledAt)
            continue;
        if (source.due <= now) {
            source.due = now + patience;
            const auto vector = static_cast<Vector>(number);
            std::string why = avr::hasAny(context_.takenInterrupts, avr::setOf(vector)) || source.isSettled
                                  ? ""
                                  : whySourceIsSilent(vector);
            why += pollsFlagOf(vector) ? "" : whyInterruptsAreOff(now);
            why += why.empty() ? "" : missingHandlers();
            if (!why.empty())
                context_.mistakes.raise({warnings::neverFires, source.enabledAt}, now,
                                        std::string(specOf(vector).enableBit) + " enables the " +
                                            std::string(specOf(vector).name) +
                                            " interrupt, but for 2 s that interrupt could not happen." + why);
        }
        due_ = earliest(due_, source.due);
    }
}

/// A program that polls the flag does not need the interrupt, so its enable bit does no harm.
bool InterruptChecker::pollsFlagOf(Vector vector) {
    const avr::Io enableRegister = specOf(vector).enableRegister;
    if (vector <= Vector::Timer0Overflow)
        return context_.traces.bitsReadOf(enableRegister == io("TIMSK") ? io("TIFR") : io("GIFR")) != 0;
    const avr::Io flags = enableRegister == io("UCSRB")
                              ? io("UCSRA")
                              : (enableRegister == io("SPCR") ? io("SPSR") : enableRegister);
    // These registers are read for other reasons too. With a handler, the test of the flag must be plain.
    const auto testsFlag = [&](const BitTest& test) {
        return avr::hasAny(test.mask.value_or(0), flags == io("UCSRA") ? specOf(vector).enableMask : 0xFF);
    };
    return context_.traces.bitsReadOf(flags) != 0 &&
           (contentOf(vector) != VectorContent::Handler ||
            std::ranges::any_of(testsOf(flags, context_), testsFlag));
}

/// To make an interrupt come would crash a program that has no handler for it.
std::string InterruptChecker::missingHandlers() {
    std::string text;
    for (unsigned number = 1; number < avr::vectorCount; ++number) {
        const auto vector = static_cast<Vector>(number);
        if (sources_[number].enabledAt && contentOf(vector) != VectorContent::Handler)
            text += " " + std::string(specOf(vector).name) +
                    " has no handler, so first write one, or leave " + std::string(specOf(vector).enableBit) +
                    " clear.";
    }
    return text;
}

std::string InterruptChecker::whyInterruptsAreOff(Instant now) {
    const avr::Cpu& cpu = context_.chip.cpu();
    const bool wereOn = context_.hasEnabledInterruptsSince(context_.startedAt);
    if (toldOfSei_ || cpu.interruptsOn() ||
        context_.hasEnabledInterruptsSince(context_.crystal.cycleAt(now - patience)) ||
        context_.mistakes.has(warnings::retInHandler) ||
        (wereOn && context_.mistakes.has(warnings::cpuStopped)) ||
        context_.mayReach(avr::CpuPosition::of(cpu), wereOn ? mayEnableInterrupts : isSei))
        return {};
    // A program that has had its interrupts may switch them off for good. A forgotten SEI is in code that
    // repeats.
    if (context_.takenInterrupts != 0 && !context_.mayReach(avr::CpuPosition::of(cpu), isCli))
        return {};
    toldOfSei_ = true;
    const std::string sei = context_.symbolizer.inLanguage("sei", "sei()");
    if (wereOn)
        return " The I flag has been cleared, by CLI or by a handler that never returned, and nothing sets "
               "it again. Write " +
               sei + " after the CLI, or end the handler with RETI.";
    return " No interrupt is taken while the I flag is clear, as it is after a reset. Write " + sei +
           " at the end of the set-up.";
}

std::string InterruptChecker::whySourceIsSilent(Vector vector) {
    Source& source = sources_[static_cast<std::size_t>(vector)];
    if (vector == Vector::UsartReceived && !context_.units.usart.setup().receives()) {
        source.isSettled = true;
        return hasUnrunWrite({io("UCSRB")}, vector) ? "" : " The receiver is off: set RXEN in UCSRB too.";
    }
    const std::optional<int> number = TimerView::numberOf(vector);
    if (!number)
        return {};
    const TimerView timer(*number, context_.units);
    if (!timer.hasClock) {
        source.isSettled = true;
        const std::string digit = std::to_string(timer.number);
        return wasStopped_[timer.number] || hasUnrunWrite({timer.clockRegister}, vector)
                   ? ""
                   : " " + timer.name() + " has no clock, so it does not count. Set a prescaler with CS" +
                         digit + "2, CS" + digit + "1 and CS" + digit + "0 in " +
                         std::string(specOf(timer.clockRegister).name) +
                         ", in the same write as its other bits.";
    }
    const avr::VectorSpec& spec = specOf(vector);
    if (avr::hasAny(context_.units.timerFlags.raised, spec.enableMask) ||
        timer.counter.ticksUntil(spec.enableMask) != avr::never)
        return {};
    source.isSettled = true;
    const bool isB = vector == Vector::Timer1CompareB;
    const avr::Io compare = isB ? io("OCR1BL") : timer.topRegister();
    if (hasUnrunWrite({timer.clockRegister, timer.topRegister(), compare}, vector))
        return {};
    const std::string limit = " " + timer.name() + " starts again after " +
                              std::to_string(timer.counter.top()) +
                              (timer.topName().empty() ? "" : ", the value of " + timer.topName());
    if (spec.name.ends_with("OVF"))
        return limit + ", so in CTC mode it never overflows. Enable its compare interrupt instead.";
    return limit + ", so it never reaches the " +
           std::to_string(timer.counter.compare(isB ? avr::CounterUnit::B : avr::CounterUnit::A)) + " in " +
           (isB ? "OCR1B" : "OCR1A") + ". Write a lower value, or check the WGM bits.";
}

/// A stopwatch, say, starts its timer only when a switch is pressed.
bool InterruptChecker::hasUnrunWrite(std::initializer_list<avr::Io> addresses, Vector silent) const {
    avr::Addresses starts{0};
    for (unsigned number = 1; number < avr::vectorCount; ++number) {
        if (sources_[number].enabledAt && static_cast<Vector>(number) != silent)
            starts.push_back(addressOf(static_cast<Vector>(number), context_.units));
    }
    const avr::Addresses reachable = avr::reachableFrom(context_.flash, starts, avr::Follow::Calls);
    const bool goesAnywhere =
        std::ranges::any_of(reachable, [&](std::uint16_t at) { return avr::isIndirect(context_.flash[at]); });
    return std::ranges::any_of(addresses, [&](avr::Io address) {
        return std::ranges::any_of(avr::accessesOf(context_.flash, address, avr::Access::Write),
                                   [&](std::uint16_t write) {
                                       return !context_.writes.instructions[write] &&
                                              (goesAnywhere || std::ranges::count(reachable, write) > 0);
                                   });
    });
}

} // namespace serialglow
