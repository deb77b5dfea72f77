#pragma once

#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/instruction.h"
#include "core/firmware/program.h"

#include <map>
#include <random>

namespace serialglow::test {

/// Seeded programs. The opcodes here are typed from the instruction set manual, apart from the decoder's.
class RandomCode {
public:
    /// TWBR, which only holds what is written to it.
    static constexpr unsigned plainRegister = 0;

    explicit RandomCode(unsigned seed) : random_(seed) {}

    Program noise() {
        for (std::uint8_t& byte : program_.flash)
            byte = avr::lowByte(below(256));
        return program_;
    }

    /// All the CPU's instructions in about equal shares, with pointers that mostly lead somewhere.
    Program cpuOnly() {
        setStack(0x500);
        while (here_ < 2500)
            anyInstruction();
        return program_;
    }

    /// Noise that does not crash at once: valid instructions, with many accesses to the peripherals.
    Program busyNoise() {
        vectors();
        while (here_ < 1500)
            below(3) == 0 ? writeAnyRegister() : anyInstruction();
        jump(0);
        return program_;
    }

    /// Sets peripherals going, and then goes round waits of all kinds, with look-alikes that are none.
    Program waits() {
        vectors();
        for (unsigned count = 3 + below(12); count > 0; --count)
            writeAnyRegister();
        if (below(4) != 0)
            word(sei);
        const unsigned start = here_;
        for (unsigned count = 1 + below(5); count > 0; --count) {
            if (below(3) == 0)
                writeAnyRegister();
            loop(2);
        }
        jump(start);
        return program_;
    }

private:
    static constexpr unsigned sei = 0x9478, cli = 0x94F8, ret = 0x9508, reti = 0x9518, wdr = 0x95A8,
                              sleep = 0x9588;
    static constexpr unsigned cpc = 0x0400, sbc = 0x0800, add = 0x0C00, cp = 0x1400, sub = 0x1800,
                              adc = 0x1C00, andRegisters = 0x2000, orRegisters = 0x2800, mov = 0x2C00;
    static constexpr unsigned cpi = 0x3000, sbci = 0x4000, subi = 0x5000, andi = 0x7000, ldi = 0xE000;
    static constexpr unsigned lds = 0x9000, sts = 0x9200, pop = 0x900F, push = 0x920F, inc = 0x9403,
                              dec = 0x940A;
    static constexpr unsigned input = 0xB000, output = 0xB800, adiw = 0x9600, sbiw = 0x9700;
    static constexpr unsigned flagAddress = 0x100, subroutine = 0x2A;

    unsigned below(unsigned limit) { return random_() % limit; }
    unsigned oneOf(std::initializer_list<unsigned> choices) { return choices.begin()[below(choices.size())]; }

    void word(unsigned value) {
        program_.flash.at(2 * here_) = avr::lowByte(value);
        program_.flash.at(2 * here_++ + 1) = avr::highByte(value);
    }
    void single(unsigned opcode, unsigned d) { word(opcode | d << 4); }
    void twoRegisters(unsigned opcode, unsigned d, unsigned r) {
        single(opcode | (r & 16) << 5 | (r & 15), d);
    }
    void immediate(unsigned opcode, unsigned d, unsigned k) {
        single(opcode | (k & 0xF0) << 4 | (k & 15), d - 16);
    }
    void port(unsigned opcode, unsigned d, unsigned address) {
        single(opcode | (address & 0x30) << 5 | (address & 15), d);
    }
    void direct(unsigned opcode, unsigned d, unsigned address) {
        single(opcode, d);
        word(address);
    }
    void jump(unsigned target, unsigned opcode = 0xC000) { word(opcode | ((target - here_ - 1) & 0xFFF)); }
    void branch(unsigned target, unsigned flag, bool ifSet) {
        if (here_ + 1 - target <= 64 && below(4) != 0) {
            word((ifSet ? 0xF000 : 0xF400) | ((target - here_ - 1) & 0x7F) << 3 | flag);
        } else {
            word((ifSet ? 0xF400 : 0xF000) | 1 << 3 | flag);
            jump(target);
        }
    }
    void loadPair(unsigned low, unsigned value) {
        immediate(ldi, low, avr::lowByte(value));
        immediate(ldi, low + 1, avr::highByte(value));
    }
    void put(avr::Io address, unsigned value) {
        immediate(ldi, 16, value);
        port(output, 16, static_cast<unsigned>(address));
    }
    void setStack(unsigned address) {
        put(avr::io("SPL"), avr::lowByte(address));
        put(avr::io("SPH"), avr::highByte(address));
    }

