#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/explore_report.h"
#include "app/cli/output_options.h"
#include "app/cli/progress_bar.h"
#include "app/cli/test_reporter.h"
#include "app/files/text_file.h"
#include "app/platform/child_process.h"
#include "app/platform/command_line.h"
#include "app/platform/interrupts.h"
#include "app/testing/test_reports.h"
#include "app/testing/tester.h"
#include "core/scenario/writer.h"
#include "widgets/face_view.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <numeric>

namespace serialglow {
namespace {

using Outcome = TestResult::Outcome;

TestOptions testOptionsOf(const Arguments& arguments, const QStringList& hostCommand) {
    TestOptions options{.strict = arguments.has("strict"),
                        .hostCommand = hostCommand,
                        .link = arguments.port(),
                        .linkOptions = arguments.linkOptions(),
                        .speed = arguments.speed(),
                        .showsHostOutput = arguments.has("host-output"),
                        .keepsTraffic = arguments.has("explore")};
    const bool hasHost = !hostCommand.isEmpty();
    arguments.allowAtMostOneOf(QStringList("firmware") + portOptions());
    arguments.allowAtMostOneOf({"firmware", "real-wire"});
    arguments.allowAtMostOneOf({"port", "real-wire"});
    arguments.requireFor("firmware", !hasHost, "to be the only host; leave out the command after --");
    arguments.requireFirmwareForBoardOptions(arguments.has("firmware"));
    for (const char* option : {"power-on-connect", "cold-port"})
        arguments.requireFor(option, options.isLive(), "a host command after --, or a link");
    arguments.requireFor("explore", hasHost || arguments.has("firmware"),
                         "a host command after --, or --firmware");
    arguments.allowAtMostOneOf({"explore", "gradescope"});
    for (const char* option : {"jobs", "max-runs"})
        arguments.requireFor(option, arguments.has("explore"), "--explore");
    arguments.requireFor("host-output", hasHost, "a host command after --");
    arguments.requireFor("wait", options.link && !hasHost, "a link, and no host command");
    arguments.requireFor("overwrite",
                         arguments.has("record") || arguments.has("vcd") || arguments.has("replay"),
                         "--record, --replay or --vcd");
    arguments.requireFor("replay", arguments.has("firmware"), "--firmware");
    if (arguments.has("wait"))
        options.hostTimeout = parseDuration(arguments.value("wait").toStdString());
    if (arguments.has("firmware"))
        options.firmware = arguments.firmware(arguments.value("firmware"));
    return options;
}

std::optional<ExploreOptions> exploreOptionsOf(const Arguments& arguments) {
    if (!arguments.has("explore"))
        return std::nullopt;
    static const QRegularExpression kinds("^((replies|bytes|power|port),?)+$");
    for (const QString& word : arguments.positional().filter(kinds)) {
        if (!QFileInfo::exists(word))
            throw InputError("the kinds of fault follow an equals sign: --explore=" + word.toStdString());
    }
    ExploreOptions how{.kinds = FaultKinds::parse(arguments.value("explore").toStdString()),
                       .jobs = arguments.jobs()};
    if (arguments.has("max-runs"))
        how.mostRuns = FaultPlan::parseMostRuns(arguments.value("max-runs").toStdString());
    if (arguments.has("firmware") && std::exchange(how.kinds.port, false)) {
        const std::string why = "a program cannot notice that its cable is unplugged";
        if (!how.kinds.replies && !how.kinds.bytes && !how.kinds.power)
            throw InputError("--explore=port needs a host command, because " + why);
        printError("the faults of the kind port are left out, because " + why);
    }
    return how;
}

/// Qt's parser has no optional values.
QStringList withKindsToExplore(QStringList words) {
    return words.replaceInStrings(QRegularExpression("^--?explore$"), "--explore=replies");
}

/// A read from a pipe or a terminal would never notice an interrupt.
std::optional<os::EndOnInterrupt> endOnInterruptIfPipe(const QString& path) {
    if (const QFileInfo file(path); path != "-" && (file.isFile() || file.isDir()))
        return std::nullopt;
    return std::optional<os::EndOnInterrupt>(std::in_place, os::EndOnInterrupt::Status::OfTheSignal);
}

/// All of them, or the one that --check names. Throws InputError.
std::vector<std::size_t> chosenChecks(const ScenarioInfo& info, const Arguments& arguments) {
    std::vector<std::size_t> chosen(info.checkCount());
    std::iota(chosen.begin(), chosen.end(), 0);
    if (!arguments.has("check"))
        return chosen;
    if (info.checks.empty())
        throw InputError("--check needs a scenario with check lines");
    const std::string name = arguments.value("check").toStdString();
    Words names;
    for (const Check& check : info.checks)
        names.emplace_back(check.name);
    const auto exact = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    return {exact < names.size() ? exact : indexOfWord("check", name, names)};
}

/// A scenario with the checks to run, or the result that says why it cannot run.
struct PlannedFile {
    std::variant<TestResult, ScenarioFile> content;
    std::vector<std::size_t> checks{};

