#include "core/diagnostics/io/silence_checker.h"

#include "core/diagnostics/io/bit_number.h"
#include "core/diagnostics/io/bit_tests.h"

namespace serialglow {
namespace {

constexpr unsigned ucsraAddress = dataAddressOf(avr::io("UCSRA"));
/// Code that empties the receiver before it starts it looks only once.
constexpr int pollsOfAWait = 20;
/// A square wave that reads as valid characters makes more than these in 2 s.
constexpr int mostCountedCharacters = 1000;
constexpr int sampleCount = 32;
/// No multiple of a usual timer's period, or every sample would fall in its handler.
constexpr auto sampleInterval = 31'013us;

std::optional<std::uint16_t> firstAccess(const CheckContext& context, avr::Io address, avr::Access access) {
    for (const std::uint16_t at : avr::accessesOf(context.flash, address, access)) {
        if (context.code.mayRun[at])
            return at;
    }
    return std::nullopt;
}

} // namespace

SilenceChecker::SilenceChecker(CheckContext& context)
    : context_(context), transmitterDue_(context.crystal.timeOf(context.startedAt) + 2s),
      nextSample_(Instant()) {
    awaitDisplay(context.crystal.timeOf(context.startedAt));
    for (const avr::Io address : {avr::io("UCSRB"), avr::io("UDR")})
        touchesUsart_ = touchesUsart_ || firstAccess(context, address, avr::Access::Write);
}

/// A program without the USART may have a software UART, but more likely has an LED on PD1.
bool SilenceChecker::onCharacter(UartChar character) {
    const bool isDamaged = character.error != LineError::None;
    if (touchesUsart_) {
        hasTransmitter_ = hasTransmitter_ || !isDamaged;
        return true;
    }
    if (cleanCharacters_ + damagedCharacters_ < mostCountedCharacters)
        ++(isDamaged ? damagedCharacters_ : cleanCharacters_);
    if (!isDamaged)
        cleanValues_.set(character.byte);
    // A square wave can read as one or two valid characters.
    const bool isSoftwareUart = cleanValues_.count() > 2 && cleanCharacters_ > 4 * damagedCharacters_;
    hasTransmitter_ = hasTransmitter_ || isSoftwareUart;
    return isSoftwareUart;
}

/// For a program that has sent too few different characters for `onCharacter` to be sure. A software UART
/// leaves RXD an input, and a program with LEDs on port D does not.
bool SilenceChecker::mayBeSoftwareUart() const {
    return cleanCharacters_ > 0 && cleanCharacters_ < mostCountedCharacters && damagedCharacters_ == 0 &&
           !avr::hasAny(context_.units.ports.direction, avr::pin("PD0"));
}

void SilenceChecker::awaitDisplay(Instant ready) {
    silenceDue_ = std::max(silenceDue_, ready + 3s);
    if (nextSample_)
        nextSample_ = std::max(*nextSample_, silenceDue_ - (sampleCount - 1) * sampleInterval);
}

void SilenceChecker::setReceiver(bool on) {
    context_.traces.shadow[ucsraAddress] = {avr::lowByte(avr::onlyIf(!on, avr::bits("RXC"))), ucsraAddress};
    if (on)
        polling_.reset();
}

void SilenceChecker::onBranchOnRxc(avr::CpuPosition now) {
    if (context_.units.usart.setup().receives() || context_.mistakes.has(warnings::receiverOff))
        return;
    // A handler may yet switch the receiver on.
    if (!polling_)
        polling_ = {context_.instructionToReport(now),
                    context_.crystal.timeOf(now.cycle) +
                        (now.interruptsOn() ? 2s : CheckContext::longestRun)};
    if (++polling_->count < pollsOfAWait)
        context_.mistakes.keepCounting();
}

void SilenceChecker::onSendWithoutTransmitter(const avr::CpuEvent& cpuEvent) {
    if (!std::exchange(transmitterReported_, true))
        context_.mistakes.raise(
            {warnings::transmitterOff, cpuEvent.wordAddress}, context_.crystal.timeOf(cpuEvent.cycle),
            "The program writes to UDR while its transmitter is off, so nothing is sent. Set TXEN in UCSRB.");
}

Instant SilenceChecker::nextCheck() const {
    constexpr Instant never = Instant::max();
    return std::min({awaitsTransmitter() ? transmitterDue_ : never, nextSample_.value_or(never),
                     polling_ ? polling_->due : never});
}

void SilenceChecker::check(Instant now) {
    if (polling_ && polling_->due <= now) {
        if (polling_->count >= pollsOfAWait)
            context_.mistakes.raise({warnings::receiverOff, polling_->instruction}, now,
                                    "The program waits here for RXC, but its receiver is off, so no byte can "
                                    "ever arrive. Set RXEN in UCSRB, in the same write as TXEN.");
        polling_.reset();
    }
    if (awaitsTransmitter() && transmitterDue_ <= now)
        judgeTransmitter(now);
    if (nextSample_ && *nextSample_ <= now) {
        avr::CpuPosition position = avr::CpuPosition::of(context_.chip.cpu());
        position.pc -= context_.units.mode != avr::PowerMode::Active ? 1 : 0; // It is past the SLEEP.
        ++samples_[context_.instructionToReport(position)];
        *nextSample_ += sampleInterval;
        if (now >= silenceDue_)
            reportSilence(now);
    }
}

void SilenceChecker::judgeTransmitter(Instant now) {
    using avr::io;
    transmitterReported_ = true;
    const avr::Peripherals& units = context_.units;
    if (mayBeSoftwareUart())
        return;
    const bool drivesPins =
        (units.ports.direction | units.ports.output) != 0 || context_.writes.last(io("TWCR"));
    if (!touchesUsart_ && drivesPins) {
        const std::string noise =
            damagedCharacters_ + cleanCharacters_ > 0
                ? " The changes on PD1, which is wired to the display, arrive there as noise."
                : "";
        return context_.mistakes.raise(
            {warnings::noUsart, std::nullopt}, now,
            "The program drives its pins and never touches the USART, so it sends nothing to the display." +
                noise + " The LEDs show port B.");
    }
    const bool onlyReceives = units.usart.setup().receives() &&
                              firstAccess(context_, io("UDR"), avr::Access::Read) &&
                              !firstAccess(context_, io("UDR"), avr::Access::Write);
    if (onlyReceives)
        return;
    const std::optional<std::uint16_t> written = context_.writes.instructionOf(io("UCSRB"));
    const std::optional<std::uint16_t> ahead =
        written ? std::nullopt : firstAccess(context_, io("UCSRB"), avr::Access::Write);
    context_.mistakes.raise(
        {warnings::transmitterOff, written ? written : ahead}, now,
        std::string("After 2 s the program has still not enabled its transmitter, so nothing is sent. ") +
            (ahead ? "TXEN is in UCSRB, and the program has not reached this write to it."
                   : "Set TXEN in UCSRB."));
}

bool SilenceChecker::waitsForInput(std::uint16_t place) const {
    constexpr unsigned before = 6, length = 12;
    if (!context_.units.usart.setup().receives() || context_.traces.bitsReadOf(avr::io("UDR")) != 0)
        return false;
    return avr::hasAny(context_.enabledInterrupts, avr::setOf(avr::Vector::UsartReceived)) ||
           std::ranges::any_of(testsOf(avr::io("UCSRA"), context_), [&](const BitTest& test) {
               return avr::hasAny(test.mask.value_or(0xFF), avr::bits("RXC")) &&
                      place + before - test.instruction < length;
           });
}

void SilenceChecker::reportSilence(Instant now) {
    nextSample_.reset();
    if (!context_.units.usart.drivesTxd())
        return;
    const std::uint16_t place =
        std::ranges::max_element(samples_, {}, &std::pair<const std::uint16_t, int>::second)->first;
    checkBitTest(place, now, context_);
    const std::string label = context_.symbolizer.labelAround(place);
    const std::string cause =
        waitsForInput(place) ? " It waits for a byte from the display, and none has come." : "";
    context_.mistakes.raise(
        {warnings::nothingSent, place}, now,
        "The transmitter is on, but after 3 s nothing has been written to UDR. The program " +
            std::string(context_.flash[place].op == avr::Op::Sleep ? "sleeps" : "spends its time") + " here" +
            (label.empty() ? "" : ", in " + label) + "." + cause);
}

} // namespace serialglow
