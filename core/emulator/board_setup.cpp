#include "core/emulator/board_setup.h"

namespace serialglow {

bool BoardSetup::setCrystal(std::string_view text) {
    const std::int64_t hertz = parseInteger(text).value_or(0);
    if (!isCrystal(hertz) && !sameWord(text, "auto"))
        return false;
    takesProgramsHz = !isCrystal(hertz);
    cpuHz = takesProgramsHz ? BoardSetup().cpuHz : static_cast<std::uint32_t>(hertz);
    return true;
}

void BoardSetup::set(const Assignment& change, const std::string& prefix) {
    enum class Part : std::uint8_t { Crystal, Buttons, Bounce, Noise, Wires };
    const std::string name = prefix + lowerCase(change.name);
    const auto choice = [&](const Words& values) {
        return indexOfWord("value of " + name, change.value, values);
    };
    switch (static_cast<Part>(
        indexOfWord("part of the board", change.name, {"cpu-hz", "buttons", "bounce", "noise", "wires"}))) {
    case Part::Crystal:
        if (!setCrystal(change.value))
            throw InputError(
                name +
                " takes a whole number of hertz from 32768 to 32000000, such as 8000000, or auto, not " +
                quote(change.value));
        return;
    case Part::Buttons:
        wiring = static_cast<SwitchWiring>(choice(switchWiringNames()));
        return;
    case Part::Bounce:
        bounce = choice({"off", "on"}) == 1;
        return;
    case Part::Noise:
        noiseSeed = parseInteger(change.value);
        if (!noiseSeed && !sameWord(change.value, "off"))
            throw InputError(name + " takes a seed: a whole number from 0 to 9223372036854775807, not " +
                             quote(change.value));
        return;
    case Part::Wires:
        crossesWires = choice({"straight", "crossed"}) == 1;
        return;
    }
}

BoardSetup BoardSetup::with(const std::vector<Assignment>& scenarios) const {
    BoardSetup changed = *this;
    for (const Assignment& change : scenarios) {
        if (std::ranges::count(fromCommandLine, lowerCase(change.name)) == 0)
            changed.set(change);
    }
    return changed;
}

std::string BoardSetup::text() const {
    return "cpu-hz=" + crystalText() +
           " buttons=" + std::string(switchWiringNames()[static_cast<std::size_t>(wiring)]) +
           (bounce ? " bounce=on" : " bounce=off") +
           " noise=" + (noiseSeed ? std::to_string(*noiseSeed) : "off") +
           (crossesWires ? " wires=crossed" : "");
}

} // namespace serialglow
