#include "core/diagnostics/wrong_chip_checker.h"

#include "core/diagnostics/vectors.h"

namespace serialglow {
namespace {

constexpr unsigned ramEndOfAtmega16 = 0x45F;

bool isAtmega16(const std::string& chip) {
    return chip == "atmega16" || chip == "atmega16a";
}

bool isNearRelative(const std::string& chip) {
    constexpr std::array others{"atmega8", "atmega8a", "atmega8535", "atmega163", "atmega323"};
    return isAtmega16(chip) || std::ranges::count(others, chip) > 0;
}

/// In words, after the table "Reset and Interrupt Vectors" of its own datasheet.
std::uint16_t addressOnAtmega16(avr::Vector vector) {
    constexpr std::array<int, avr::vectorCount> numbers{0, 1,  2,  18, 3,  4,  5,  6,  7,  8, 19,
                                                        9, 10, 11, 12, 13, 14, 15, 16, 17, 20};
    return 2 * numbers[static_cast<std::size_t>(vector)];
}

std::string chipsWithRamEnd(unsigned ramEnd) {
    const std::map<unsigned, const char*> chips{
        {0x2FF, "ATmega48"},   {0x4FF, "ATmega88, 168 or 164"},  {0x8FF, "ATmega324 or 328"},
        {0xAFF, "ATmega32U4"}, {0x10FF, "ATmega64, 128 or 644"}, {0x21FF, "ATmega1280 or 2560"},
        {0x40FF, "ATmega1284"}};
    const auto found = chips.find(ramEnd);
    return found == chips.end() ? "" : found->second;
}

std::string stackText(unsigned ramEnd) {
    const std::string chips = chipsWithRamEnd(ramEnd);
    return "It puts its stack at " + avr::addressText(ramEnd) +
           (chips.empty() ? "" : ", as for an " + chips) + ", and the ATmega32's RAM ends at 0x085f.";
}

} // namespace

WrongChipChecker::WrongChipChecker(CheckContext& context)
    : context_(context),
      chip_(isAtmega32(context.symbolizer.debug().chip) ? "" : context.symbolizer.debug().chip),
      startUp_(StartUpCode::of(context.flash)) {
    constexpr unsigned vectorsOfAtmega8 = 19;
    const bool hasOtherRam = startUp_ && !chipsWithRamEnd(startUp_->ramEnd).empty();
    // Data in flash comes right behind the vectors, and may look like one more.
    const bool hasOtherVectors = startUp_ && startUp_->ramEnd != avr::dataSize - 1U &&
                                 startUp_->vectors != avr::vectorCount &&
                                 startUp_->vectors != vectorsOfAtmega8;
    if (!chip_.empty() && !isNearRelative(chip_))
        report(std::nullopt, context.startedAt,
               "That chip has its registers and its vectors at other addresses.");
    else if (hasOtherVectors && context.symbolizer.debug().chip.empty())
        report(std::nullopt, context.startedAt,
               "It has " + std::to_string(startUp_->vectors) + " vectors, and the ATmega32 has 21." +
                   (hasOtherRam ? " " + stackText(startUp_->ramEnd) : ""));
    else if (const std::optional<std::uint16_t> write = newerUsartWrite())
        report(write, context.startedAt,
               "It sends through UDR0 at 0x00c6, as on an ATmega324 or 328. On the ATmega32 that address is "
               "plain RAM.");
}

/// One that waits for UDRE0, writes UCSR0B and UDR0, and never touches this chip's USART.
std::optional<std::uint16_t> WrongChipChecker::newerUsartWrite() const {
    constexpr std::uint16_t status = 0xC0, control = 0xC1, data = 0xC6;
    const avr::Flash& flash = context_.flash;
    bool waits = false;
    bool enables = false;
    std::optional<std::uint16_t> write;
    for (const std::uint16_t at : avr::reachableFrom(flash, avr::allVectors(), avr::Follow::Calls)) {
        const avr::Instruction& in = flash[at];
        waits = waits || (in.op == avr::Op::Lds && in.k == status && flash[at + 2].op == avr::Op::Sbrs &&
                          flash[at + 2].r == avr::bits("UDRE"));
        enables = enables || (in.op == avr::Op::Sts && in.k == control);
        write = in.op == avr::Op::Sts && in.k == data ? at : write;
    }
    return waits && enables && avr::accessesOf(flash, avr::io("UCSRB"), avr::Access::Write).empty()
               ? write
               : std::nullopt;
}

void WrongChipChecker::onFirstInterrupt(avr::CpuPosition now, avr::Vector vector, bool hasHandler,
                                        std::optional<std::uint16_t> enabledAt) {
    const avr::Flash& flash = context_.flash;
    const std::uint16_t here = addressOf(vector, context_.units);
    const std::uint16_t there = addressOnAtmega16(vector);
    const bool isHandledThere = here != there && contentOfVector(flash, there) == VectorContent::Handler &&
                                flash[there].op != avr::Op::Reti;
    const bool hasSmallStack = now.sp <= ramEndOfAtmega16 && context_.symbolizer.debug().chip.empty();
    const bool hasShortVectors = startUp_ && flash[0].words == 1 && flash[1].op == avr::Op::Rjmp;
    const std::string name(specOf(vector).name);
    if (isHandledThere && (isAtmega16(chip_) || (hasSmallStack && !hasHandler)))
        report(enabledAt, now.cycle,
               "Its handler for " + name + " is at word address " + avr::addressText(there) +
                   ", as on an ATmega16, and the ATmega32 goes to " + avr::addressText(here) + ".");
    else if (hasShortVectors || chip_.starts_with("atmega8") || (!chip_.empty() && !hasHandler))
        report(enabledAt, now.cycle,
               "Its vectors are at other addresses, so the " + name +
                   " interrupt does not find its handler.");
}

void WrongChipChecker::onUseOutsideRam(const avr::CpuEvent& cpuEvent) {
    // The stack pointer has moved on by the byte or two of that first push.
    const unsigned top = context_.chip.cpu().sp | 3U;
    if (top >= avr::dataSize && !chipsWithRamEnd(top).empty())
        report(context_.writes.instructionOf(avr::io("SPH")), cpuEvent.cycle, stackText(top));
}

void WrongChipChecker::report(std::optional<std::uint16_t> instruction, avr::Cycle cycle,
                              const std::string& evidence) {
    context_.report({warnings::wrongChip, instruction, 0}, cycle, [&] {
        return "This program was built for " +
               (chip_.empty()
                    ? "another AVR"
                    : "the AT" + (chip_.starts_with("at9") ? upperCase(chip_.substr(2)) : chip_.substr(2))) +
               ". " + evidence + " Build it for the ATmega32: " +
               context_.symbolizer.inLanguage("choose that device, and include m32def.inc.",
                                              "choose that device, or give -mmcu=atmega32.");
    });
}

} // namespace serialglow
