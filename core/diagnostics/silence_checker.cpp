#include "core/diagnostics/silence_checker.h"

namespace serialglow {
namespace {

constexpr unsigned ucsraAddress = dataAddressOf(avr::io("UCSRA"));
/// Code that empties the receiver before it starts it looks only once.
constexpr int pollsOfAWait = 20;
constexpr int sampleCount = 32;
/// No multiple of a usual timer's period, or every sample would fall in its handler.
constexpr auto sampleInterval = 31'013us;

} // namespace

SilenceChecker::SilenceChecker(CheckContext& context)
    : context_(context), transmitterDue_(context.crystal.timeOf(context.startedAt) + 2s),
      nextSample_(Instant()) {
    awaitDisplay(context.crystal.timeOf(context.startedAt));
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
                        (avr::hasAny(now.sreg, avr::bits("I")) ? 2s : CheckContext::longestRun)};
    if (++polling_->count < pollsOfAWait)
        context_.mistakes.keepCounting();
}

void SilenceChecker::onSendWithoutTransmitter(const avr::CpuEvent& cpuEvent) {
    reportTransmitter(cpuEvent.wordAddress, context_.crystal.timeOf(cpuEvent.cycle),
                      "The program writes to UDR while its transmitter is off");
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
        reportTransmitter(context_.writes.instructionOf(avr::io("UCSRB")), now,
                          "After 2 s the program has still not enabled its transmitter");
    if (nextSample_ && *nextSample_ <= now) {
        avr::CpuPosition position = avr::CpuPosition::of(context_.chip.cpu());
        position.pc -= context_.units.mode != avr::PowerMode::Active ? 1 : 0; // It is past the SLEEP.
        ++samples_[context_.instructionToReport(position)];
        *nextSample_ += sampleInterval;
        if (now >= silenceDue_)
            reportSilence(now);
    }
}

void SilenceChecker::reportTransmitter(std::optional<std::uint16_t> instruction, Instant at,
                                       const std::string& symptom) {
    if (!std::exchange(transmitterReported_, true))
        context_.mistakes.raise({warnings::transmitterOff, instruction}, at,
                                symptom + ", so nothing is sent. Set TXEN in UCSRB.");
}

void SilenceChecker::reportSilence(Instant now) {
    nextSample_.reset();
    if (!context_.units.usart.drivesTxd())
        return;
    const std::uint16_t place =
        std::ranges::max_element(samples_, {}, &std::pair<const std::uint16_t, int>::second)->first;
    const std::string label = context_.symbolizer.labelAround(place);
    context_.mistakes.raise(
        {warnings::nothingSent, place}, now,
        "The transmitter is on, but after 3 s nothing has been written to UDR. The program " +
            std::string(context_.flash[place].op == avr::Op::Sleep ? "sleeps" : "spends its time") + " here" +
            (label.empty() ? "" : ", in " + label) +
            ". If it waits for a flag or an interrupt, check that it can happen.");
}

} // namespace serialglow