    /// One handler for all, which counts in RAM. It switches off a few interrupts, as some never stop asking.
    void vectors() {
        constexpr unsigned handler = subroutine + 4, start = 0x50;
        jump(start);
        while (here_ < subroutine)
            jump(handler);
        single(push, 17);
        port(input, 17, static_cast<unsigned>(avr::io("PINA")));
        single(pop, 17);
        word(ret);
        single(push, 16);
        port(input, 16, static_cast<unsigned>(avr::io("SREG")));
        single(push, 16);
        direct(lds, 16, flagAddress);
        single(inc, 16);
        direct(sts, 16, flagAddress);
        put(avr::io("UCSRB"), avr::bits("RXEN TXEN"));
        for (const avr::Io address : {avr::io("EECR"), avr::io("SPMCR"), avr::io("TWCR")})
            put(address, 0);
        single(pop, 16);
        port(output, 16, static_cast<unsigned>(avr::io("SREG")));
        single(pop, 16);
        word(reti);
        here_ = start;
        setStack(0x700);
    }

    unsigned anyRegisterAddress() {
        using avr::io;
        constexpr std::array usual{io("TCCR0"), io("TCCR1A"), io("TCCR1B"), io("TCCR2"), io("TIMSK"),
                                   io("TIFR"),  io("OCR0"),   io("OCR1AL"), io("DDRB"),  io("DDRD"),
                                   io("PINB"),  io("PIND"),   io("UDR"),    io("UCSRA"), io("UCSRB"),
                                   io("ACSR"),  io("PORTB")};
        return below(2) == 0 ? static_cast<unsigned>(usual[below(usual.size())])
                             : below(static_cast<unsigned>(io("SPL")));
    }

    void writeAnyRegister() {
        const auto address = static_cast<avr::Io>(anyRegisterAddress());
        const unsigned mask = address == avr::io("WDTCR") ? 0x18 : oneOf({0xFF, 0xFF, 0xFB, 0x0F});
        put(address, below(256) & mask);
    }

    void anyInstruction() {
        // Each operation with all the words that encode it.
        static const auto encodings = [] {
            std::map<avr::Op, std::vector<std::uint16_t>> all;
            for (unsigned value = 0; value <= 0xFFFF; ++value)
                all[avr::decode(value, 0, 0).op].push_back(value);
            for (const avr::Op op : {avr::Op::Invalid, avr::Op::Sleep, avr::Op::Spm})
                all.erase(op);
            std::erase(all[avr::Op::Nop], 0x9598); // BREAK stops simavr.
            return std::vector(all.begin(), all.end());
        }();
        const auto& [op, words] = encodings[below(encodings.size())];
        if (below(3) == 0) // The values at which flags change.
            immediate(ldi, 16 + below(16), oneOf({0, 1, 0x0F, 0x10, 0x7F, 0x80, 0xFF}));
        withOperands(op, words[below(words.size())]);
    }

    void withOperands(avr::Op op, unsigned value) {
        using enum avr::Op;
        const avr::Instruction in = avr::decode(value, 0, 0);
        if (op >= Ld && op <= StDecrement) {
            loadPair(in.r, 0x70 + below(0x700));
            word(in.d / 2 == in.r / 2 ? value & ~0x100U : value);
        } else if (op == Lpm || op == LpmIncrement) {
            loadPair(30, below(Program::flashSize));
            word(in.d >= 30 ? value & ~0x100U : value);
        } else if (op == Lds || op == Sts) {
            word(value);
            word(below(4) == 0 ? below(avr::ioStart) : avr::ramStart + below(0x800));
        } else if (op == In || op == Out) {
            port(op == In ? input : output, in.d, oneOf({plainRegister, 0x3F, op == In ? 0x3DU : 0x3FU}));
        } else if (op == Sbi || op == Cbi || op == Sbic || op == Sbis) {
            word(value & 0xFF07);
        } else if (op >= Rjmp && op <= Brbc) {
            transferControl(op, value);
        } else {
            word(value);
        }
    }

    /// Always to just behind a word that is jumped over.
    void transferControl(avr::Op op, unsigned value) {
        using enum avr::Op;
        word(0); // For a skip to take, in place of a part of what follows.
        if (op == Ret || op == Reti) {
            loadPair(16, here_ + 6);
            single(push, 16);
            single(push, 17);
            word(value);
        } else if (op == Ijmp || op == Icall) {
            loadPair(30, here_ + 4);
            word(value);
        } else if (op == Jmp || op == Call) {
            word(value & 0xFE0E);
            word(here_ + 2);
        } else {
            word(op == Rjmp || op == Rcall ? (value & 0xF000) | 1 : (value & 0xFC07) | 1 << 3);
        }
        single(inc, below(32));
    }

