#include "core/board/switch_finder.h"

#include "core/board/scratch_board.h"

namespace serialglow {
namespace {

using avr::PinSet;
using Pads = std::vector<PinSet>; ///< One pin each.

constexpr PinSet firstTwoOfEachPort = 0x03030303;

PinSet lowestOf(PinSet pins) {
    return pins & (~pins + 1);
}

/// One run from power-on, with everything that the display and the LEDs showed.
class Probe final : private Listener {
public:
    struct Observed {
        std::vector<Face> faces;
        std::vector<std::uint8_t> leds;

        bool operator==(const Observed&) const = default;
    };

    Probe(const Program& program, const BoardSetup& setup, const Settings& display, PinSet released)
        : scratch_(program, setup, display, SwitchPins{.released = released}, *this) {
        pass(500ms);
    }

    /// Slowly enough for a program that looks once a second. An empty `pad` only lets that time pass.
    void press(PinSet pad) {
        for (const bool down : {true, false}) {
            if (pad != 0)
                scratch_.board.press({avr::portOf(pad), std::countr_zero(pad) % avr::pinsPerPort}, down);
            pass(down ? 1100ms : 2200ms);
        }
    }

    const Board& board() const { return scratch_.board; }
    const Observed& observed() const { return observed_; }

private:
    void onDisplayEvent(const DisplayEvent& event) override {
        if (event.faceChanged)
            observed_.faces.push_back(*event.face);
    }

    void pass(Duration span) {
        for (const Instant end = scratch_.emulator.now() + span; scratch_.emulator.now() < end;) {
            scratch_.timeline.runUntil(scratch_.emulator.now() + 100ms);
            observed_.leds.push_back(scratch_.board.litLeds());
        }
    }

    Observed observed_; // First, because the display reports a face as soon as it is powered on.
    ScratchBoard scratch_;
};

/// The pins that the program reads anywhere, including in code that has not run yet.
PinSet readAnywhere(const avr::Flash& flash) {
    PinSet pins = 0;
    for (const avr::Io address : avr::pinRegisters) {
        for (const std::uint16_t at : avr::accessesOf(flash, address, avr::Access::Read)) {
            const bool testsOneBit = flash[at].op == avr::Op::Sbis || flash[at].op == avr::Op::Sbic;
            pins |= PinSet{testsOneBit ? flash[at].r : 0xFFU} << avr::IoPorts::firstPinOf(address);
        }
    }
    return pins;
}

/// Those that the program may read, the likeliest first.
Pads candidatesOf(const Board& board) {
    const avr::Peripherals& units = board.chip().peripherals();
    const PinSet inputs = ~units.ports.direction & ~(avr::pin("PD0") | avr::pin("PD1"));
    const PinSet used = board.polledPins() | board.awaitedPins();
    PinSet left = (used | readAnywhere(board.chip().flash())) & inputs;
    Pads pads;
    for (const PinSet tier : {board.polledPins() & firstTwoOfEachPort, used & avr::interruptPins,
                              firstTwoOfEachPort, board.awaitedPins(), used, ~PinSet{0}}) {
        for (; (left & tier) != 0; left &= ~pads.back())
            pads.push_back(lowestOf(left & tier));
    }
    return pads;
}

/// The other half of the usual pair, if it is in one.
PinSet partnerOf(PinSet pad) {
    const PinSet pair = avr::hasAny(pad, avr::interruptPins)
                            ? avr::interruptPins
                            : firstTwoOfEachPort & avr::pinsOfPort(avr::portOf(pad));
    return avr::hasAny(pair, pad) ? pair & ~pad : 0;
}

SwitchPins wiringOf(PinSet first, PinSet second, PinSet released) {
    if (partnerOf(first) != 0 && (second == 0 || second == partnerOf(first)))
        return SwitchPins::of(avr::hasAny(first, avr::interruptPins)
                                  ? SwitchWiring::Interrupts
                                  : static_cast<SwitchWiring>(avr::portOf(first)));
    // A program that compares the whole port needs its other pins high.
    return {{lowestOf(first | second), (first | second) & ~lowestOf(first | second)}, released};
}

} // namespace

SwitchPins findSwitches(const Program& program, const BoardSetup& setup, const Settings& display,
                        const std::function<bool()>& isCancelled) {
    if (setup.wiring != SwitchWiring::Auto)
        return SwitchPins::of(setup.wiring);
    // With every pin low, a program would take all its switches to be pressed.
    Probe firstRun(program, setup, display, ~avr::pin("PD0"));
    firstRun.press(0);
    Pads pads = candidatesOf(firstRun.board());
    if (pads.empty())
        return SwitchPins::of(SwitchWiring::PortA);
    PinSet released = 0;
    for (const PinSet pad : pads)
        released |= pad;
    if (pads.size() <= 2)
        return wiringOf(pads.front(), released & ~pads.front(), released);

    const auto firstThatActs = [&](PinSet pressedBefore) {
        const auto sightWith = [&](PinSet pad) {
            Probe probe(program, setup, display, released);
            if (pressedBefore != 0)
                probe.press(pressedBefore);
            probe.press(pad);
            return probe.observed();
        };
        const Probe::Observed untouched = sightWith(0);
        const auto found = std::ranges::find_if(
            pads, [&](PinSet pad) { return (isCancelled && isCancelled()) || sightWith(pad) != untouched; });
        return found == pads.end() ? 0 : *found;
    };
    const PinSet first = firstThatActs(0);
    if (first == 0)
        return partnerOf(pads.front()) != 0 ? wiringOf(pads.front(), 0, released)
                                            : wiringOf(pads[0], pads[1], released);
    // The switch that counts does nothing until the other has selected a field.
    std::erase(pads, first);
    if (std::erase(pads, partnerOf(first)) > 0)
        pads.insert(pads.begin(), partnerOf(first));
    const PinSet second = firstThatActs(first);
    return wiringOf(first, second != 0 || partnerOf(first) != 0 ? second : firstThatActs(0), released);
}

} // namespace serialglow
