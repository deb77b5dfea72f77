#include "core/diagnostics/diagnostics.h"

#include "core/diagnostics/cpu_event_messages.h"
#include "core/diagnostics/stack_balance.h"

namespace serialglow {
namespace {

using avr::io;

/// Programs write their outputs and SPL all the time, and no checker needs those writes.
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

Diagnostics::Diagnostics(const avr::Chip& chip, DebugInfo debug, Crystal crystal)
    : chip_(chip), symbolizer_(std::move(debug), chip.flash()), crystal_(crystal),
      branches_(avr::branchesIn(chip.flash())) {
    watchedWrites = writesOfInterest();
    for (unsigned address = 1; address < std::min<unsigned>(chip.flash().usedWords() + 3U, avr::flashWords);
         ++address)
        followsCall[address] = avr::isCall(chip.flash()[avr::instructionBefore(chip.flash(), address)]);
    UninitialisedChecker::taintAll(*this, symbolizer_.debug());
    restart(crystal);
}

void Diagnostics::restart(Crystal crystal) {
    crystal_ = crystal;
    checkers_.emplace(*this);
    bitsRead = {};
    interruptsEnabledAt = avr::never;
    afterWatchdogReset();
}

std::size_t Diagnostics::Snapshot::bytes() const {
    constexpr std::size_t ofMistake = 600; // Includes the message.
    return traces.bytes() + sizeof(Checkers) + checkers->context.mistakes.size() * ofMistake;
}

Diagnostics::Snapshot Diagnostics::save() const {
    return {avr::SavedTraces(*this, branches_), std::make_shared<const Checkers>(*checkers_)};
}

void Diagnostics::restore(const Snapshot& snapshot) {
    snapshot.traces.restore(*this, branches_);
    checkers_.emplace(*snapshot.checkers);
}

void Diagnostics::afterWatchdogReset() {
    shadow[sregAddress] = {};
    checkers_->silence.setReceiver(false);
    checkers_->interrupts.onWatchdogReset();
    checkers_->handlers.onWatchdogReset();
}

avr::Observer::HookResult Diagnostics::conclude() {
    constexpr avr::OperandSet allFlags = avr::flagOperands(0xFF);
    watchedOperands = (watchedOperands & ~allFlags) |
                      avr::flagOperands(shadow[sregAddress].bits | checkers_->handlers.clobberedFlags());
    return mistakes().takeHookResult();
}

void Diagnostics::onUse(avr::CpuPosition now, TaintedUse use, avr::Io target) {
    if (!avr::isIo(use.origin))
        checkers_->uninitialised.onUse(now, use, target);
    else if (use.kind == TaintedUse::Kind::Branch)
        checkers_->silence.onBranchOnRxc(now);
}

avr::Observer::HookResult Diagnostics::beforeInstruction(avr::CpuPosition now) {
    if (checkers_->handlers.clobberedFlags() != 0)
        checkers_->handlers.onInstruction(now);
    if (const std::optional<TaintedUse> use =
            propagateTaint(chip_.flash()[now.pc], chip_.cpu(), now.sreg, *this))
        onUse(now, *use);
    return conclude();
}

avr::Observer::HookResult Diagnostics::beforeWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value,
                                                   avr::Taint taint) {
    Checkers& checkers = *checkers_;
    if (taint.bits != 0)
        onUse(now, {TaintedUse::Kind::IoWrite, taint.origin}, address);
    checkers.writes.onWrite(now, address, value);
    checkers.interrupts.onWrite(now, address, value);
    checkers.drift.onWrite(now, address, value, checkers.handlers.running());
    if (address == io("UCSRB"))
        checkers.silence.setReceiver(avr::hasAny(value, avr::bits("RXEN")));
    if (address == io("UCSRC") && !avr::hasAny(value, avr::bits("URSEL")))
        checkers.lineMismatch.noteUbrrhWrite(now.pc);
    else
        checkers.context.writes.writes[static_cast<std::size_t>(address)] = {now.pc, now.cycle};
    checkers.context.writes.instructions.set(now.pc);
    return conclude();
}

avr::Observer::HookResult Diagnostics::beforeReturn(avr::CpuPosition now) {
    const avr::Taint taint = shadow[now.sp + (shadow[now.sp + 1].bits != 0 ? 1 : 2)];
    if (!checkBalance(now, checkers_->handlers.returnsFromSp(), checkers_->context) && taint.bits != 0)
        onUse(now, {TaintedUse::Kind::ReturnAddress, taint.origin});
    if (const std::optional<avr::Vector> vector = checkers_->handlers.onReturn(now))
        checkers_->bounces.onHandlerEnd(now, *vector);
    return conclude();
}

avr::Observer::HookResult Diagnostics::beforeInterrupt(avr::CpuPosition now, avr::Vector vector) {
    Checkers& checkers = *checkers_;
    checkers.context.lastInterruptAt = now.cycle;
    checkers.wrongChip.onInterrupt(now, vector,
                                   checkers.interrupts.contentOf(vector) == VectorContent::Handler,
                                   checkers.interrupts.enabledAt(vector));
    checkers.interrupts.onInterrupt(now, vector);
    checkers.drift.onInterrupt(now, vector);
    checkers.bounces.onInterrupt(now, vector);
    checkers.handlers.onInterrupt(now, vector);
    return conclude();
}

void Diagnostics::onCpuEvent(const avr::CpuEvent& cpuEvent) {
    if (cpuEvent.kind == avr::CpuEvent::Kind::OutsideRam)
        checkers_->wrongChip.onUseOutsideRam(cpuEvent);
    if (cpuEvent.kind == avr::CpuEvent::Kind::SentWithTransmitterOff)
        checkers_->silence.onSendWithoutTransmitter(cpuEvent);
    else
        reportCpuEvent(cpuEvent, checkers_->context, checkers_->handlers.running().has_value());
}

void Diagnostics::onSent(Instant time, const Emulator& emulator) {
    if (chip_.peripherals().usart.transmitter().lastSetup())
        checkers_->silence.noteSent();
    checkers_->lineMismatch.check(time, emulator);
}

void Diagnostics::onSwitch(Button button, avr::PinSet pin, bool down, bool bounces, Instant now) {
    checkers_->switches.onMove(button, pin, down, now);
    for (const avr::Io address : avr::pinRegisters) // For `hasRead`.
        bitsRead[static_cast<std::size_t>(address)] &=
            ~avr::lowByte(pin >> avr::IoPorts::firstPinOf(address));
    if (bounces)
        checkers_->bounces.onMove(now);
}

Instant Diagnostics::nextCheck() const {
    return std::min({checkers_->handlers.nextCheck(), checkers_->interrupts.nextCheck(),
                     checkers_->switches.nextCheck(), checkers_->silence.nextCheck()});
}

/// The checkers that find causes run first.
void Diagnostics::check(Instant now) {
    checkers_->handlers.check(now);
    checkers_->interrupts.check(now);
    checkers_->switches.check(now);
    checkers_->silence.check(now);
}

} // namespace serialglow