    std::size_t mostRuns() const {
        std::size_t runs = 0;
        for (const std::size_t check : checks)
            runs += std::get<ScenarioFile>(content).info().mostRuns(check);
        return runs;
    }
};

PlannedFile plan(const QString& path, const std::vector<Assignment>& settings, const Arguments& arguments) {
    if (os::interrupted())
        return {TestResult{path, {}, Outcome::Interrupted, printable(path.toStdString()) + ": not run\n"}};
    try {
        const auto whileReading = endOnInterruptIfPipe(path);
        const ScenarioFile file(path, settings);
        return {file, chosenChecks(file.info(), arguments)};
    } catch (const InputError& error) {
        return {TestResult{path, {}, Outcome::BadInput, located(path, error) + "\n"}};
    }
}

/// Returns the reason if the program is at fault. Throws SystemError if this machine is.
std::optional<std::string> openFirmware(FirmwareChoice& firmware, const PlannedFile& first,
                                        OutputGuard& guard) {
    const auto whileReading = endOnInterruptIfPipe(firmware.path);
    if (const auto* file = std::get_if<ScenarioFile>(&first.content))
        firmware.useBoardOf(file->info().board);
    firmware.opened = firmware.open();
    guard.addInputs(firmware.files());
    if (os::interrupted())
        return std::nullopt;
    if (firmware.opened->isSystemFault)
        throw SystemError(QString::fromStdString(firmware.opened->whyNot()));
    if (!firmware.opened->program)
        return firmware.opened->whyNot();
    for (const QString& note : firmware.opened->notes)
        printError(note.toStdString());
    return std::nullopt;
}

/// Runs the scenarios and says how each went.
class TestRun {
public:
    /// With `whyNoProgram`, every check fails for that reason and nothing is printed.
    TestRun(TestReporter& reporter, Tester& tester, std::optional<ExploreOptions> exploring,
            std::optional<std::string> whyNoProgram)
        : reporter_(reporter), tester_(tester), exploring_(std::move(exploring)),
          whyNoProgram_(std::move(whyNoProgram)) {}

    void runFile(const PlannedFile& planned) {
        if (const auto* file = std::get_if<ScenarioFile>(&planned.content))
            runChecks(*file, planned.checks);
        else
            add(std::get<TestResult>(planned.content));
    }

    std::vector<TestResult> results;

private:
    void runChecks(const ScenarioFile& file, const std::vector<std::size_t>& checks) {
        Points earned;
        Points worth;
        Preparation preparation;
        for (const std::size_t check : checks) {
            if (whyNoProgram_)
                add(notRun(file, check, Outcome::NoProgram, *whyNoProgram_));
            else if (os::interrupted())
                add(notRun(file, check, Outcome::Interrupted,
                           printable(file.path().toStdString()) + ": not run"));
            else
                add(tester_.run(file, check, preparation));
            earned += results.back().earned();
            worth += results.back().worth();
            if (!exploring_ || !results.back().passed())
                continue;
            for (const auto& [testCase, traffic] : std::exchange(results.back().traffic, {}))
                exploreCase(file, testCase, traffic, *exploring_);
        }
        if (!file.info().checks.empty() && !whyNoProgram_ && !os::interrupted())
            reporter_.say(printable(file.path().toStdString()) + ": " + earned.text() + " of " +
                          worth.text() + " points\n");
    }

    void exploreCase(const ScenarioFile& file, const TestCase& passed, const RunTraffic& traffic,
                     ExploreOptions how) {
        const std::size_t check = passed.check;
        Exploration found;
        try {
            ProgressBar bar("Exploring", ProgressBar::InLogs::LineEveryTenSeconds);
            how.progress = [&bar](int done, int count) { bar.show(done, count); };
            found = explore(file, passed, traffic, tester_.options(), how);
        } catch (const InputError& error) {
            return add(notRun(file, check, Outcome::BadInput, located(file.path(), error)));
        }
        reporter_.report(found);
        std::ranges::move(found.runs, std::back_inserter(results));
        if (os::interrupted())
            add(notRun(file, check, Outcome::Interrupted,
                       printable(file.path().toStdString()) + ": interrupted"));
    }

    void add(TestResult result) {
        if (!whyNoProgram_)
            reporter_.report(result);
        results.push_back(std::move(result));
    }

