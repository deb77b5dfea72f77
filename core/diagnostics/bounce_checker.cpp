#include "core/diagnostics/bounce_checker.h"

#include "core/avr/idle_skip/idle_skipper.h"
#include "core/diagnostics/pin_tests.h"

namespace serialglow {
namespace {

/// A byte counts only if it has the same value at all of these times. They are longer than a usual wait
/// against bounce, and no multiples of a usual tick.
constexpr std::array<Duration, 3> sampleTimes{103ms, 211ms, 337ms};

/// A copy of the chip whose switch moves at the first time in `flips`, and back and forth at the others.
class Trial {
public:
    Trial(const CheckContext& context, avr::PinSet pin, bool down, const std::vector<Duration>& flips,
          Instant start)
        : chip_(context.chip), crystal_(context.crystal), start_(start) {
        avr::PinDrive outside = chip_.peripherals().outside;
        outside.driven |= pin;
        for (bool isLow = down; const Duration flip : flips) {
            runTo(flip);
            outside.high = std::exchange(isLow, !isLow) ? outside.high & ~pin : outside.high | pin;
            chip_.drivePins(outside);
        }
    }

    void runTo(Duration time) {
        for (const avr::Cycle end = crystal_.cycleAt(start_ + time); chip_.cycle() < end;)
            chip_.runUntil(end, {.skipper = &skipper_});
    }
    /// The registers, the variables and the ports. The bytes just below the stack read as 0.
    std::uint8_t at(unsigned address) const {
        constexpr unsigned deadStack = 64;
        if (avr::isIo(address) &&
            specOf(static_cast<avr::Io>(address - avr::ioStart)).unit != avr::Unit::Ports)
            return 0;
        const bool isDead = address <= chip_.cpu().sp && address + deadStack > chip_.cpu().sp;
        return isDead && avr::isRam(address) ? 0 : chip_.peekData(address);
    }

private:
    avr::Chip chip_;
    avr::IdleSkipper skipper_;
    Crystal crystal_;
    Instant start_;
};

} // namespace

void BounceChecker::onMove(avr::PinSet pin, bool down, std::span<const Duration> bounces, Instant now) {
    if (bounces.empty() || pin == 0 || trialsLeft_ == 0)
        return;
    --trialsLeft_;
    std::vector<Duration> flips{Duration()};
    flips.insert(flips.end(), bounces.begin(), bounces.end());
    std::array trials{Trial(context_, pin, down, flips, now), Trial(context_, pin, down, {Duration()}, now),
                      Trial(context_, pin, down, {}, now)};
    std::map<unsigned, std::array<std::uint8_t, 3>> counters; // The byte in each trial.
    for (const Duration time : sampleTimes) {
        for (Trial& trial : trials)
            trial.runTo(time);
        for (unsigned address = 0; address < avr::dataSize; ++address) {
            const std::array values{trials[0].at(address), trials[1].at(address), trials[2].at(address)};
            const auto bouncing = static_cast<std::int8_t>(values[0] - values[2]);
            const auto clean = static_cast<std::int8_t>(values[1] - values[2]);
            const bool counts = std::abs(clean) <= 1 && bouncing * clean >= 0 && std::abs(bouncing) >= 2 &&
                                std::abs(bouncing) <= std::ssize(flips);
            if (time == sampleTimes.front() && counts)
                counters[address] = values;
            else if (const auto counter = counters.find(address);
                     counter != counters.end() && counter->second != values)
                counters.erase(counter);
        }
        if (counters.empty())
            return;
    }
    // A variable says more than the register that holds a copy of it.
    const auto& [address, values] = *counters.rbegin();
    report(pin, address, std::abs(static_cast<std::int8_t>(values[0] - values[2])), now + bounces.back());
    trialsLeft_ = 0;
}

void BounceChecker::report(avr::PinSet pin, unsigned address, int count, Instant at) {
    const Symbolizer& symbolizer = context_.symbolizer;
    std::optional<std::uint16_t> place;
    std::string fix = "Read the switch only once every 10 to 20 ms, for example at a timer's tick.";
    constexpr std::array interruptPins{avr::pin("PD2"), avr::pin("PD3"), avr::pin("PB2")};
    const auto number = std::ranges::find(interruptPins, pin) - interruptPins.begin();
    if (const auto vector = static_cast<avr::Vector>(number + 1);
        vector <= avr::Vector::Int2 && avr::hasAny(context_.enabledInterrupts, avr::setOf(vector))) {
        place = context_.handlerStart(vector);
        // A wait in a handler would make the timers lose interrupts.
        fix +=
            context_.units.timerFlags.enabled != 0
                ? ""
                : " Or let the handler wait 10 ms, count only if the pin is still low, and then write INTF" +
                      std::to_string(number) + " to GIFR.";
    }
    const std::uint8_t bit = avr::lowByte(pin >> (avr::portOf(pin) * avr::pinsPerPort));
    for (const PinTest& test : testsOf(avr::pinRegisters[avr::portOf(pin)], context_))
        place = !place && avr::hasAny(test.mask.value_or(0xFF), bit) ? test.instruction : place;
    std::string name = symbolizer.dataName(address, place.value_or(0));
    if (avr::isIo(address))
        name = avr::registers[address - avr::ioStart].name;
    else if (symbolizer.isC() && symbolizer.variableAround(address) == nullptr)
        name = "a variable";
    context_.mistakes.raise(
        {warnings::switchBounce, place}, at,
        "The program counted " + name + " " + std::to_string(count) +
            " times for one move of the switch on " + pinsText(pin) +
            ". A contact bounces for some milliseconds, and each bounce looks like a new press. " + fix);
}

} // namespace serialglow
