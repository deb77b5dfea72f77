#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/test_runs.h"
#include "app/files/output_file.h"
#include "app/files/text_file.h"
#include "app/links/system.h"
#include "widgets/face_view.h"

#include <QElapsedTimer>
#include <QFileInfo>

#include <algorithm>

namespace serialglow {
namespace {

using Outcome = TestResult::Outcome;

TestOptions testOptionsOf(const Arguments& arguments, const QStringList& hostCommand) {
    const bool hasHost = !hostCommand.isEmpty();
    arguments.allowAtMostOneOf({"firmware", "real-wire"});
    arguments.requireFor("firmware", !hasHost, "to be the only host; leave out the command after --");
    arguments.requireFirmwareForBoardOptions(arguments.has("firmware"));
    arguments.requireFor("power-on-connect", hasHost, "a host command after --");
    TestOptions options{.strict = arguments.has("strict"),
                        .hostCommand = hostCommand,
                        .linkOptions = {arguments.has("real-wire"), arguments.has("power-on-connect")}};
    if (arguments.has("firmware"))
        options.firmware = arguments.firmware(arguments.value("firmware"));
    return options;
}

/// Throws InputError, unless it was interrupted.
void openFirmware(FirmwareChoice& firmware) {
    std::optional<os::EndOnInterrupt> whileReadingPipe;
    if (const QFileInfo file(firmware.path); !file.isFile() && !file.isDir())
        whileReadingPipe.emplace(os::EndOnInterrupt::Status::OfTheSignal);
    firmware.opened = firmware.open();
    if (os::interrupted())
        return;
    firmware.opened->required();
    for (const QString& note : firmware.opened->notes)
        printError(note.toStdString());
}

TestResult runFile(const QString& path, const std::vector<Assignment>& settings, const TestOptions& options) {
    TestResult result{path};
    QElapsedTimer stopwatch;
    stopwatch.start();
    try {
        const ScenarioFile file = [&] {
            const os::EndOnInterrupt whileReading(os::EndOnInterrupt::Status::OfTheSignal);
            return ScenarioFile(path, settings);
        }();
        result.look = file.read().openingSettings().spec().look;
        (options.hostCommand.isEmpty() ? runInVirtualTime : runWithHost)(file, options, result);
    } catch (const InputError& error) {
        result.fail(located(path, error), Outcome::BadInput);
    }
    result.seconds = static_cast<double>(stopwatch.elapsed()) / 1000;
    return result;
}

void report(const TestResult& result) {
    const std::string name = printable(result.file.toStdString());
    if (result.outcome == Outcome::Passed) {
        printIfRead("PASS " + name + " (" + std::to_string(result.expectationsMet) + " expected and met)\n" +
                    printableLines(result.notes));
        return;
    }
    printIfRead((result.outcome == Outcome::Failed ? "FAIL " : "ERROR ") + name + "\n");
    std::fputs(printableLines(result.problem + result.notes).c_str(), stderr);
}

/// The first failing face, or else the last one.
void saveTellingFace(const QString& path, const std::vector<TestResult>& results) {
    const TestResult* chosen = nullptr;
    for (const TestResult& result : results) {
        if (result.face && (chosen == nullptr || chosen->outcome == Outcome::Passed))
            chosen = &result;
    }
    if (chosen != nullptr && chosen->face)
        savePng(path, renderFace(*chosen->face, Theme::of(chosen->look)));
}

} // namespace

ExitStatus testCommand(const Invocation& invocation) {
    const qsizetype dashes = invocation.arguments.indexOf("--");
    const QStringList hostCommand = dashes < 0 ? QStringList() : invocation.arguments.mid(dashes + 1);
    if (dashes >= 0 && hostCommand.isEmpty())
        throw InputError("the host command is missing after --");
    const Arguments arguments(invocation.arguments.mid(0, dashes),
                              {"strict", "real-wire", "power-on-connect", "bounce"},
                              {"set", "baud", "junit", "png", "firmware", "cpu-hz", "buttons", "noise"});
    const QStringList files = arguments.positional();
    if (files.isEmpty())
        throw InputError("test needs a scenario file: serialglow test FILE...");
    const std::vector<Assignment> settings = arguments.settings();
    TestOptions options = testOptionsOf(arguments, hostCommand);
    const auto application =
        makeApplication(arguments.has("png") ? Graphics::Offscreen : Graphics::None, invocation);
    os::catchInterrupts();
    if (options.firmware)
        openFirmware(*options.firmware);

    std::vector<TestResult> results;
    for (const QString& file : files) {
        if (os::interrupted())
            results.push_back({file, Outcome::Interrupted, printable(file.toStdString()) + ": not run\n"});
        else
            results.push_back(runFile(file, settings, options));
        report(results.back());
    }
    const auto count = [&](Outcome outcome) {
        return std::ranges::count(results, outcome, &TestResult::outcome);
    };
    printIfRead(std::to_string(count(Outcome::Passed)) + " passed, " +
                std::to_string(count(Outcome::Failed) + count(Outcome::BadInput)) + " failed" +
                (count(Outcome::Interrupted) > 0
                     ? ", " + std::to_string(count(Outcome::Interrupted)) + " interrupted\n"
                     : "\n"));
    if (arguments.has("junit"))
        saveFile(arguments.value("junit"), junitReport(results, arguments.value("firmware")));
    if (arguments.has("png"))
        saveTellingFace(arguments.value("png"), results);
    if (os::interrupted())
        return static_cast<ExitStatus>(os::interruptStatus());
    if (count(Outcome::BadInput) > 0)
        return ExitStatus::BadInput;
    return count(Outcome::Failed) > 0 ? ExitStatus::ExpectationFailed : ExitStatus::Success;
}

} // namespace serialglow
