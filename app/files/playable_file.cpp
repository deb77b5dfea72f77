#include "app/files/playable_file.h"

#include "app/files/capture_file.h"
#include "app/files/file_kinds.h"
#include "app/files/paths.h"
#include "app/files/text_file.h"
#include "core/capture/capture_reader.h"
#include "core/capture/capture_scenario.h"

#include <QFileInfo>

namespace serialglow {
namespace {

/// Its scenario is held in memory, and the window waits while that is made.
constexpr std::size_t largestPlayedCapture = std::size_t{1} << 20;

bool isMeantAsScenario(const QString& path) {
    if (path.endsWith(".scenario", Qt::CaseInsensitive) || !QFileInfo(path).isFile())
        return true;
    try {
        TextLines lines(openForReading(path));
        return startsLikeScenario(lines);
    } catch (const InputError&) {
        return false; // The file is not text.
    }
}

} // namespace

bool isMeantAsProgram(const QString& path) {
    if (const QString suffix = suffixOf(path);
        (suffix != "hex" && suffix != "out") || QFileInfo(path).isDir())
        return kindOf(path) != FileKind::Other;
    // People give their dumps these two as well.
    try {
        TextLines lines(openForReading(path));
        std::optional<std::string_view> line = lines.nextLine();
        while (line && trimmed(*line).empty())
            line = lines.nextLine();
        return !line || trimmed(*line).starts_with(':') || line->starts_with("\177ELF");
    } catch (const InputError&) {
        return true;
    }
}

ScenarioFile loadPlayable(const QString& path, const Settings& settings) {
    if (isMeantAsScenario(path)) {
        try {
            return ScenarioFile(path, {}, ScenarioFile::Storage::InMemoryIfSmall);
        } catch (const InputError& error) {
            throw InputError(located(path, error));
        }
    }
    const std::string command =
        "serialglow decode " + std::string(settings.spec().id) + " FILE --scenario NEW";
    Capture capture;
    try {
        capture = loadCapture(path, {});
    } catch (const InputError& error) {
        const bool namesOption = std::string_view(error.what()).find(" --") != std::string_view::npos;
        throw InputError(
            error.what() +
            (namesOption ? ". To give an option, add it to: " + command + ". Then open NEW" : ""));
    }
    if (capture.characters.size() > largestPlayedCapture)
        throw InputError(located(path, InputError("the window plays up to 1 MiB of a capture; run " +
                                                  command + ", and open NEW")));
    return ScenarioFile::madeFrom(path, scenarioOf(capture, settings));
}

} // namespace serialglow
