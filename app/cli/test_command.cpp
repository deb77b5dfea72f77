#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/event_printer.h"
#include "app/files/output_file.h"
#include "app/files/text_file.h"
#include "app/judging/test_reports.h"
#include "app/judging/tester.h"
#include "app/links/system.h"
#include "widgets/face_view.h"

#include <QFileInfo>

#include <algorithm>
#include <numeric>

namespace serialglow {
namespace {

using Outcome = TestResult::Outcome;

TestOptions testOptionsOf(const Arguments& arguments, const QStringList& hostCommand) {
    TestOptions options{.strict = arguments.has("strict"),
                        .hostCommand = hostCommand,
                        .link = arguments.port(),
                        .linkOptions = {arguments.has("real-wire"), arguments.has("power-on-connect")},
                        .showsHostOutput = arguments.has("host-output"),
                        .recording = arguments.recording()};
    const bool hasHost = !hostCommand.isEmpty();
    arguments.allowAtMostOneOf({"firmware", "pty", "port", "listen", "rfc2217"});
    arguments.allowAtMostOneOf({"firmware", "real-wire"});
    arguments.allowAtMostOneOf({"port", "real-wire"});
    arguments.requireFor("firmware", !hasHost, "to be the only host; leave out the command after --");
    arguments.requireFirmwareForBoardOptions(arguments.has("firmware"));
    arguments.requireFor("power-on-connect", options.isLive(), "a host command after --, or a link");
    arguments.requireFor("host-output", hasHost, "a host command after --");
    arguments.requireFor("wait", options.link && !hasHost, "a link, and no host command");
    for (const QString& file : os::withWildcardsExpanded(arguments.positional())) {
        for (const char* option : {"record", "vcd"})
            arguments.requireFor(
                option, !QFileInfo::exists(file) || QFileInfo(file) != QFileInfo(arguments.value(option)),
                "a file other than the scenario");
    }
    if (arguments.has("wait"))
        options.patience = parseDuration(arguments.value("wait").toStdString());
    if (arguments.has("firmware"))
        options.firmware = arguments.firmware(arguments.value("firmware"));
    return options;
}

/// Gives the reason if there is no program, unless it was interrupted.
std::optional<std::string> openFirmware(FirmwareChoice& firmware) {
    std::optional<os::EndOnInterrupt> whileReadingPipe;
    if (const QFileInfo file(firmware.path); !file.isFile() && !file.isDir())
        whileReadingPipe.emplace(os::EndOnInterrupt::Status::OfTheSignal);
    firmware.opened = firmware.open();
    if (os::interrupted())
        return std::nullopt;
    if (!firmware.opened->program)
        return firmware.opened->whyNot();
    for (const QString& note : firmware.opened->notes)
        printError(note.toStdString());
    return std::nullopt;
}

/// For people, or with --json for programs; why a test has failed goes to standard error either way.
class Reporter {
public:
    explicit Reporter(bool speaksJson)
        : speaksJson_(speaksJson), printer_(speaksJson ? makeJsonFormat() : nullptr) {}

    Onlooker& onlooker() { return printer_; }

    void report(const TestResult& result) {
        if (speaksJson_)
            printer_.printForSure(resultEvent(result));
        if (result.passed())
            return say("PASS " + result.title() + " (" + std::to_string(result.expectationsMet) +
                       " expected and met)\n" + printableLines(result.notes));
        say((result.outcome == Outcome::Failed ? "FAIL " : "ERROR ") + result.title() + "\n");
        printer_.drain();
        os::write(os::Stream::Errors, printableLines(result.problem + result.notes));
    }

    void say(const std::string& lines) {
        printer_.drain();
        if (!speaksJson_)
            printIfRead(lines);
    }

private:
    bool speaksJson_;
    EventPrinter printer_;
};

ScenarioFile openScenario(const QString& path, const std::vector<Assignment>& settings) {
    const os::EndOnInterrupt whileReading(os::EndOnInterrupt::Status::OfTheSignal);
    return ScenarioFile(path, settings);
}

/// All of them, or the one that --check names. Throws InputError.
std::vector<std::size_t> chosenChecks(const Outline& outline, const Arguments& arguments) {
    std::vector<std::size_t> chosen(outline.partCount());
    std::iota(chosen.begin(), chosen.end(), 0);
    if (!arguments.has("check"))
        return chosen;
    if (outline.checks.empty())
        throw InputError("--check needs a scenario with check lines");
    const std::string name = arguments.value("check").toStdString();
    Words names;
    for (const Check& check : outline.checks)
        names.emplace_back(check.name);
    const auto exact = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    return {exact < names.size() ? exact : indexOfWord("check", name, names)};
}

/// Runs the scenarios and says how each went.
class TestRun {
public:
    /// With `whyNoProgram` every check fails for that reason, without a word.
    TestRun(const Arguments& arguments, Reporter& reporter, TestOptions options,
            std::optional<std::string> whyNoProgram)
        : arguments_(arguments), reporter_(reporter), tester_(std::move(options)),
          whyNoProgram_(std::move(whyNoProgram)) {}

