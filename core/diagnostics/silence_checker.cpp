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

SilenceWatcher::SilenceWatcher(Scene& scene)
    : scene_(scene), transmitterDue_(scene.crystal.timeOf(scene.startedAt) + 2s), nextSample_(Instant()) {
    awaitDisplay(scene.crystal.timeOf(scene.startedAt));
}

void SilenceWatcher::awaitDisplay(Instant ready) {
    silenceDue_ = std::max(silenceDue_, ready + 3s);
    if (nextSample_)
        nextSample_ = std::max(*nextSample_, silenceDue_ - (sampleCount - 1) * sampleInterval);
}

void SilenceWatcher::setReceiver(bool on) {
    scene_.traces.marks[ucsraAddress] = {avr::lowByte(avr::onlyIf(!on, avr::bits("RXC"))), ucsraAddress};
    if (on)
        polling_.reset();
}

void SilenceWatcher::onBranchOnRxc(avr::Moment now) {
    if (scene_.units.usart.setup().receives() || scene_.findings.has(warnings::receiverOff))
        return;
    // A handler may yet switch the receiver on.
    if (!polling_)
        polling_ = {scene_.blame(now), scene_.crystal.timeOf(now.cycle) +
                                           (avr::hasAny(now.sreg, avr::bits("I")) ? 2s : Scene::longestRun)};
    if (++polling_->count < pollsOfAWait)
        scene_.findings.keepCounting();
}

void SilenceWatcher::onSendWithoutTransmitter(const avr::Incident& incident) {
    reportTransmitter(incident.wordAddress, scene_.crystal.timeOf(incident.cycle),
                      "The program writes to UDR while its transmitter is off");
}

std::optional<Instant> SilenceWatcher::nextCheck() const {
    return earliest(
        earliest(awaitsTransmitter() ? std::optional(transmitterDue_) : std::nullopt, nextSample_),
        polling_ ? std::optional(polling_->due) : std::nullopt);
}

void SilenceWatcher::check(Instant now) {
    if (polling_ && polling_->due <= now) {
        if (polling_->count >= pollsOfAWait)
            scene_.findings.raise({warnings::receiverOff, polling_->instruction}, now,
                                  "The program waits here for RXC, but its receiver is off, so no byte can "
                                  "ever arrive. Set RXEN in UCSRB, in the same write as TXEN.");
        polling_.reset();
    }
    if (awaitsTransmitter() && transmitterDue_ <= now)
        reportTransmitter(scene_.writes.instructionOf(avr::io("UCSRB")), now,
                          "After 2 s the program has still not enabled its transmitter");
    if (nextSample_ && *nextSample_ <= now) {
        avr::Moment moment = avr::Moment::of(scene_.chip.cpu());
        moment.pc -= scene_.units.mode != avr::PowerMode::Active ? 1 : 0; // It is past the SLEEP.
        ++samples_[scene_.blame(moment)];
        *nextSample_ += sampleInterval;
        if (now >= silenceDue_)
            reportSilence(now);
    }
}

void SilenceWatcher::reportTransmitter(std::optional<std::uint16_t> instruction, Instant at,
                                       const std::string& symptom) {
    if (!std::exchange(transmitterReported_, true))
        scene_.findings.raise({warnings::transmitterOff, instruction}, at,
                              symptom + ", so nothing is sent. Set TXEN in UCSRB.");
}

void SilenceWatcher::reportSilence(Instant now) {
    nextSample_.reset();
    if (!scene_.units.usart.drivesTxd())
        return;
    const std::uint16_t place =
        std::ranges::max_element(samples_, {}, &std::pair<const std::uint16_t, int>::second)->first;
    const std::string label = scene_.listing.labelAround(place);
    scene_.findings.raise(
        {warnings::nothingSent, place}, now,
        "The transmitter is on, but after 3 s nothing has been written to UDR. The program " +
            std::string(scene_.flash[place].op == avr::Op::Sleep ? "sleeps" : "spends its time") + " here" +
            (label.empty() ? "" : ", in " + label) +
            ". If it waits for a flag or an interrupt, see that this can come.");
}

} // namespace serialglow
