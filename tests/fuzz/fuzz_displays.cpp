#include "core/displays/catalog.h"
#include "core/emulator/emulator.h"

#include <cstdlib>

using namespace serialglow;

namespace {

/// Formats every note, and stops at a display that breaks its contract.
struct Diagnostics final : Listener {
    void onDisplayEvent(const DisplayEvent& event) override {
        if (event.character && event.meaning.text().empty())
            std::abort();
        for (const Warning& warning : event.warnings) {
            if (warning.message().empty())
                std::abort();
        }
        const std::size_t places = event.face->panels.empty()
                                       ? event.face->textRows() * event.face->textColumns()
                                       : event.face->panels[0].digits.size();
        if (event.place && static_cast<std::size_t>(event.place->index) >= places)
            std::abort();
    }
};

void escape(Emulator& emulator, std::uint8_t command) {
    const unsigned argument = command >> 3;
    const std::vector<SettingSpec>& settings = emulator.settings().spec().settings;
    const SettingSpec& setting = settings[argument % settings.size()];
    switch (command & 7) {
    case 0:
        emulator.receive({0xA5});
        break;
    case 1:
        emulator.receive({0, argument % 2 == 0 ? LineError::Parity : LineError::Framing});
        break;
    case 2:
        emulator.perform(argument % 2 == 0 ? Action(PowerCycle{}) : HostPresence{argument % 4 == 1});
        break;
    case 3:
        emulator.perform(
            Assignment{std::string(setting.name),
                       std::string(setting.choices[argument / settings.size() % setting.choices.size()])});
        break;
    default:
        emulator.advanceTo(emulator.now() + (std::int64_t{1} << argument) * 1us * (command & 7));
    }
}

} // namespace

/// The first byte picks the display. A5 and the byte after it stand for a fault, a jumper or a pause.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr std::size_t longest = 400;
    if (size == 0 || size > longest)
        return 0;
    Diagnostics diagnostics;
    Emulator emulator;
    emulator.addListener(diagnostics);
    emulator.install(Settings(catalog()[data[0] % catalog().size()]));
    for (std::size_t i = 1; i < size; ++i) {
        if (data[i] == 0xA5 && i + 1 < size)
            escape(emulator, data[++i]);
        else
            emulator.receive({data[i]});
        if (emulator.display().face() != emulator.face() ||
            emulator.display().nextChange().value_or(Instant::max()) <= emulator.now())
            std::abort();
    }
    return 0;
}
