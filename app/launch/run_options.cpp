#include "app/launch/run_options.h"

#include "app/files/text_file.h"
#include "app/platform/interrupts.h"

namespace serialglow {

std::optional<ScenarioFile> RunOptions::scenario(const DisplaySpec& chosen) const {
    if (demo)
        return ScenarioFile::demo(chosen, settings);
    if (scenarioPath.isEmpty())
        return std::nullopt;
    try {
        const os::EndOnInterrupt whileReading;
        ScenarioFile file(scenarioPath, settings);
        const Settings written = file.read().openingSettings();
        if (display != nullptr && display != &written.spec())
            throw InputError("this scenario is for " + std::string(written.spec().id) + ", not " +
                             std::string(display->id) + "; leave the display out");
        file.info().requireNoHostCommand();
        if (link && file.info().isHost())
            throw InputError("--firmware and --play cannot be used together here: this scenario sends its "
                             "own bytes and presses no button, so it takes the program's place");
        return file;
    } catch (const InputError& error) {
        throw InputError(located(scenarioPath, error));
    }
}

} // namespace serialglow
