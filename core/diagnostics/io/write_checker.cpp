#include "core/diagnostics/io/write_checker.h"

#include "core/diagnostics/io/bit_number.h"

namespace serialglow {

using avr::io;

void WriteChecker::onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value) {
    if (!context_.writes.instructions[now.pc])
        checkBitNames(now, address, value, context_);
    const avr::Usart& usart = context_.units.usart;
    if (address == io("UDR") && usart.drivesTxd() && !usart.transmitter().bufferIsEmpty()) {
        context_.report({warnings::udrOverrun, context_.instructionToReport(now)}, now.cycle, [&] {
            return "UDR is written while UDRE is clear, so the byte " + hexText(value) +
                   " is lost. The USART holds only one byte besides the one that it "
                   "is sending. Wait before each write: " +
                   context_.symbolizer.inLanguage("\"sbis UCSRA, UDRE\" and an RJMP back to it.",
                                                  "while (!(UCSRA & (1 << UDRE)));");
        });
    } else if (specOf(address).unit == avr::Unit::Ports && avr::IoPorts::isPinRegister(address)) {
        context_.report({warnings::readOnly, context_.instructionToReport(now)}, now.cycle, [&] {
            const std::string name(specOf(address).name);
            if (context_.flash[now.pc].op == avr::Op::Sts &&
                !context_.symbolizer.namesRegister(now.pc, static_cast<unsigned>(address)))
                return "This STS does nothing, because its data address is that of a PINx register, which "
                       "can only be read. If it means " +
                       std::string(avr::registers[dataAddressOf(address)].name) +
                       ", which has that I/O address, use OUT.";
            return "This write to " + name + " does nothing. On the ATmega32 " + name +
                   " can only be read; only newer AVRs toggle a pin this way. Write to PORT" + name.back() +
                   ".";
        });
    } else if (address >= io("ICR1L") && address <= io("TCNT1H")) {
        onWordByte(now, address, value);
    }
}

void WriteChecker::onWordByte(avr::CpuPosition now, avr::Io address, std::uint8_t value) {
    constexpr int farthestApart = 64;
    const unsigned offset = static_cast<unsigned>(address) - static_cast<unsigned>(io("ICR1L"));
    Word& word = words_[offset / 2];
    if (offset % 2 == 0) {
        word.loneLowWrite = std::exchange(word.hasHighByte, false) ? std::nullopt : std::optional(now.pc);
        word.value = avr::wordOf(context_.units.timer1.peek(io("TCNT1H")), value); // That reads TEMP.
        return;
    }
    // A low byte alone is in order where TEMP is known, and so is a high byte that begins the next write.
    const auto low = static_cast<avr::Io>(static_cast<unsigned>(address) - 1);
    const std::optional<std::uint16_t> lowWrite = std::exchange(word.loneLowWrite, std::nullopt);
    word.hasHighByte =
        !lowWrite || *lowWrite > now.pc || now.pc - *lowWrite > farthestApart || lowByteFollows(now.pc, low);
    if (!lowWrite || word.hasHighByte || avr::highByte(word.value) == value)
        return;
    context_.report({warnings::writeOrder, lowWrite}, now.cycle, [&] {
        const std::string name(specOf(low).name.substr(0, specOf(low).name.size() - 1));
        return name + " gets " + std::to_string(word.value) + ", not " +
               std::to_string(avr::wordOf(value, avr::lowByte(word.value))) + ", because " + name +
               "L is written before " + name +
               "H. The high byte waits in a temporary register, and the write to the low byte stores both. "
               "Write " +
               context_.symbolizer.inLanguage(name + "H first.", "to " + name + " as a whole.");
    });
}

/// Without another write to the high byte close behind, as there would be in a second wrong pair.
bool WriteChecker::lowByteFollows(std::uint16_t instruction, avr::Io low) const {
    constexpr unsigned near = 4;
    const auto writes = [&](unsigned at, unsigned address) {
        const avr::Instruction& in = context_.flash[at % avr::flashWords];
        return (in.op == avr::Op::Out && in.k == address) ||
               (in.op == avr::Op::Sts && in.k == avr::ioStart + address);
    };
    bool follows = false;
    for (unsigned at = instruction + 1U;
         at <= instruction + 2 * near && continues(context_.flash[at % avr::flashWords]); ++at) {
        if (follows && writes(at, static_cast<unsigned>(low) + 1))
            return false;
        follows = follows || writes(at, static_cast<unsigned>(low));
    }
    return follows;
}

} // namespace serialglow