    void filler(int depth, unsigned counter) {
        switch (below(28)) {
        case 0:
            return word(oneOf({0, 0xC000, wdr, sei, cli}));
        case 1:
            word(cli);
            direct(lds, 17, flagAddress);
            return word(sei);
        case 2:
            return port(input, 17, anyRegisterAddress());
        case 3:
            return writeAnyRegister();
        case 4:
            return jump(subroutine, 0xD000);
        case 5: // Uses of the counter and of its flags, which a skip must not miss.
            return twoRegisters(oneOf({mov, add, adc, sbc, cp, cpc, orRegisters}), oneOf({2, 17, counter}),
                                oneOf({2, 1, counter, counter + 1}));
        case 6:
            return direct(sts, counter, oneOf({0x200, 0x38}));
        case 7:
            word(oneOf({0xF000, 0xF400}) | 1 << 3 | below(7));
            return single(oneOf({inc, 0x9402}), oneOf({3, 17}));
        case 8:
            return single(inc, 3);
        case 9:
            return word(oneOf({wdr, sleep}));
        case 10:
        case 11:
        case 12:
            return depth > 0 ? loop(depth - 1) : word(0);
        default:
            return;
        }
    }

    void loop(int depth) {
        const unsigned counter = depth == 2 ? 24 : (depth == 1 ? 28 : 18);
        const unsigned kind = below(depth == 2 ? 10 : 7);
        if (kind < 7) {
            countedLoop(depth, counter, kind);
            return;
        }
        const unsigned start = here_;
        filler(depth, counter);
        filler(depth, counter);
        if (kind == 7) {
            word(oneOf({0x9900, 0x9B00}) | oneOf({0x10, 0x16, 0x19, 0x0B, 0x08, below(32)}) << 3 | below(8));
            jump(start);
            return;
        }
        kind == 8 ? direct(lds, 17, flagAddress) : port(input, 17, anyRegisterAddress());
        immediate(andi, 17, oneOf({1U << below(8), below(256)}));
        branch(start, 1, below(2) == 0);
    }

    /// Of one, two or three bytes, up or down, in registers or in RAM, with any way to test it.
    void countedLoop(int depth, unsigned counter, unsigned kind) {
        const unsigned width = depth == 2 ? 1 + below(3) : 1 + below(4) / 3;
        const unsigned address = 0x110 + 4 * depth;
        const bool inRam = kind == 6;
        const auto eachByte = [&](auto work) {
            for (unsigned byte = 0; byte < width; ++byte)
                work(counter + byte, byte);
        };
        eachByte([&](unsigned d, unsigned byte) {
            immediate(ldi, d, byte == 0 ? below(256) : oneOf({0, 0, 1, 3, 0x7F, 0x80, 0xFF}));
        });
        eachByte([&](unsigned d, unsigned byte) { inRam ? direct(sts, d, address + byte) : void(); });
        const unsigned start = here_;
        filler(depth, counter);
        eachByte([&](unsigned d, unsigned byte) { inRam ? direct(lds, d, address + byte) : void(); });
        const unsigned step = kind < 3 ? 1 : oneOf({1, 1, 2, 7, 0xFFFFFF, 0xFFFFFD});
        if (width == 1 && below(2) == 0)
            single(oneOf({inc, dec}), counter);
        else if (width == 2 && counter >= 24 && below(2) == 0)
            word(oneOf({adiw, sbiw}) | (counter - 24) << 3 | (step & 15));
        else if (kind == 3)
            eachByte([&](unsigned d, unsigned byte) {
                twoRegisters(byte == 0 ? oneOf({add, sub}) : oneOf({adc, adc, sbc}), d, byte == 0 ? 16 : 1);
            });
        else
            eachByte([&](unsigned d, unsigned byte) {
                immediate(byte == 0 ? subi : sbci, d, avr::lowByte(step >> 8 * byte));
            });
        eachByte([&](unsigned d, unsigned byte) { inRam ? direct(sts, d, address + byte) : void(); });
        if (kind > 1)
            filler(depth, counter);
        const unsigned test = kind < 2 ? 0 : below(6);
        if (test == 1)
            eachByte([&](unsigned d, unsigned byte) {
                byte == 0 ? immediate(cpi, d, below(256)) : twoRegisters(cpc, d, 1);
            });
        else if (test == 2)
            eachByte([&](unsigned d, unsigned byte) {
                twoRegisters(byte == 0 ? cp : cpc, byte == 0 ? 16 : 1, d);
            });
        else if (test == 3)
            eachByte([&](unsigned d, unsigned byte) { twoRegisters(byte == 0 ? mov : orRegisters, 17, d); });
        else if (test == 4)
            twoRegisters(andRegisters, counter, counter);
        kind < 2 || below(2) == 0 ? branch(start, 1, false) : branch(start, below(6), below(2) == 0);
    }

    std::mt19937 random_;
    Program program_;
    unsigned here_ = 0;
};

} // namespace serialglow::test
