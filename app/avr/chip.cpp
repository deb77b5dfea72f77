#include "app/avr/chip.h"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <string_view>

namespace serialglow::avr {
namespace {

/// simavr's logger has no argument of ours.
Chip* theChip = nullptr;

/// Instructions that simavr may run in one go when no timer is due. Its default is 1.
constexpr Cycle longestBurst = 1000;

avr_t& makeCpu(const Boot& boot) {
    avr_t* cpu = avr_make_mcu_by_name("atmega32");
    if (cpu == nullptr || avr_init(cpu) != 0)
        throw std::runtime_error("this simavr has no ATmega32");
    cpu->frequency = boot.cpuHz;
    cpu->vcc = cpu->avcc = cpu->aref = 5000;
    cpu->sleep = [](avr_t*, avr_cycle_count_t) {}; // The default one sleeps in wall-clock time.

    // simavr reports an access beyond RAM or flash but then makes it, so every 16-bit address gets room.
    const auto enlarged = [](std::uint8_t* memory, std::size_t size, std::uint8_t fill) {
        constexpr std::size_t everyAddress = 0x10000 + 8;
        auto* larger = static_cast<std::uint8_t*>(std::realloc(memory, everyAddress));
        if (larger == nullptr)
            throw std::bad_alloc();
        std::fill(larger + size, larger + everyAddress, fill);
        return larger;
    };
    cpu->data = enlarged(cpu->data, cpu->ramend + 1U, 0);
    cpu->flash = enlarged(cpu->flash, Program::flashSize, 0xFF);
    std::ranges::copy(boot.program.flash, cpu->flash);
    cpu->codeend = cpu->flashend;
    auto eeprom = boot.program.eeprom;
    avr_eeprom_desc_t content{eeprom.data(), 0, Program::eepromSize};
    avr_ioctl(cpu, AVR_IOCTL_EEPROM_SET, &content);
    return *cpu;
}

unsigned instructionAt(const avr_t& cpu, avr_flashaddr_t address) {
    return address < cpu.flashend ? cpu.flash[address] + 256U * cpu.flash[address + 1] : 0;
}

/// Never leaves the list of timers: with none due, a sleeping CPU would jump far past the stop.
avr_cycle_count_t holdAtStop(avr_t* cpu, avr_cycle_count_t /*when*/, void* /*self*/) {
    return cpu->cycle + 1;
}

} // namespace

Chip::Chip(const Boot& boot)
    : cpu_((avr_global_logger_set(onLog), makeCpu(boot))),
      usart_(
          cpu_, [this](const SentByte& byte) { onByteStarted(byte); },
          [this] { stopAt(std::min(stop_, cpu_.cycle)); }),
      pins_(cpu_) {
    theChip = this;
    cpu_.run_cycle_limit = longestBurst;
    onWrite<&Chip::writeStatusRegister>(cpu_, R_SREG, *this);
    resetHook_.chip = this;
    resetHook_.module.kind = "board";
    resetHook_.module.reset = [](avr_io_t* module) {
        Chip& chip = *reinterpret_cast<ResetHook*>(module)->chip;
        chip.cpu_.run_cycle_limit = longestBurst;
        chip.usart_.reset();
        chip.stopAt(chip.stop_);
    };
    avr_register_io(&cpu_, &resetHook_.module);
}

Response Chip::run(const Request& request) {
    response_.sentCount = 0;
    afterSending_ = request.afterSending;
    pins_.drive(request.pins);
    if (request.receives)
        usart_.receive(request.received);
    stopAt(request.runUntil);
    execute();
    // The USART finishes its bytes even when the CPU has halted.
    while (cpu_.cycle < stop_) {
        const Cycle untilNextTimer = avr_cycle_timer_process(&cpu_);
        cpu_.cycle += std::max<Cycle>(untilNextTimer, 1);
    }
    response_.cycle = cpu_.cycle;
    response_.setup = usart_.setup();
    response_.wroteWhileOff = usart_.wroteWhileOff();
    response_.leds = pins_.leds();
    return response_;
}

void Chip::execute() {
    while (cpu_.cycle < stop_ && response_.halt.reason == Halt::Reason::None) {
        const avr_flashaddr_t before = cpu_.pc;
        const int state = avr_run(&cpu_);
        if (state == cpu_Done)
            halt(Halt::Reason::SleepsForEver, cpu_.pc - 2);
        else if (state != cpu_Running && state != cpu_Sleeping)
            halt(Halt::Reason::BadInstruction, before);
        else if (cpu_.pc == before && hasExited())
            halt(Halt::Reason::Exited, cpu_.pc);
    }
}

/// SREG lies just below RAM, so a stack that overflows hits it first. Stopping here keeps the stack from
/// running on through the USART's registers, which would hide the cause behind its effects.
void Chip::writeStatusRegister(std::uint8_t value) {
    cpu_.data[R_SREG] = value;
    if (cpu_.data[R_SPH] == 0 && cpu_.data[R_SPL] <= R_SREG + 1)
        halt(Halt::Reason::StackOverflow, cpu_.pc);
}

/// avr-libc ends a program with CLI and a jump to itself. A plain endless loop may be meant.
bool Chip::hasExited() const {
    constexpr unsigned jumpToSelf = 0xCFFF;
    constexpr unsigned cli = 0x94F8;
    constexpr int wdtcr = 0x41;
    constexpr int watchdogEnabled = 0x08;
    return instructionAt(cpu_, cpu_.pc) == jumpToSelf && instructionAt(cpu_, cpu_.pc - 2) == cli &&
           (cpu_.data[wdtcr] & watchdogEnabled) == 0;
}

/// Only here is the address of the guilty instruction still known.
void Chip::onLog(avr_t* cpu, int level, const char* format, va_list /*arguments*/) {
    if (theChip == nullptr || cpu == nullptr || level != LOG_ERROR)
        return;
    const auto says = [&](std::string_view words) {
        return std::string_view(format).find(words) != std::string_view::npos;
    };
    const unsigned instruction = instructionAt(*cpu, cpu->pc);
    const bool pops = (instruction & 0xFFEF) == 0x9508 || (instruction & 0xFE0F) == 0x900F; // RET, RETI, POP
    if (says("Invalid read") || says("Invalid write")) {
        theChip->halt(pops ? Halt::Reason::StackUnderflow : Halt::Reason::BadAddress, cpu->pc);
    } else if (says("Invalid Opcode")) {
        theChip->halt(Halt::Reason::BadInstruction, cpu->pc);
    } else if (cpu->state == cpu_Stopped || cpu->state == cpu_Crashed || cpu->pc >= cpu->flashend) {
        theChip->halt(cpu->pc >= cpu->flashend ? Halt::Reason::RanOffTheEnd : Halt::Reason::BadAddress,
                      cpu->pc);
    }
}

void Chip::halt(Halt::Reason reason, std::uint32_t address) {
    if (response_.halt.reason == Halt::Reason::None)
        response_.halt = {reason, address, cpu_.cycle};
    cpu_.state = cpu_Crashed;
}

void Chip::onByteStarted(const SentByte& byte) {
    response_.sent.at(response_.sentCount++) = byte;
    const bool nearlyFull = response_.sentCount + 2U >= response_.sent.size();
    stopAt(std::min(stop_, nearlyFull ? cpu_.cycle : byte.start + afterSending_));
}

void Chip::stopAt(Cycle cycle) {
    stop_ = cycle;
    avr_cycle_timer_register(&cpu_, std::max(cycle, cpu_.cycle + 1) - cpu_.cycle, holdAtStop, this);
}

} // namespace serialglow::avr