    TestReporter& reporter_;
    Tester& tester_;
    std::optional<ExploreOptions> exploring_;
    std::optional<std::string> whyNoProgram_;
};

/// The first failing face, or else the last one.
void saveRelevantFace(const OutputOptions& outputs, const std::vector<TestResult>& results) {
    const TestResult* chosen = nullptr;
    for (const TestResult& result : results) {
        if (result.face && (chosen == nullptr || chosen->outcome == Outcome::Passed))
            chosen = &result;
    }
    if (chosen != nullptr && chosen->face)
        outputs.save("png", pngOf(renderFace(*chosen->face, Theme::of(chosen->style))));
}

/// Without a failure the file is written too, so that nobody takes an earlier failure for a new one.
void saveReplay(const OutputOptions& outputs, const std::vector<TestResult>& results,
                const PlannedFile& first) {
    const auto failed =
        std::ranges::find_if(results, [](const TestResult& each) { return !each.replay.empty(); });
    const auto* file = std::get_if<ScenarioFile>(&first.content);
    if (!outputs.has("replay")) {
        if (failed != results.end() && failed->check)
            printError(
                "to watch the first failure, add --replay FILE, and play FILE in the program's window");
    } else if (failed != results.end()) {
        outputs.save("replay", QByteArray::fromStdString(failed->replay));
    } else if (file != nullptr) {
        outputs.save("replay",
                     QByteArray::fromStdString("# There was no failure that can be repeated.\n" +
                                               ScenarioWriter(file->read().openingSettings(), {}).take()));
    }
}

ExitStatus summarise(const std::vector<TestResult>& results, TestReporter& reporter) {
    const auto count = [&](Outcome outcome) {
        return std::ranges::count(results, outcome, &TestResult::outcome);
    };
    reporter.say(std::to_string(count(Outcome::Passed)) + " passed, " +
                 std::to_string(count(Outcome::Failed) + count(Outcome::BadInput)) + " failed" +
                 (count(Outcome::Interrupted) > 0
                      ? ", " + std::to_string(count(Outcome::Interrupted)) + " interrupted\n"
                      : "\n"));
    reporter.say(outcomeTable(results));
    if (os::interrupted())
        return static_cast<ExitStatus>(os::interruptStatus());
    if (count(Outcome::BadInput) > 0)
        return ExitStatus::BadInput;
    return count(Outcome::Failed) > 0 ? ExitStatus::ExpectationFailed : ExitStatus::Success;
}

ExitStatus runTests(const Invocation& invocation, const Arguments& arguments, OutputOptions& outputs) {
    const qsizetype dashes = invocation.arguments.indexOf("--");
    const QStringList hostCommand = dashes < 0 ? QStringList() : invocation.arguments.mid(dashes + 1);
    const QStringList paths = os::withWildcardsExpanded(arguments.positional());
    outputs.guard().addInputs(paths + QStringList{arguments.value("firmware"), arguments.value("pty")});
    for (const QString& word : hostCommand) {
        if (QFileInfo(word).isFile())
            outputs.guard().addInputs({word});
    }
    arguments.validate();
    if (dashes >= 0 && hostCommand.isEmpty())
        throw InputError("the host command is missing after --");
    if (paths.isEmpty())
        throw InputError("test needs a scenario file: serialglow test FILE...");
    const std::vector<Assignment> settings = arguments.settings();
    TestOptions options = testOptionsOf(arguments, hostCommand);
    const std::optional<ExploreOptions> exploring = exploreOptionsOf(arguments);
    TestReporter reporter(arguments.jsonFormat());
    const auto application =
        makeApplication(arguments.has("png") ? Graphics::Offscreen : Graphics::None, invocation);
    if (!hostCommand.isEmpty())
        os::hostEnvironment(options.speed); // It throws if the host's clock cannot have that speed.
    os::catchInterrupts();
    std::vector<PlannedFile> files;
    std::size_t mostRuns = 0;
    for (const QString& path : paths)
        mostRuns += files.emplace_back(plan(path, settings, arguments)).mostRuns();
    const std::optional<std::string> whyNoProgram =
        options.firmware ? openFirmware(*options.firmware, files.front(), outputs.guard()) : std::nullopt;
    outputs.approve(mostRuns);

    options.observer = &reporter.observer();
    Tester tester(std::move(options), outputs.recordings());
    TestRun run(reporter, tester, exploring, whyNoProgram);
    for (const PlannedFile& file : files)
        run.runFile(file);
    if (whyNoProgram)
        printError(*whyNoProgram);
    const ExitStatus status = whyNoProgram ? ExitStatus::BadInput : summarise(run.results, reporter);
    reporter.drain();
    if (!os::interrupted()) // A run that was cut short has no marks.
        outputs.save("gradescope", gradescopeReport(run.results));
    outputs.save("junit", junitReport({{"serialglow", arguments.value("firmware"), &run.results}}));
    if (outputs.has("png"))
        saveRelevantFace(outputs, run.results);
    saveReplay(outputs, run.results, files.front());
    return status;
}

} // namespace

ExitStatus testCommand(const Invocation& invocation) {
    const Arguments arguments(
        withKindsToExplore(invocation.arguments.mid(0, invocation.arguments.indexOf("--"))),
        {"strict", "real-wire", "power-on-connect", "bounce", "json", "host-output", "overwrite", "cold-port",
         "traffic"},
        QStringList{"set", "baud", "junit", "gradescope", "check", "png", "replay", "firmware", "cpu-hz",
                    "buttons", "noise"} +
            portOptions() + QStringList{"record", "vcd", "wait", "speed", "explore", "jobs", "max-runs"},
        Arguments::Validation::Later);
    return OutputOptions(arguments).reportingErrors(
        [&](OutputOptions& outputs) { return runTests(invocation, arguments, outputs); });
}

} // namespace serialglow
