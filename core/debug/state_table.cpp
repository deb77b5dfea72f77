#include "core/debug/state_table.h"

#include "core/avr/cpu/control_flow.h"
#include "core/diagnostics/call_stack.h"

#include <algorithm>

namespace serialglow {
namespace {

constexpr std::uint16_t bytesInRamRow = 8;

Watchpoint bytesAt(unsigned address, unsigned size = 1) {
    return {static_cast<std::uint16_t>(address), static_cast<std::uint16_t>(size)};
}

/// A program can count up from an uninitialised value. The result is still shown, although it is just as
/// random.
bool isUntouched(const MachineState& state, unsigned address) {
    const avr::Taint taint = state.shadow[address];
    return !state.isWritten(address) && state.chip.peekData(address) == 0 &&
           (taint.bits == 0 || taint.origin == address);
}

std::string byteTextAt(const MachineState& state, unsigned address) {
    return isUntouched(state, address) ? "··" : hexText(state.chip.peekData(address));
}

std::string doubtAbout(const MachineState& state, unsigned address) {
    const avr::Taint taint = state.shadow[address];
    if (taint.bits != 0 && taint.origin != address && taint.origin < avr::dataSize)
        return "random: " + state.dataName(taint.origin) + " was never written";
    return isUntouched(state, address) ? "never written" : "random: it had no first value";
}

/// Of a number that has `size` bytes.
std::string notationsOf(std::uint32_t value, unsigned size) {
    const std::int64_t range = std::int64_t{1} << (8 * size);
    std::string decimal =
        std::to_string(value) + (value >= range / 2 ? " or " + std::to_string(value - range) : "");
    if (size > 1)
        return decimal;
    const bool isLetter = value > ' ' && value <= '~';
    return bitsText(avr::lowByte(value)) + "  " + decimal +
           (isLetter ? std::string("  '") + static_cast<char>(value) + "'" : "");
}

StateRow pointerRow(const MachineState& state, char name, unsigned low) {
    StateRow row = valueRow(state, {name}, bytesAt(low, 2));
    const unsigned target = state.chip.cpu().pair(low);
    if (!row.cells[1].isWritten)
        return row;
    const bool isVariable = avr::isRam(target) && !state.dataName(target).starts_with("the byte");
    const std::string inFlash = low == avr::pointerZ ? state.symbolizer.flashName(target) : "";
    if (!inFlash.empty() && (!isVariable || avr::isLpm(state.chip.flash()[state.chip.cpu().pc])))
        row.cells[2].text = "for lpm: " + inFlash;
    else if (isVariable)
        row.cells[2].text = state.dataName(target);
    return row;
}

/// The instruction at which a frame waits: the call, or the instruction that the interrupt has delayed.
std::uint16_t callerOf(const avr::Flash& flash, const CallFrame& frame) {
    if (frame.vector)
        return frame.returnsTo;
    const bool isLong = flash[(frame.returnsTo - 2U) % avr::flashWords].op == avr::Op::Call;
    return (frame.returnsTo - (isLong ? 2U : 1U)) % avr::flashWords;
}

/// Whose handler this is, or the label that was called.
std::string nameOfFrame(const MachineState& state, const CallFrame& frame, unsigned inside) {
    if (frame.vector)
        return std::string(specOf(*frame.vector).name) + " interrupt";
    const std::string label = state.symbolizer.labelAround(inside);
    const avr::Instruction& call = state.chip.flash()[callerOf(state.chip.flash(), frame)];
    if (!avr::isAmong(call, {avr::Op::Rcall, avr::Op::Call}))
        return label.empty() ? "call" : label;
    const auto callee = state.symbolizer.debug().labels.find(call.k);
    if (callee == state.symbolizer.debug().labels.end())
        return "call to " + avr::addressText(call.k);
    // A compiler turns a function's last call into a jump.
    const auto& [name, size] = callee->second;
    const bool hasLeft = size > 0 && (inside < call.k || inside >= call.k + size / 2) && !label.empty();
    return hasLeft ? label + ", from " + name : name;
}

} // namespace

bool MachineState::isWritten(unsigned dataAddress) const {
    const avr::Taint taint = shadow.at(dataAddress);
    return avr::isIo(dataAddress) ||
           (taint.bits == 0 && taint != avr::Taint::untracked(chip.cpu().data[dataAddress]));
}

std::string MachineState::dataName(unsigned dataAddress) const {
    return avr::isIo(dataAddress) ? std::string(avr::registers[dataAddress - avr::ioStart].name)
                                  : symbolizer.dataName(dataAddress, chip.cpu().pc);
}

StateRow valueRow(const MachineState& state, const std::string& name, Watchpoint bytes) {
    std::uint32_t value = 0;
    std::string digits;
    std::string doubt;
    for (unsigned address = bytes.address + bytes.size; address-- > bytes.address;) {
        value = value << 8 | state.chip.peekData(address);
        digits += byteTextAt(state, address);
        doubt = state.isWritten(address) ? doubt : doubtAbout(state, address);
    }
    return {{{name, bytes},
             {(digits.starts_with("·") ? "" : "0x") + digits, bytes, doubt.empty()},
             {doubt.empty() ? notationsOf(value, bytes.size) : doubt, bytes, doubt.empty()}}};
}

StateTable registerTable(const MachineState& state) {
    const avr::Cpu& cpu = state.chip.cpu();
    StateTable table;
    appendIoRegister(table, avr::io("SREG"), cpu.sreg, 0);
    StateTable unnamed;
    for (unsigned number = 0; number < avr::ioStart; ++number) {
        const std::string name = state.dataName(number);
        const bool isOwn =
            name.back() == ')' && (number < avr::pointerX || name.size() > std::size("ZL (r30)") - 1);
        (isOwn ? table : unnamed).push_back(valueRow(state, name, bytesAt(number)));
    }
    for (const char name : {'X', 'Y', 'Z'})
        table.push_back(pointerRow(state, name, avr::pointerX + 2 * (name - 'X')));
    // Most programs keep to the upper half, which alone takes constants.
    std::stable_partition(unnamed.begin(), unnamed.end(),
                          [](const StateRow& row) { return row.cells[0].bytes->address >= 16; });
    table.insert(table.end(), unnamed.begin(), unnamed.end());
    return table;
}

StateTable stackTable(const MachineState& state) {
    constexpr unsigned mostBytesListed = 64;
    const avr::Cpu& cpu = state.chip.cpu();
    const Watchpoint pointer = bytesAt(dataAddressOf(avr::io("SPL")), 2);
    const bool isSet = cpu.stackWasSet && avr::isRam(cpu.sp);
    StateTable table{{{{"SP", pointer},
                       {avr::addressText(cpu.sp), pointer, cpu.stackWasSet},
                       {isSet ? counted(avr::dataSize - 1 - cpu.sp, "byte") + " below RAMEND"
                              : (cpu.stackWasSet ? "outside RAM" : "never written"),
                        pointer, cpu.stackWasSet}}}};
    std::uint16_t inside = cpu.pc;
    unsigned from = isSet ? cpu.sp + 1U : avr::dataSize;
    const auto append = [&](const std::string& name, unsigned to) {
        const std::optional<SourceLine> line = state.symbolizer.lineAt(inside);
        table.push_back({{{name}, {avr::addressText(inside)}, {line ? line->text() : ""}}, 0, inside});
        for (unsigned place = from; place < std::min(to, from + mostBytesListed); ++place) {
            table.push_back(valueRow(state, avr::addressText(place), bytesAt(place)));
            table.back().depth = 1;
        }
    };
    for (const CallFrame& frame : callFramesOf(state.chip, state.shadow)) {
        append(nameOfFrame(state, frame, inside), frame.place);
        inside = callerOf(state.chip.flash(), frame);
        from = frame.place + 2U;
    }
    const std::string outermost = state.symbolizer.labelAround(inside);
    append(outermost.empty() ? "main program" : outermost, avr::dataSize);
    return table;
}

StateTable variableTable(const MachineState& state) {
    constexpr unsigned longestGuess = 16;
    constexpr unsigned mostBytesListed = 256;
    const auto& variables = state.symbolizer.debug().variables;
    StateTable table;
    for (auto each = variables.lower_bound(avr::ramStart); each != variables.lower_bound(avr::dataSize);
         ++each) {
        const auto& [address, symbol] = *each;
        // A label from a .map file has no size.
        const unsigned toNext =
            std::next(each) == variables.end() ? longestGuess : std::next(each)->first - address;
        unsigned size = std::min(symbol.size != 0 ? symbol.size : toNext, avr::dataSize - address);
        while (symbol.size == 0 && std::next(each) == variables.end() && size > 1 &&
               !state.isWritten(address + size - 1))
            --size;
        // In assembly, the bytes at a label need not be one number.
        const bool isNumber =
            symbol.size != 0 && state.symbolizer.debug().language != DebugInfo::Language::Assembly;
        if (size == 1 || (isNumber && (size == 2 || size == 4))) {
            table.push_back(valueRow(state, symbol.name, bytesAt(address, size)));
        } else {
            std::string first;
            for (unsigned offset = 0; offset < std::min(size, longestGuess); ++offset)
                first += (offset == 0 ? "" : " ") + byteTextAt(state, address + offset);
            const Watchpoint whole = bytesAt(address, size);
            table.push_back({{{symbol.name, whole}, {counted(size, "byte"), whole}, {first, whole}}});
        }
        for (unsigned offset = 0; size > 1 && offset < std::min(size, mostBytesListed); ++offset) {
            table.push_back(
                valueRow(state, symbol.name + "+" + std::to_string(offset), bytesAt(address + offset)));
            table.back().depth = 1;
        }
    }
    return table;
}

StateTable ramTable(const MachineState& state) {
    const auto& variables = state.symbolizer.debug().variables;
    const avr::Cpu& cpu = state.chip.cpu();
    StateTable table;
    for (unsigned first = avr::ramStart; first < avr::dataSize; first += bytesInRamRow) {
        StateRow& row =
            table.emplace_back(StateRow{{{avr::addressText(first), bytesAt(first, bytesInRamRow)}}});
        Words labels;
        for (unsigned address = first; address < first + bytesInRamRow; ++address) {
            row.cells.push_back({byteTextAt(state, address), bytesAt(address), state.isWritten(address)});
            if (const auto variable = variables.find(address); variable != variables.end())
                labels.push_back(variable->second.name);
            if (cpu.stackWasSet && address == cpu.sp)
                labels.emplace_back("SP");
        }
        row.cells.push_back({joined(labels, ", ")});
    }
    return table;
}

std::string valueOfName(const MachineState& state, std::string_view word) {
    const bool isC = state.symbolizer.isC();
    const auto isWord = [&](std::string_view name) { return isC ? name == word : sameWord(name, word); };
    std::string otherName; // A register can have several names, and its row shows only one.
    for (const DebugInfo::RegisterName& each : state.symbolizer.debug().registerNames) {
        if (isWord(each.name) && (otherName.empty() || each.from <= state.chip.cpu().pc))
            otherName = "r" + std::to_string(each.number);
    }
    if (!otherName.empty())
        word = otherName;
    for (const auto makeTable : {variableTable, ioTable, registerTable}) {
        if (isC && makeTable == registerTable && word != "SREG")
            continue; // In C, x or r1 is a local variable.
        for (const StateRow& row : makeTable(state)) {
            // A register has two names, as in "temp (r16)".
            if (row.cells.size() > 1 && std::ranges::any_of(splitAt(row.cells[0].text, " ()"), isWord))
                return row.cells[0].text + " = " + row.cells[1].text +
                       (row.cells.size() > 2 ? "  " + row.cells[2].text : "");
        }
    }
    return {};
}

} // namespace serialglow
