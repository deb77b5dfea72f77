#include "core/avr/cpu/disassembly.h"

#include "core/avr/cpu/cpu.h"

#include <algorithm>
#include <bit>

namespace serialglow::avr {
namespace {

/// The capitals stand for:
///   D R  a register      P  a pointer       Q  its displacement     K  a byte    A  an address
///   I    an I/O register B  a bit's number  F  the flag's letter    S C  a branch on it, set or clear
constexpr auto spellings = std::to_array<std::pair<Op, std::string_view>>({
    // clang-format off
    {Op::Add, "add D, R"}, {Op::Adc, "adc D, R"}, {Op::Sub, "sub D, R"}, {Op::Sbc, "sbc D, R"},
    {Op::Cp, "cp D, R"}, {Op::Cpc, "cpc D, R"}, {Op::Subi, "subi D, K"}, {Op::Sbci, "sbci D, K"},
    {Op::Cpi, "cpi D, K"}, {Op::Adiw, "adiw D, K"}, {Op::Sbiw, "sbiw D, K"}, {Op::Inc, "inc D"},
    {Op::Dec, "dec D"}, {Op::And, "and D, R"}, {Op::Or, "or D, R"}, {Op::Eor, "eor D, R"},
    {Op::Andi, "andi D, K"}, {Op::Ori, "ori D, K"}, {Op::Com, "com D"}, {Op::Neg, "neg D"},
    {Op::Swap, "swap D"}, {Op::Asr, "asr D"}, {Op::Lsr, "lsr D"}, {Op::Ror, "ror D"},
    {Op::Mul, "mul D, R"}, {Op::Muls, "muls D, R"}, {Op::Mulsu, "mulsu D, R"}, {Op::Fmul, "fmul D, R"},
    {Op::Fmuls, "fmuls D, R"}, {Op::Fmulsu, "fmulsu D, R"}, {Op::Mov, "mov D, R"}, {Op::Movw, "movw D, R"},
    {Op::Ldi, "ldi D, K"}, {Op::Ld, "ld D, PQ"}, {Op::LdIncrement, "ld D, P+"}, {Op::LdDecrement, "ld D, -P"},
    {Op::St, "st PQ, D"}, {Op::StIncrement, "st P+, D"}, {Op::StDecrement, "st -P, D"}, {Op::Lds, "lds D, A"},
    {Op::Sts, "sts A, D"}, {Op::Push, "push D"}, {Op::Pop, "pop D"}, {Op::Lpm, "lpm D, Z"},
    {Op::LpmIncrement, "lpm D, Z+"}, {Op::Spm, "spm"}, {Op::In, "in D, I"}, {Op::Out, "out I, D"},
    {Op::Sbi, "sbi I, B"}, {Op::Cbi, "cbi I, B"}, {Op::Rjmp, "rjmp A"}, {Op::Jmp, "jmp A"}, {Op::Ijmp, "ijmp"},
    {Op::Rcall, "rcall A"}, {Op::Call, "call A"}, {Op::Icall, "icall"}, {Op::Ret, "ret"}, {Op::Reti, "reti"},
    {Op::Brbs, "brS A"}, {Op::Brbc, "brC A"}, {Op::Cpse, "cpse D, R"}, {Op::Sbrc, "sbrc D, B"},
    {Op::Sbrs, "sbrs D, B"}, {Op::Sbic, "sbic I, B"}, {Op::Sbis, "sbis I, B"}, {Op::Bset, "seF"},
    {Op::Bclr, "clF"}, {Op::Bst, "bst D, B"}, {Op::Bld, "bld D, B"}, {Op::Nop, "nop"}, {Op::Sleep, "sleep"},
    {Op::Wdr, "wdr"}, {Op::Exit, "rjmp A"},
    // clang-format on
});

std::string operandText(char letter, const Instruction& in) {
    const int bit = std::countr_zero(in.r);
    switch (letter) {
    case 'D':
    case 'R':
        return "r" + std::to_string(letter == 'D' ? in.d : in.r);
    case 'P':
        return {"XYZ"[(in.r - pointerX) / 2]};
    case 'Q':
        return in.k == 0 ? "" : "+" + std::to_string(in.k);
    case 'K':
        return addressText(in.k).erase(2, 2);
    case 'A':
        return addressText(in.k);
    case 'I':
        return std::string(specOf(static_cast<Io>(in.k)).name);
    case 'B':
        return std::to_string(bit);
    case 'F':
        return {"cznvshti"[bit]};
    case 'S':
        return std::array{"cs", "eq", "mi", "vs", "lt", "hs", "ts", "ie"}[bit];
    case 'C':
        return std::array{"cc", "ne", "pl", "vc", "ge", "hc", "tc", "id"}[bit];
    default:
        return {letter};
    }
}

} // namespace

std::string disassemble(const Flash& flash, unsigned wordAddress) {
    const Instruction& in = flash[wordAddress];
    const auto* spelling = std::ranges::find(spellings, in.op, &std::pair<Op, std::string_view>::first);
    if (spelling == spellings.end() || flash.isErased(wordAddress))
        return ".dw " + addressText(flash.wordAt(wordAddress));
    std::string text;
    for (const char letter : spelling->second)
        text += operandText(letter, in);
    if ((in.op == Op::Ld || in.op == Op::St) && in.k != 0)
        text.insert(2, "d");
    return text;
}

std::string addressText(unsigned address) {
    std::string text = "0x";
    for (int shift = 12; shift >= 0; shift -= 4)
        text += "0123456789abcdef"[(address >> shift) & 0xF];
    return text;
}

} // namespace serialglow::avr
