#include "app/testing/tester.h"

#include "app/files/text_file.h"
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

TestResult Tester::run(const ScenarioFile& file, std::size_t check, Preparation& preparation) {
    QElapsedTimer stopwatch;
    stopwatch.start();
    TestCaseOrder order(file.info(), check, preparation);
    TestResult chosen;
    std::optional<TestResult> earlierCases;
    while (const std::optional<TestCase> testCase = order.next()) {
        TestResult result = runTestCase(file, *testCase);
        if (const std::optional<TestResult> earlier = std::exchange(earlierCases, std::nullopt))
            result.addEarlierCase(*earlier);
        if (result.passed()) {
            order.notePass(result.values);
            if (order.hasPassed())
                chosen = std::move(result);
            else if (!testCase->isPreparation)
                earlierCases = std::move(result);
        } else if (result.outcome != TestResult::Outcome::Failed) {
            chosen = std::move(result);
            break;
        } else if (order.noteFailure(result.reach)) {
            chosen = std::move(result);
        }
    }
    if (chosen.outcome == TestResult::Outcome::Failed && order.failures() > 1 && !preparation.values)
        chosen.variant = "Failed in all " + std::to_string(order.failures()) +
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

ProgramProbe::Wiring Tester::setUpBoard(const std::vector<Assignment>& scenarios, const Settings& display) {
    FirmwareChoice& firmware = options_.firmware.value();
    firmware.useBoardOf(scenarios);
    if (probe_ && !probe_->fits(firmware.board))
        probe_.reset();
    if (!probe_)
        probe_ =
            std::make_unique<ProgramProbe>(firmware.opened->required(), firmware.board, options_.isCancelled);
    return probe_->wiringFor(display, firmware.board.crossesWires);
}

TestResult Tester::runTestCase(const ScenarioFile& file, const TestCase& testCase) {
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
        const auto wiring =
            options_.firmware ? setUpBoard(file.info().boardFor(testCase), display) : ProgramProbe::Wiring();
        runInVirtualTime(file, testCase, options_, {wiring.pins, [&] { return probe_->activityOn(display); }},
                         recording, result);
        result.reach.hasLooseWires = wiring.isLoose;
        result.switches = wiring.wasSearched ? wiring.pins.text() : "";
    } catch (const InputError& error) {
        result.fail(located(file.path(), error), TestResult::Outcome::BadInput);
    }
    return result;
}

void Tester::runLive(const ScenarioFile& file, const TestCase& testCase, const RecordingChoice& recording,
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
