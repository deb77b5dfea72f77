#include "core/diagnostics/memory/data_address_checker.h"

#include "core/base/text.h"

namespace serialglow {
namespace {

using avr::Op;

/// The I/O address of the register that the line names, if the instruction misses it by 0x20.
std::optional<unsigned> missedRegister(const CheckContext& context, std::uint16_t at) {
    const avr::Instruction& in = context.flash[at];
    const bool isDirect = avr::isAmong(in, {Op::Lds, Op::Sts});
    if (in.k >= avr::registers.size() || !(isDirect || avr::isAmong(in, {Op::In, Op::Out})))
        return std::nullopt;
    const unsigned meant = isDirect ? in.k : in.k - avr::ioStart;
    const unsigned reached = isDirect ? in.k - avr::ioStart : in.k;
    // C makes IN and OUT itself. One of its lines may well use SREG or SP without naming them.
    const bool isMissed = (isDirect || !context.symbolizer.isC()) &&
                          context.symbolizer.namesRegister(at, meant) &&
                          !context.symbolizer.namesRegister(at, reached);
    return isMissed ? std::optional(meant) : std::nullopt;
}

std::string nameOnLine(const CheckContext& context, std::uint16_t at, unsigned ioAddress) {
    const std::string name(avr::registers[ioAddress].name);
    return name == "UCSRC" && mentions(context.symbolizer.wordsAt(at), "UBRRH") ? "UBRRH" : name;
}

/// Whether the library was given a stream that is null. The standard streams are null until they are set.
bool lacksStream(avr::CpuPosition now, const CheckContext& context) {
    constexpr std::array names{"vfprintf", "vfscanf", "fputc",  "fgetc",    "puts",
                               "puts_P",   "fputs",   "printf", "printf_P", "scanf"};
    return std::ranges::count(names, context.symbolizer.labelAround(now.pc)) > 0;
}

} // namespace

void markWrongIoAddresses(CheckContext& context) {
    for (const std::uint16_t at : context.code.instructions) {
        if (missedRegister(context, at))
            context.marked.push_back(at);
    }
}

void checkIoAddress(avr::CpuPosition now, CheckContext& context) {
    const std::optional<unsigned> meant = missedRegister(context, now.pc);
    if (!meant)
        return;
    context.report({warnings::ioAddress.warning, now.pc}, now.cycle, [&] {
        const Op op = context.flash[now.pc].op;
        const std::string name = nameOnLine(context, now.pc, *meant);
        const std::string start = "This line does not reach " + name + ". ";
        const std::string addresses = name + " has the I/O address 0x" + hexText(avr::lowByte(*meant)) +
                                      ", for IN and OUT, and the data address 0x" +
                                      hexText(avr::lowByte(*meant + avr::ioStart)) +
                                      ", for LDS, STS and pointers. ";
        if (op == Op::In || op == Op::Out)
            return start + addresses +
                   "Give it the I/O address: leave out the 0x20, or in a .S file write _SFR_IO_ADDR(" + name +
                   ").";
        return start + addresses +
               context.symbolizer.inLanguage(op == Op::Sts ? "Use OUT here, and not STS."
                                                           : "Use IN here, and not LDS.",
                                             "Define it with the data address, or include <avr/io.h>.");
    });
}

void checkRegisterFileAccess(avr::CpuPosition now, unsigned address, CheckContext& context) {
    const avr::Instruction& in = context.flash[now.pc];
    const Symbolizer& symbolizer = context.symbolizer;
    if (missedRegister(context, now.pc) || (!symbolizer.isC() && avr::usesPointer(in)))
        return;
    const bool writes = memoryUseOf(in, context.chip.cpu()).writes;
    const std::string access =
        std::string(writes ? "writes" : "reads") + " data address " + avr::addressText(address);
    const std::uint16_t place = context.instructionToReport(now);
    // The registers that beginners define for themselves start at UBRRL.
    const unsigned base = avr::usesPointer(in) ? address - in.k : address;
    if (symbolizer.isC() && base < static_cast<unsigned>(avr::io("UBRRL"))) {
        // Without lines, each instruction of a library function would be listed.
        const std::optional<unsigned> subject = symbolizer.lineAt(place) ? std::nullopt : std::optional(0U);
        return context.report({warnings::nullPointer, place, subject}, now.cycle, [&] {
            return "This line " + access + " through a null pointer. " +
                   (lacksStream(now, context)
                        ? "On an AVR, stdout and stdin are null until the program sets them: call fdevopen "
                          "with a function that sends one character, or use sprintf and send its text."
                        : "On an AVR that is the register r" + std::to_string(address) +
                              ". Give the pointer an address before using it.");
        });
    }
    context.report({warnings::ioAddress.given(symbolizer.isC()), place}, now.cycle, [&] {
        return "This line " + access + ", which is the CPU's register r" + std::to_string(address) +
               ". If it means " + std::string(avr::registers[address].name) +
               ", which has that I/O address, " +
               symbolizer.inLanguage("use IN or OUT.", "add 0x20 to the address.");
    });
}

} // namespace serialglow
