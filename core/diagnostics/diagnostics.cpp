#include "core/diagnostics/diagnostics.h"

#include "core/diagnostics/cpu_event_messages.h"
#include "core/diagnostics/memory/data_address_checker.h"
#include "core/diagnostics/memory/stack_balance.h"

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

Diagnostics::Diagnostics(avr::Chip& chip, const Program& program, Crystal crystal)
    : chip_(chip), symbolizer_(program.debug, chip.flash()), code_(chip.flash(), program.debug),
      statedHz_(program.cpuHz), crystal_(crystal), branches_(avr::branchesIn(chip.flash())) {
    watchedWrites = writesOfInterest();
    for (unsigned address = 1; address < std::min<unsigned>(chip.flash().usedWords() + 3U, avr::flashWords);
         ++address)
        followsCall[address] = avr::isCall(chip.flash()[avr::instructionBefore(chip.flash(), address)]);
    UninitialisedChecker::taintAll(*this, symbolizer_.debug());
    restart(crystal);
    markWrongIoAddresses(checkers_->context);
    for (const std::uint16_t address : std::exchange(checkers_->context.marked, {}))
        chip.markInstruction(address);
    watchedOperands |= avr::markOperand;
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

void Diagnostics::onMarked(avr::CpuPosition now) {
    if (const HandlerRun* handler = checkers_->handlers.runningAt(now.sp))
        checkers_->returns.onMarked(now, *handler);
    checkers_->flashAddresses.onMarked(now);
    checkers_->tornReads.onMarked(now);
    checkIoAddress(now, checkers_->context);
}

avr::Observer::HookResult Diagnostics::beforeInstruction(avr::CpuPosition now) {
    const avr::OperandSet operands = chip_.flash()[now.pc].operands;
    if ((operands & avr::markOperand) != 0) {
        onMarked(now);
        if ((operands & watchedOperands) == avr::markOperand)
            return conclude();
    }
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
    if (!checkers.crystal.isMismatched())
        checkers.drift.onWrite(now, address, value, checkers.handlers.running());
    if (specOf(address).unit == avr::Unit::Usart)
        checkers.silence.noteUsartWrite();
    else if (specOf(address).unit == avr::Unit::TimerFlags || address == io("GICR"))
        schedulePositionCheck(now.cycle);
    if (address == io("SPH"))
        checkers.stack.onSphWrite(value);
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
    const HandlerRun* handler = checkers_->handlers.running();
    const bool isBalanced =
        (handler != nullptr && handler->sp() == now.sp) || !checkBalance(now, checkers_->context);
    if (isBalanced && taint.bits != 0)
        onUse(now, {TaintedUse::Kind::ReturnAddress, taint.origin});
    const std::optional<HandlerRun> run = checkers_->handlers.onReturn(now);
    if (run)
        checkers_->slowHandlers.onReturn(now, *run);
    if (run && checkers_->handlers.running() == nullptr) {
        checkers_->registerRaces.onReturn(now, *run);
        if (checkers_->tornReads.watchesHandlers())
            checkers_->tornReads.onReturn(now, *run);
    }
    return conclude();
}

avr::Observer::HookResult Diagnostics::beforePush(avr::CpuPosition now) {
    checkers_->stack.onPush(now);
    return conclude();
}

avr::Observer::HookResult Diagnostics::beforeRegisterFileAccess(avr::CpuPosition now, unsigned address) {
    checkRegisterFileAccess(now, address, checkers_->context);
    return conclude();
}

avr::Observer::HookResult Diagnostics::beforeInterrupt(avr::CpuPosition now, avr::Vector vector) {
    Checkers& checkers = *checkers_;
    checkers.context.lastInterruptAt = now.cycle;
    if (!avr::hasAny(checkers.context.takenInterrupts, avr::setOf(vector)))
        checkers.wrongChip.onFirstInterrupt(now, vector,
                                            checkers.interrupts.contentOf(vector) == VectorContent::Handler,
                                            checkers.interrupts.enabledAt(vector));
    checkers.interrupts.onInterrupt(now, vector);
    if (!checkers.crystal.isMismatched())
        checkers.drift.onInterrupt(now, vector);
    if (checkers.handlers.runningAt(now.sp) == nullptr) {
        checkers.registerRaces.onInterrupt(now, vector);
        if (checkers.tornReads.watchesHandlers())
            checkers.tornReads.onInterrupt();
    }
    checkers.handlers.onInterrupt(now, vector);
    schedulePositionCheck(now.cycle);
    return conclude();
}

void Diagnostics::onCpuEvent(const avr::CpuEvent& cpuEvent) {
    if (cpuEvent.kind == avr::CpuEvent::Kind::OutsideRam)
        checkers_->wrongChip.onUseOutsideRam(cpuEvent);
    if (cpuEvent.kind == avr::CpuEvent::Kind::SentWithTransmitterOff)
        checkers_->silence.onSendWithoutTransmitter(cpuEvent);
    else
        reportCpuEvent(cpuEvent, checkers_->context, checkers_->handlers.running() != nullptr);
}

void Diagnostics::onSent(Instant time, const Emulator& emulator) {
    if (chip_.peripherals().usart.transmitter().lastSetup())
        checkers_->silence.noteSent();
    checkers_->lineMismatch.check(time, emulator);
}

void Diagnostics::onSwitch(Button button, avr::PinSet pin, bool down, std::span<const Duration> bounces,
                           Instant now) {
    checkers_->switches.onMove(button, pin, down, now);
    for (const avr::Io address : avr::pinRegisters) // For `hasRead`.
        bitsRead[static_cast<std::size_t>(address)] &=
            ~avr::lowByte(pin >> avr::IoPorts::firstPinOf(address));
    checkers_->bounces.onMove(pin, down, bounces, now);
    checkers_->clock.onSwitch(pin, down);
}

Advice Diagnostics::onCharacter(UartChar character) {
    if (!checkers_->silence.onCharacter(character))
        return Advice::NotEvenLineErrors;
    return isMismatched() || mistakes().hasGarbledOutput() ? Advice::Never : Advice::AtOnce;
}

void Diagnostics::schedulePositionCheck(avr::Cycle now) {
    if (checkers_->positionCheckDue != Instant::max())
        return;
    // In a run of hours, this check every second would take a tenth of the time.
    const avr::Cycle delay = std::max<avr::Cycle>(crystal_.hertz, (now - checkers_->context.startedAt) / 128);
    checkers_->positionCheckDue = crystal_.timeOf(now + delay);
}

void Diagnostics::checkPosition(Instant now) {
    Checkers& checkers = *checkers_;
    checkers.positionCheckDue = Instant::max();
    const avr::CpuPosition position = avr::CpuPosition::of(chip_.cpu());
    checkers.volatiles.check(crystal_.cycleAt(now - CheckContext::longestRun));
    checkers.clock.checkTimers(now);
    if (const HandlerRun* handler = checkers.handlers.runningAt(position.sp)) {
        checkers.slowHandlers.check(*handler);
        if (now - crystal_.timeOf(handler->interrupted.cycle) < 3s)
            schedulePositionCheck(position.cycle);
    } else if (chip_.cpu().interruptsOn()) {
        for (avr::VectorSet left = checkers.context.enabledInterrupts; left != 0; left &= left - 1)
            checkers.registerRaces.examine(position, avr::mostUrgent(left));
    }
}

Instant Diagnostics::nextCheck() const {
    return std::min({checkers_->handlers.nextCheck(), checkers_->interrupts.nextCheck(),
                     checkers_->switches.nextCheck(), checkers_->silence.nextCheck(),
                     checkers_->crystal.nextCheck(), checkers_->registerRaces.nextCheck(),
                     checkers_->tornReads.nextCheck(), checkers_->positionCheckDue});
}

/// The checkers that find causes run first.
void Diagnostics::check(Instant now) {
    checkers_->crystal.check(now);
    checkers_->handlers.check(now);
    if (checkers_->positionCheckDue <= now)
        checkPosition(now);
    checkers_->registerRaces.check(now);
    checkers_->tornReads.check(now);
    checkers_->interrupts.check(now);
    checkers_->switches.check(now);
    checkers_->silence.check(now);
}

} // namespace serialglow
