#include "core/debug/halt_text.h"

#include "core/avr/cpu/control_flow.h"

namespace serialglow {
namespace {

std::string sentText(const SentByte& byte, const std::string& place) {
    const std::string what = byte.character.error == LineError::None
                                 ? "the byte " + hexText(byte.character.byte)
                                 : "a damaged character";
    const std::string meaning = byte.meaning.empty() ? "" : " (" + byte.meaning.text() + ")";
    return byte.sender == Sender::Program
               ? place + " sends " + what + meaning + "."
               : "The display got " + what + meaning + ", but not from the program.";
}

std::string reasonText(const MachineState& state, const Halt& halt, const std::string& place) {
    switch (halt.reason) {
    case Halt::Reason::Paused:
        return "Paused at " + place + ".";
    case Halt::Reason::Breakpoint:
        return "Breakpoint at " + place + ".";
    case Halt::Reason::Watchpoint:
        return "At " + place + ", for a watchpoint on " + state.dataName(halt.watch.address) + ".";
    case Halt::Reason::Crashed:
        return "The program has crashed. Step back to see how.";
    case Halt::Reason::Searching:
        return "Searching backwards. Pause ends that.";
    case Halt::Reason::Beginning:
        return "At " + place + ", where the history begins.";
    case Halt::Reason::Arrived:
        break;
    }
    return "At " + place + ".";
}

} // namespace

std::string haltText(const MachineState& state, const Halt& halt, const std::optional<SentByte>& sent) {
    const avr::Cpu& cpu = state.chip.cpu();
    const std::string place = state.symbolizer.placeOf(cpu.pc);
    if (halt.reason == Halt::Reason::Searching || halt.reason == Halt::Reason::Crashed)
        return reasonText(state, halt, place);
    std::string text = sent ? sentText(*sent, place) : reasonText(state, halt, place);
    if (cpu.crashed)
        return text + " The program has crashed.";
    if (state.chip.peripherals().mode != avr::PowerMode::Active)
        return text + " The CPU is asleep.";
    if (!avr::isLpm(state.chip.flash()[cpu.pc]))
        return text;
    const unsigned entry = cpu.pair(avr::pointerZ) % (2U * avr::flashWords);
    const std::string name = state.symbolizer.flashName(entry);
    return text + " It loads " + hexText(state.chip.flash().byteAt(entry)) + " from " +
           (name.empty() ? "byte " + avr::addressText(entry) + " of the flash" : name) + ".";
}

} // namespace serialglow
