#include "core/diagnostics/diagnostics.h"

#include "core/diagnostics/cpu_event_messages.h"
#include "core/diagnostics/stack_balance.h"

namespace serialglow {
namespace {

using avr::io;

/// Programs write their outputs and the stack pointer's low byte all the time, and no watcher cares.
std::uint64_t writesOfInterest() {
    std::uint64_t set = 0;
    for (unsigned number = 0; number < avr::registers.size(); ++number) {
        const auto address = static_cast<avr::Io>(number);
        const bool isOutput =
            specOf(address).unit == avr::Unit::Ports && !avr::IoPorts::isPinRegister(address);
        set |= isOutput || address == io("SPL") ? 0 : std::uint64_t{1} << number;
    }
    return set;
}

} // namespace

Inspector::Inspector(const avr::Chip& chip, DebugInfo debug, Crystal crystal)
    : chip_(chip), listing_(std::move(debug), chip.flash()), crystal_(crystal),
      transfers_(avr::transfersIn(chip.flash())) {
    watchedWrites = writesOfInterest();
    for (unsigned address = 1; address < avr::flashWords; ++address)
        followsCall[address] = avr::isCall(chip.flash()[avr::instructionBefore(chip.flash(), address)]);
    UnwrittenWatcher::markAll(*this, listing_.debug());
    restart(crystal);
}

void Inspector::restart(Crystal crystal) {
    crystal_ = crystal;
    watch_.emplace(*this);
    bitsRead = {};
    interruptsEnabledAt = avr::never;
    afterWatchdogReset();
}

std::size_t Inspector::Snapshot::bytes() const {
    constexpr std::size_t ofFinding = 600; // With its message.
    return traces.bytes() + sizeof(Watch) + watch->scene.findings.size() * ofFinding;
}

Inspector::Snapshot Inspector::save() const {
    return {avr::SavedTraces(*this, transfers_), std::make_shared<const Watch>(*watch_)};
}

void Inspector::restore(const Snapshot& snapshot) {
    snapshot.traces.restore(*this, transfers_);
    watch_.emplace(*snapshot.watch);
}

void Inspector::afterWatchdogReset() {
    marks[sregAddress] = {};
    watch_->silence.setReceiver(false);
    watch_->interrupts.onWatchdogReset();
    watch_->handlers.onWatchdogReset();
}

avr::Observer::Concern Inspector::conclude() {
    constexpr avr::OperandSet allFlags = avr::flagOperands(0xFF);
    watchedOperands = (watchedOperands & ~allFlags) |
                      avr::flagOperands(marks[sregAddress].bits | watch_->handlers.clobberedFlags());
    return findings().takeConcern();
}

void Inspector::onUse(avr::Moment now, MarkedUse use, avr::Io target) {
    if (!avr::isIo(use.origin))
        watch_->unwritten.onUse(now, use, target);
    else if (use.kind == MarkedUse::Kind::Branch)
        watch_->silence.onBranchOnRxc(now);
}

avr::Observer::Concern Inspector::beforeInstruction(avr::Moment now) {
    if (watch_->handlers.clobberedFlags() != 0)
        watch_->handlers.onInstruction(now);
    if (const std::optional<MarkedUse> use = followMarks(chip_.flash()[now.pc], chip_.cpu(), now.sreg, *this))
        onUse(now, *use);
    return conclude();
}

avr::Observer::Concern Inspector::beforeWrite(avr::Moment now, avr::Io address, std::uint8_t value,
                                              avr::Mark mark) {
    Watch& watch = *watch_;
    if (mark.bits != 0)
        onUse(now, {MarkedUse::Kind::IoWrite, mark.origin}, address);
    watch.writes.onWrite(now, address, value);
    watch.interrupts.onWrite(now, address, value);
    watch.drift.onWrite(now, address, value, watch.handlers.running());
    if (address == io("UCSRB"))
        watch.silence.setReceiver(avr::hasAny(value, avr::bits("RXEN")));
    if (address == io("UCSRC") && !avr::hasAny(value, avr::bits("URSEL")))
        watch.lineMismatch.noteUbrrhWrite(now.pc);
    else
        watch.scene.writes.writes[static_cast<std::size_t>(address)] = {now.pc, now.cycle};
    watch.scene.writes.instructions.set(now.pc);
    return conclude();
}

avr::Observer::Concern Inspector::beforeReturn(avr::Moment now) {
    const avr::Mark mark = marks[now.sp + (marks[now.sp + 1].bits != 0 ? 1 : 2)];
    if (!checkBalance(now, watch_->handlers.returnsFromSp(), watch_->scene) && mark.bits != 0)
        onUse(now, {MarkedUse::Kind::ReturnAddress, mark.origin});
    if (const std::optional<avr::Vector> vector = watch_->handlers.onReturn(now))
        watch_->bounces.onHandlerEnd(now, *vector);
    return conclude();
}

avr::Observer::Concern Inspector::beforeInterrupt(avr::Moment now, avr::Vector vector) {
    Watch& watch = *watch_;
    watch.scene.lastInterruptAt = now.cycle;
    watch.wrongChip.onInterrupt(now, vector, watch.interrupts.contentOf(vector) == VectorContent::Handler,
                                watch.interrupts.enabledAt(vector));
    watch.interrupts.onInterrupt(now, vector);
    watch.drift.onInterrupt(now, vector);
    watch.bounces.onInterrupt(now, vector);
    watch.handlers.onInterrupt(now, vector);
    return conclude();
}

void Inspector::onIncident(const avr::Incident& incident) {
    if (incident.kind == avr::Incident::Kind::OutsideRam)
        watch_->wrongChip.onUseOutsideRam(incident);
    if (incident.kind == avr::Incident::Kind::SentWithTransmitterOff)
        watch_->silence.onSendWithoutTransmitter(incident);
    else
        reportIncident(incident, watch_->scene, watch_->handlers.running().has_value());
}

void Inspector::onSent(Instant time, const Emulator& emulator) {
    if (chip_.peripherals().usart.transmitter().lastSetup())
        watch_->silence.noteSent();
    watch_->lineMismatch.check(time, emulator);
}

void Inspector::onSwitch(Button button, avr::PinSet pin, bool down, bool bounces, Instant now) {
    if (down)
        watch_->switches.onPress(button, pin, now);
    if (bounces)
        watch_->bounces.onMove(now);
}

std::optional<Instant> Inspector::nextCheck() const {
    return earliest(earliest(watch_->handlers.nextCheck(), watch_->interrupts.nextCheck()),
                    earliest(watch_->switches.nextCheck(), watch_->silence.nextCheck()));
}

/// Causes first.
void Inspector::check(Instant now) {
    watch_->handlers.check(now);
    watch_->interrupts.check(now);
    watch_->switches.check(now);
    watch_->silence.check(now);
}

} // namespace serialglow
