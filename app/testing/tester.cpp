#include "app/testing/tester.h"

#include "app/files/text_file.h"
#include "app/platform/interrupts.h"
#include "app/testing/host_run.h"

#include <QElapsedTimer>
#include <QScopeGuard>

namespace serialglow {
namespace {

TestResult resultFor(const ScenarioFile& file, std::size_t check) {
    const std::vector<Check>& checks = file.info().checks;
    return {file.path(), checks.empty() ? std::nullopt : std::optional(checks[check])};
}

} // namespace

TestResult notRun(const ScenarioFile& file, std::size_t check, TestResult::Outcome outcome,
                  const std::string& why) {
    TestResult result = resultFor(file, check);
    result.fail(why, outcome);
    return result;
}

TestResult Tester::run(const ScenarioFile& file, std::size_t check) {
    QElapsedTimer stopwatch;
    stopwatch.start();
    VariantSearch search(file.info().variants);
    TestResult chosen;
    while (const std::optional<std::size_t> variant = search.variant()) {
        TestResult result = runTestCase(file, {check, *variant});
        const bool isFinal = result.outcome != TestResult::Outcome::Failed;
        if (isFinal || search.noteFailure(result.reach))
            chosen = std::move(result);
        if (isFinal)
            break;
    }
    if (chosen.outcome == TestResult::Outcome::Failed && search.failures() > 1)
        chosen.variant = "Failed in all " + std::to_string(search.failures()) +
                         " ways, and came furthest with " + chosen.variant;
    else if (!chosen.variant.empty())
        chosen.variant.insert(0, "With ");
    if (!chosen.switches.empty())
        chosen.notes += "    Switches: " + chosen.switches + "\n";
    if (!chosen.variant.empty())
        chosen.notes += "    " + chosen.variant + "\n";
    chosen.seconds = static_cast<double>(stopwatch.elapsed()) / 1000;
    return chosen;
}

TestResult Tester::runTestCase(const ScenarioFile& file, TestCase testCase) {
    TestResult result = resultFor(file, testCase.check);
    const Variant& variant = file.info().variants[testCase.variant];
    result.testCase = testCase;
    result.variant = variant.text;
    result.isUnusualVariant = testCase.variant > 0;
    try {
        const Settings display = file.read(testCase).openingSettings();
        result.style = display.spec().style;
        if (options_.hostCommand.isEmpty())
            file.info().requireNoHostCommand();
        const RecordingChoice recording = runs_ < recordings_.size() ? recordings_[runs_] : RecordingChoice();
        ++runs_;
        if (options_.isLive()) {
            runLive(file, testCase, recording, result);
            return result;
        }
        if (options_.firmware && !probe_)
            probe_ = std::make_unique<ProgramProbe>(options_.firmware->opened->required(),
                                                    options_.firmware->board, os::interrupted);
        const auto wiring =
            probe_ ? probe_->wiringFor(display, variant.crossesWires) : ProgramProbe::Wiring();
        runInVirtualTime(file, testCase, options_, {wiring.pins, [&] { return probe_->activityOn(display); }},
                         recording, result);
        result.reach.hasLooseWires = wiring.isLoose;
        result.switches = wiring.wasSearched ? wiring.pins.text() : "";
    } catch (const InputError& error) {
        result.fail(located(file.path(), error), TestResult::Outcome::BadInput);
    }
    return result;
}

void Tester::runLive(const ScenarioFile& file, TestCase testCase, const RecordingChoice& recording,
                     TestResult& result) {
    const Settings display = file.read(testCase).openingSettings();
    if (!port_)
        port_ = std::make_unique<LivePort>(display, options_);
    const auto afterwards = qScopeGuard([&] {
        port_->session().stopRecording(&Recordings::stopAll);
        if (!options_.hostCommand.isEmpty())
            port_.reset();
    });
    port_->session().plugBackIn();
    port_->session().startRecording(recording, display.line());
    runWithHost(file, testCase, options_, *port_, result);
}

} // namespace serialglow
