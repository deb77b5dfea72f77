#include "tests/core/avr/peripheral_fixture.h"
#include "tests/support/assembler.h"
#include "tests/support/random_code.h"

#include <sim_avr.h>

namespace serialglow::test {

/// libsimavr is a second opinion on the instructions alone. Its peripherals are no ATmega32's.
class SimavrTest : public QObject {
    Q_OBJECT

    struct Terminate {
        void operator()(avr_t* cpu) const {
            avr_terminate(cpu);
            std::free(cpu);
        }
    };
    using Simavr = std::unique_ptr<avr_t, Terminate>;

    static Simavr simavrLike(const avr::Chip& chip, Program program) {
        Simavr cpu(avr_make_mcu_by_name("atmega32"));
        avr_init(cpu.get());
        avr_loadcode(cpu.get(), program.flash.data(), program.flash.size(), 0);
        for (unsigned address = 0; address < avr::dataSize; ++address) {
            if (!avr::isIo(address))
                cpu->data[address] = chip.cpu().data[address];
        }
        return cpu;
    }

    static QString describe(unsigned pc, Cycle cycle, unsigned sreg, unsigned sp,
                            const std::uint8_t* registers) {
        return QString("pc %1 cycle %2 SREG %3 SP %4: %5")
            .arg(pc, 0, 16)
            .arg(cycle)
            .arg(bitsText(avr::lowByte(sreg)).c_str())
            .arg(sp, 0, 16)
            .arg(hexText({registers, avr::ioStart}).c_str());
    }

    static unsigned sregOf(const avr_t& cpu) {
        unsigned sreg = 0;
        for (int bit = 0; bit < 8; ++bit)
            sreg |= avr::onlyIf(cpu.sreg[bit] != 0, 1U << bit);
        return sreg;
    }

    /// Whether the instruction stays within RAM, flash and what the manual defines. Both sides run it only
    /// then.
    static bool isComparable(const avr::Instruction& in, const avr::Cpu& cpu) {
        using enum avr::Op;
        const bool movesPointer =
            in.op == LdIncrement || in.op == LdDecrement || in.op == StIncrement || in.op == StDecrement;
        if (movesPointer && in.d / 2 == in.r / 2)
            return false;
        if (movesPointer || in.op == Ld || in.op == St)
            return avr::isRam(cpu.pair(in.r) - 1U) && avr::isRam(cpu.pair(in.r) + in.k);
        if (in.op == Lpm || in.op == LpmIncrement)
            return cpu.pair(30) < Program::flashSize && (in.op == Lpm || in.d < 30);
        if (in.op == Ret || in.op == Reti)
            return avr::isRam(cpu.sp + 2U) && cpu.data[cpu.sp + 1] < avr::highByte(avr::flashWords);
        if (in.op == Ijmp || in.op == Icall)
            return cpu.pair(30) < avr::flashWords;
        if (in.op == Lds || in.op == Sts)
            return avr::isRam(in.k) || in.k < avr::ioStart;
        if (in.op == In || in.op == Out || in.op == Sbi || in.op == Cbi || in.op == Sbic || in.op == Sbis)
            return in.k == RandomCode::plainRegister || in.k >= static_cast<unsigned>(avr::io("SPL"));
        return in.op != Sleep && in.op != Spm && in.op != WrapPc && in.op != Invalid && in.op != Exit &&
               ((in.op != Jmp && in.op != Call) || in.k < avr::flashWords);
    }

    /// simavr 1.6 takes an ADIW or SBIW whose constant ends in C to F for a JMP or CALL, and skips two words.
    static bool skipsTooFar(const avr::Instruction& in, const avr::Instruction& next) {
        return in.op >= avr::Op::Cpse && in.op <= avr::Op::Sbis &&
               (next.op == avr::Op::Adiw || next.op == avr::Op::Sbiw) && avr::hasAll(next.k, 0x0C);
    }

private Q_SLOTS:
    void randomInstructionsAgree() {
        std::array<int, static_cast<std::size_t>(avr::Op::Exit)> counts{};
        for (unsigned seed = 1; seed <= 150; ++seed) {
            const Program program = RandomCode(seed).cpuOnly();
            const avr::Flash flash(program.flash);
            avr::Chip chip = chipWith(program);
            chip.fillWithNoise(seed);
            const Simavr other = simavrLike(chip, program);
            const avr::Cpu& cpu = chip.cpu();
            for (int count = 0; count < 1500 && isComparable(flash[cpu.pc], cpu); ++count) {
                const std::uint16_t address = cpu.pc;
                if (skipsTooFar(flash[address], flash[address + 1]))
                    break;
                ++counts.at(static_cast<std::size_t>(flash[address].op));
                chip.step();
                avr_run(other.get());
                if (!cpu.stackWasSet)
                    continue; // simavr's stack pointer starts at the end of RAM.
                if (!avr::isRam(cpu.sp - 2U) || !avr::isRam(cpu.sp + 2U) || cpu.pc >= avr::flashWords - 3)
                    break;
                const unsigned sp = avr::wordOf(other->data[R_SPH], other->data[R_SPL]);
                if (other->pc == 2U * cpu.pc && other->cycle == cpu.cycle && sregOf(*other) == cpu.sreg &&
                    sp == cpu.sp && std::equal(other->data, other->data + avr::ioStart, cpu.data.begin()))
                    continue;
                qInfo("seed %u, after the instruction at word %x", seed, address);
                QCOMPARE(describe(cpu.pc, cpu.cycle, cpu.sreg, cpu.sp, cpu.data.data()),
                         describe(other->pc / 2, other->cycle, sregOf(*other), sp, other->data));
            }
            QVERIFY(std::equal(other->data + avr::ramStart, other->data + avr::dataSize,
                               cpu.data.begin() + avr::ramStart));
        }
        for (std::size_t op = 0; op < counts.size(); ++op) {
            const bool leftOut = op == static_cast<std::size_t>(avr::Op::Sleep) ||
                                 op == static_cast<std::size_t>(avr::Op::Spm);
            QVERIFY2(leftOut || counts[op] >= 100,
                     qPrintable(QString("operation %1 ran %2 times").arg(op).arg(counts[op])));
        }
        qInfo("%d instructions", std::accumulate(counts.begin(), counts.end(), 0));
    }
};

const bool simavrRegistered = registerSuite<SimavrTest>("simavr_test");

} // namespace serialglow::test

#include "simavr_test.moc"
