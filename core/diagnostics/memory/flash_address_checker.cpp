#include "core/diagnostics/memory/flash_address_checker.h"

namespace serialglow {
namespace {

using avr::Instruction;
using avr::Op;

/// The number that the two instructions load into a pair of registers, or add to it.
std::optional<std::uint16_t> constantOf(const Instruction& first, const Instruction& second) {
    const auto& [low, high] = first.d < second.d ? std::tie(first, second) : std::tie(second, first);
    if (low.d % 2 != 0 || high.d != low.d + 1)
        return std::nullopt;
    const std::uint16_t value = avr::wordOf(avr::lowByte(high.k), avr::lowByte(low.k));
    if (low.op == Op::Ldi && high.op == Op::Ldi)
        return value;
    return low.op == Op::Subi && high.op == Op::Sbci ? std::optional<std::uint16_t>(-value) : std::nullopt;
}

/// Runs the chip past its next instruction, and on to the first that uses the value of that instruction's
/// pair of registers as an address. Returns false if there is none soon.
bool runToUseAsAddress(avr::Chip& chip) {
    constexpr int mostSteps = 2500; // Enough to wait for UDRE.
    const unsigned low = chip.flash()[chip.cpu().pc].d & ~1U;
    avr::OperandSet registers = avr::pairOperands(low);
    std::set<unsigned> memory;
    chip.step();
    for (int steps = 0; steps < mostSteps && (registers != 0 || !memory.empty()); ++steps, chip.step()) {
        const Instruction& in = chip.flash()[chip.cpu().pc];
        const avr::MemoryUse use = memoryUseOf(in, chip.cpu());
        if ((avr::isLpm(in) || avr::usesPointer(in)) &&
            (registers & avr::pairOperands(avr::isLpm(in) ? avr::pointerZ : in.r)) != 0)
            return true;
        const bool hasValue = use.reads ? memory.contains(use.address) : (valuesUsedBy(in) & registers) != 0;
        if (use.writes && hasValue)
            memory.insert(use.address);
        else if (use.writes)
            memory.erase(use.address);
        const avr::OperandSet written =
            use.size == 0 ? registersWrittenBy(in) : registersWrittenBy(in) & avr::registerOperand(in.d);
        registers = hasValue ? registers | written : registers & ~written;
    }
    return false;
}

} // namespace

FlashAddressChecker::FlashAddressChecker(CheckContext& context) : context_(context) {
    constexpr std::size_t farthestApart = 3;
    const std::vector<Table> tables = allTables();
    for (const std::uint16_t at : context.code.instructions) {
        const Instruction& in = context.flash[at];
        if (avr::isAmong(in, {Op::Lds, Op::Sts}))
            addSite(at, at, in.k, tables);
        if (!avr::isAmong(in, {Op::Ldi, Op::Subi}))
            continue;
        for (const std::uint16_t next : avr::straightCodeFrom(context.flash, at + 1, farthestApart)) {
            if (const std::optional<std::uint16_t> constant = constantOf(in, context.flash[next]))
                addSite(at, next, *constant, tables);
        }
    }
}

std::vector<FlashAddressChecker::Table> FlashAddressChecker::allTables() const {
    const DebugInfo& debug = context_.symbolizer.debug();
    std::vector<Table> tables;
    for (const auto& [start, table] : debug.tables)
        tables.push_back({table.name == "__c" ? "PSTR" : table.name, start, table.size});
    for (unsigned at = 0; debug.tables.empty() && at < context_.flash.usedWords(); ++at) {
        if (!context_.code.isTable(at))
            continue;
        const auto label = debug.labels.find(at);
        if (label != debug.labels.end() || !context_.code.isTable(at - 1))
            tables.push_back({label != debug.labels.end() ? label->second.name : "", 2 * at, 0});
        tables.back().size += 2;
    }
    return tables;
}

void FlashAddressChecker::addSite(std::uint16_t first, std::uint16_t last, std::uint16_t address,
                                  const std::vector<Table>& tables) {
    const Symbolizer& symbolizer = context_.symbolizer;
    const WordSpan words = symbolizer.wordsAt(first);
    // A variable in RAM can have the same address as a table, and be used on the same line.
    const auto* variable = symbolizer.variableAround(address);
    const bool namesVariable = variable != nullptr && mentions(words, variable->second.name);
    const auto readsFlash = [](const SourceWord& word) {
        return word.text.starts_with("pgm_read") || word.text.ends_with("_P");
    };
    if (namesVariable && first != last && symbolizer.isC() && std::ranges::any_of(words, readsFlash)) {
        const Table inRam{variable->second.name, variable->first, variable->second.size, true};
        sites_.insert({last, {inRam, first, address, false, true}});
        context_.marked.push_back(last);
    }
    if (namesVariable || (variable != nullptr && words.empty()) ||
        symbolizer.namesRegister(first, address - avr::ioStart))
        return;
    for (const Table& table : tables) {
        // The index may count from 1.
        const auto isNear = [&](unsigned start, unsigned size) {
            return address + 1U >= start && address < start + size;
        };
        const bool isCPointer = symbolizer.isC() && context_.flash[first].op == Op::Ldi;
        const bool isByteAddress = isCPointer ? address == table.start : isNear(table.start, table.size);
        const unsigned word = table.start / 2;
        const bool isHalfDoubled = address == avr::wordOf(avr::highByte(word), avr::lowByte(table.start)) ||
                                   address == avr::wordOf(avr::highByte(table.start), avr::lowByte(word));
        const bool isWordAddress =
            !isByteAddress && !symbolizer.isC() &&
            (isNear(word, words.empty() ? table.size / 2 : table.size) || isHalfDoubled);
        const bool isNamed = (isByteAddress || isWordAddress) && mentions(words, table.name);
        if (isNamed ||
            (first != last && (isWordAddress || (isByteAddress && (words.empty() || isCPointer))))) {
            sites_.insert_or_assign(last, Site{table, first, address, isWordAddress, isNamed});
            context_.marked.push_back(last);
            if (isNamed)
                return;
        }
    }
}

void FlashAddressChecker::onMarked(avr::CpuPosition now) {
    const auto node = sites_.extract(now.pc);
    if (node.empty())
        return;
    const Site& site = node.mapped();
    avr::Chip ahead = context_.chip.copyAt(now);
    if (site.first != now.pc && !runToUseAsAddress(ahead))
        return;
    if (avr::isLpm(context_.flash[ahead.cpu().pc]))
        reportUseAsFlash(site, ahead, now.cycle);
    else if (!site.table.isInRam)
        reportUseAsRam(site, ahead, now.cycle);
}

void FlashAddressChecker::reportUseAsFlash(const Site& site, const avr::Chip& ahead, avr::Cycle cycle) {
    const std::uint16_t use = ahead.cpu().pc;
    const std::uint16_t z = ahead.cpu().pair(avr::pointerZ);
    const bool isIndexed = static_cast<std::uint16_t>(z - site.address) <= site.table.size;
    const bool readsTable = site.isNamed && !site.table.isInRam ? z - site.table.start < site.table.size
                                                                : context_.code.isTable(z / 2);
    if (!(site.isWordAddress || site.table.isInRam) || !isIndexed || readsTable)
        return;
    context_.report({warnings::flashAddress.warning, site.first}, cycle, [&] {
        const std::string name = site.table.name.empty() ? "table" : site.table.name;
        if (site.table.isInRam)
            return name + " is in RAM, but this line reads the flash at that address. Declare " + name +
                   " with const and PROGMEM, or read it like any other variable.";
        return "The LPM at " + context_.symbolizer.placeOf(use) + " reads byte address " +
               avr::addressText(z) + ", but " + (site.table.name.empty() ? "the table" : name) +
               " is at byte address " + avr::addressText(site.table.start) +
               ". A label in flash counts words, and LPM counts bytes: write low(" + name + "*2) and high(" +
               name + "*2).";
    });
}

void FlashAddressChecker::reportUseAsRam(const Site& site, const avr::Chip& ahead, avr::Cycle cycle) {
    const Symbolizer& symbolizer = context_.symbolizer;
    const std::uint16_t at = ahead.cpu().pc;
    const avr::MemoryUse use = memoryUseOf(context_.flash[at], ahead.cpu());
    const bool isUnwritten = use.address >= avr::dataSize || context_.traces.shadow[use.address].bits != 0;
    const bool indexesIo = avr::isIo(use.address) && context_.flash[site.first].op == Op::Subi;
    // A compiler may load the pointer long before the line that uses it.
    const auto* variable = symbolizer.variableAround(use.address);
    const bool isNamed =
        site.isNamed || (mentions(symbolizer.wordsAt(at), site.table.name) &&
                         !symbolizer.namesRegister(at, use.address - avr::ioStart) &&
                         (variable == nullptr || !mentions(symbolizer.wordsAt(at), variable->second.name)));
    // Without the source, the number may just as well be the address of a variable.
    if (static_cast<std::uint16_t>(use.address - site.address) > site.table.size ||
        (!isNamed && !(symbolizer.wordsAt(site.first).empty() && use.reads && (isUnwritten || indexesIo))))
        return;
    // Assembly that stores before it loads gets back what it stored, although not where it meant to.
    const bool isHarmful = symbolizer.isC() || !avr::isRam(use.address) || (use.reads && isUnwritten);
    const WarningKind& kind = warnings::flashAddress.given(isHarmful);
    const bool isVariable = use.writes || !isHarmful;
    const MistakeLog::Key key{kind, symbolizer.isC() && site.isNamed ? site.first : at,
                              isVariable ? 0 : site.table.start};
    if (context_.mistakes.has(kind) && isVariable)
        return;
    context_.report(key, cycle, [&] {
        const std::string name = site.table.name.empty()
                                     ? "The table at byte address " + avr::addressText(site.table.start)
                                     : site.table.name;
        const std::string access =
            (use.writes ? "writes" : "reads") + std::string(" data address ") + avr::addressText(use.address);
        if (symbolizer.isC())
            return (name == "PSTR" ? "The text in PSTR" : name) + " is in flash (PROGMEM), but this line " +
                   access +
                   " in its place. Flash has addresses of its own: read it with pgm_read_byte or a function "
                   "that ends in _P, or leave PROGMEM out.";
        return name + " lies in .cseg, which is flash, but this line " + access + " in its place. " +
               (isVariable ? "A variable belongs in RAM:"
                           : "Read it with LPM, with twice its label in Z. If it is a variable,") +
               " declare it after .dseg, with .byte.";
    });
}

} // namespace serialglow