    void runFile(const QString& path, const std::vector<Assignment>& settings) {
        try {
            if (os::interrupted())
                add({path, {}, Outcome::Interrupted, printable(path.toStdString()) + ": not run\n"});
            else
                runChecks(openScenario(path, settings));
        } catch (const InputError& error) {
            add({path, {}, Outcome::BadInput, located(path, error) + "\n"});
        }
    }

    std::vector<TestResult> results;

private:
    void runChecks(const ScenarioFile& file) {
        Points earned;
        Points worth;
        for (const std::size_t check : chosenChecks(file.outline(), arguments_)) {
            if (whyNoProgram_)
                add(notRun(file, check, Outcome::BadInput, *whyNoProgram_));
            else if (os::interrupted())
                add(notRun(file, check, Outcome::Interrupted,
                           printable(file.path().toStdString()) + ": not run"));
            else
                add(tester_.run(file, check));
            earned += results.back().earned();
            worth += results.back().worth();
        }
        if (!file.outline().checks.empty() && !whyNoProgram_ && !os::interrupted())
            reporter_.say(printable(file.path().toStdString()) + ": " + earned.text() + " of " +
                          worth.text() + " points\n");
    }

    void add(TestResult result) {
        if (!whyNoProgram_)
            reporter_.report(result);
        results.push_back(std::move(result));
    }

    const Arguments& arguments_;
    Reporter& reporter_;
    Tester tester_;
    std::optional<std::string> whyNoProgram_;
};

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
    const Arguments arguments(
        invocation.arguments.mid(0, dashes),
        {"strict", "real-wire", "power-on-connect", "bounce", "json", "host-output", "overwrite"},
        {"set", "baud", "junit", "gradescope", "check", "png", "firmware", "cpu-hz", "buttons", "noise",
         "pty", "port", "listen", "rfc2217", "record", "vcd", "wait"});
    const QStringList files = os::withWildcardsExpanded(arguments.positional());
    if (files.isEmpty())
        throw InputError("test needs a scenario file: serialglow test FILE...");
    const std::vector<Assignment> settings = arguments.settings();
    TestOptions options = testOptionsOf(arguments, hostCommand);
    const auto application =
        makeApplication(arguments.has("png") ? Graphics::Offscreen : Graphics::None, invocation);
    os::catchInterrupts();
    Reporter reporter(arguments.has("json"));
    options.onlooker = &reporter.onlooker();
    const std::optional<std::string> whyNoProgram =
        options.firmware ? openFirmware(*options.firmware) : std::nullopt;
    if (whyNoProgram && !arguments.has("gradescope"))
        throw InputError(*whyNoProgram);

    TestRun run(arguments, reporter, std::move(options), whyNoProgram);
    for (const QString& file : files)
        run.runFile(file, settings);
    const std::vector<TestResult>& results = run.results;
    // A student whose program does not build must still be told why. A run that was cut short has no marks.
    if (arguments.has("gradescope") && !os::interrupted())
        saveFile(arguments.value("gradescope"), gradescopeReport(results));
    if (whyNoProgram)
        throw InputError(*whyNoProgram);
    const auto count = [&](Outcome outcome) {
        return std::ranges::count(results, outcome, &TestResult::outcome);
    };
    reporter.say(std::to_string(count(Outcome::Passed)) + " passed, " +
                 std::to_string(count(Outcome::Failed) + count(Outcome::BadInput)) + " failed" +
                 (count(Outcome::Interrupted) > 0
                      ? ", " + std::to_string(count(Outcome::Interrupted)) + " interrupted\n"
                      : "\n"));
    if (arguments.has("junit"))
        saveFile(arguments.value("junit"),
                 junitReport({{"serialglow", arguments.value("firmware"), &results}}));
    if (arguments.has("png"))
        saveTellingFace(arguments.value("png"), results);
    if (os::interrupted())
        return static_cast<ExitStatus>(os::interruptStatus());
    if (count(Outcome::BadInput) > 0)
        return ExitStatus::BadInput;
    return count(Outcome::Failed) > 0 ? ExitStatus::ExpectationFailed : ExitStatus::Success;
}

} // namespace serialglow
