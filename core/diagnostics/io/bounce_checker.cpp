#include "core/diagnostics/io/bounce_checker.h"

#include "core/avr/idle_skip/idle_skipper.h"
#include "core/diagnostics/io/bit_tests.h"
#include "core/diagnostics/io/switch_registers.h"

namespace serialglow {
namespace {

/// A byte counts only if it has the same value at all of these times. They are longer than a usual wait
/// against bounce, and no multiples of a usual tick.
constexpr std::array<Duration, 3> sampleTimes{103ms, 211ms, 337ms};

constexpr unsigned usualStack = 64;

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
    bool hasSameState(const Trial& other) const { return chip_ == other.chip_; }
    /// The registers, the variables and the ports. The bytes just below the stack read as 0.
    std::uint8_t at(unsigned address) const {
        if (avr::isIo(address) &&
            specOf(static_cast<avr::Io>(address - avr::ioStart)).unit != avr::Unit::Ports)
            return 0;
        const bool isDead = address <= chip_.cpu().sp && address + usualStack > chip_.cpu().sp;
        return isDead && avr::isRam(address) ? 0 : chip_.peekData(address);
    }

private:
    avr::Chip chip_;
    avr::IdleSkipper skipper_;
    Crystal crystal_;
    Instant start_;
};

/// The bytes that the bounces change by more than a clean move does, each with that change. The switch moves
/// `delay` after `now`.
std::map<unsigned, int> extraCounts(const CheckContext& context, avr::PinSet pin, bool down,
                                    std::span<const Duration> bounces, Instant now, Duration delay) {
    std::vector<Duration> flips{delay};
    for (const Duration bounce : bounces)
        flips.push_back(delay + bounce);
    std::array trials{Trial(context, pin, down, flips, now), Trial(context, pin, down, {delay}, now),
                      Trial(context, pin, down, {}, now)};
    // Bounces that have left no trace in the chip cannot change anything later.
    for (Trial& trial : std::span(trials).first(2))
        trial.runTo(flips.back() + 1ms);
    if (trials[0].hasSameState(trials[1]))
        return {};
    std::map<unsigned, std::array<std::uint8_t, 3>> firstValues;
    std::map<unsigned, int> counts;
    for (const Duration time : sampleTimes) {
        for (Trial& trial : trials)
            trial.runTo(delay + time);
        for (unsigned address = 0; address < avr::dataSize; ++address) {
            const std::array values{trials[0].at(address), trials[1].at(address), trials[2].at(address)};
            const auto changeIn = [&](int trial) {
                return (values[trial] - values[2] + 0x180) % 0x100 - 0x80;
            };
            const int bouncing = changeIn(0);
            const int clean = changeIn(1);
            if (time == sampleTimes.front() && std::abs(clean) <= 1 && bouncing * clean >= 0 &&
                std::abs(bouncing) > std::abs(clean) && std::abs(bouncing) <= std::ssize(flips)) {
                firstValues[address] = values;
                counts[address] = std::abs(bouncing);
            } else if (counts.contains(address) && firstValues[address] != values) {
                counts.erase(address);
            }
        }
        if (counts.empty())
            break;
    }
    return counts;
}

} // namespace

void BounceChecker::onMove(avr::PinSet pin, bool down, std::span<const Duration> bounces, Instant now) {
    if (bounces.empty() || pin == 0 || trialsLeft_ == 0)
        return;
    --trialsLeft_;
    auto result = std::ranges::find_if(*results_, [&](const Result& earlier) {
        return earlier.pin == pin && earlier.chip == context_.chip;
    });
    if (result == results_->end()) {
        results_->push_front({context_.chip, pin, counterOf(pin, down, bounces, now)});
        if (results_->size() > mostTrials)
            results_->pop_back();
        result = results_->begin();
    }
    if (result->counter) {
        report(pin, *result->counter, now + bounces.back());
        trialsLeft_ = 0;
    }
}

std::optional<unsigned> BounceChecker::counterOf(avr::PinSet pin, bool down,
                                                 std::span<const Duration> bounces, Instant now) const {
    std::map<unsigned, int> counts = extraCounts(context_, pin, down, bounces, now, {});
    // Assembly keeps no variables on the stack, but its delay loops may keep their counts there.
    if (!context_.symbolizer.isC())
        counts.erase(counts.upper_bound(avr::dataSize - usualStack), counts.end());
    // For a handler, the code means that one move is counted at least twice.
    if (handlerOf(pin))
        std::erase_if(counts, [](const auto& count) { return count.second == 1; });
    if (counts.empty())
        return std::nullopt;
    // A right program may note the time of an edge, which can look like a count once, but not for a later
    // move too.
    const std::map<unsigned, int> again = extraCounts(context_, pin, down, bounces, now, 30ms);
    std::erase_if(counts, [&](const auto& count) { return !again.contains(count.first); });
    // A variable says more than the register that holds a copy of it, so take the highest address.
    return counts.empty() ? std::nullopt : std::optional(counts.rbegin()->first);
}

std::optional<avr::Vector> BounceChecker::handlerOf(avr::PinSet pin) const {
    constexpr std::array pins{avr::pin("PD2"), avr::pin("PD3"), avr::pin("PB2")};
    const auto vector = static_cast<avr::Vector>(std::ranges::find(pins, pin) - pins.begin() + 1);
    const bool isEnabled =
        vector <= avr::Vector::Int2 && avr::hasAny(context_.enabledInterrupts, avr::setOf(vector));
    return isEnabled ? std::optional(vector) : std::nullopt;
}

void BounceChecker::report(avr::PinSet pin, unsigned address, Instant at) {
    const Symbolizer& symbolizer = context_.symbolizer;
    std::optional<std::uint16_t> place;
    std::string fix = "Read the switch only once every 10 to 20 ms, for example at a timer's tick.";
    if (const std::optional<avr::Vector> vector = handlerOf(pin)) {
        place = context_.handlerStart(*vector);
        // A wait in a handler would make the timers lose interrupts.
        fix +=
            context_.units.timerFlags.enabled != 0
                ? ""
                : " Or let the handler wait 10 ms, count only if the pin is still low, and then write INTF" +
                      std::string(specOf(*vector).name.substr(3)) + " to GIFR.";
    }
    const int port = avr::portOf(pin);
    for (const BitTest& test : testsOf(avr::pinRegisters[port], context_)) {
        if (!place && avr::hasAny(avr::pinsOfPort(port, test.mask.value_or(0xFF)), pin))
            place = test.instruction;
    }
    std::string name = symbolizer.dataName(address, place.value_or(0));
    if (avr::isIo(address))
        name = avr::registers[address - avr::ioStart].name;
    else if (symbolizer.isC() && symbolizer.variableAround(address) == nullptr)
        name = "a variable";
    context_.mistakes.raise({warnings::switchBounce, place}, at,
                            "One move of the switch on " + pinsText(pin) + " changed " + name +
                                " more than it does without bounce. A contact bounces for some milliseconds, "
                                "and each bounce looks like a new press. " +
                                fix);
}

} // namespace serialglow
