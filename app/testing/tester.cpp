#include "app/testing/tester.h"

#include "app/files/text_file.h"
#include "app/platform/interrupts.h"
#include "app/testing/host_run.h"

#include <QElapsedTimer>
#include <QScopeGuard>

namespace serialglow {
namespace {

TestResult resultFor(const ScenarioFile& file, std::size_t check) {
    const std::vector<Check>& checks = file.outline().checks;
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
    Attempts attempts(file.outline().ways);
    TestResult chosen;
    while (const std::optional<std::size_t> way = attempts.way()) {
        TestResult result = runPart(file, {check, *way});
        const bool isFinal = result.outcome != TestResult::Outcome::Failed;
        if (isFinal || attempts.noteFailure(result.reach))
            chosen = std::move(result);
        if (isFinal)
            break;
    }
    if (chosen.outcome == TestResult::Outcome::Failed && attempts.failures() > 1)
        chosen.way = "Failed in all " + std::to_string(attempts.failures()) +
                     " ways, and came furthest with " + chosen.way;
    else if (!chosen.way.empty())
        chosen.way.insert(0, "With ");
    if (!chosen.switches.empty())
        chosen.notes += "    Switches: " + chosen.switches + "\n";
    if (!chosen.way.empty())
        chosen.notes += "    " + chosen.way + "\n";
    chosen.seconds = static_cast<double>(stopwatch.elapsed()) / 1000;
    return chosen;
}

TestResult Tester::runPart(const ScenarioFile& file, Part part) {
    TestResult result = resultFor(file, part.check);
    const Way& way = file.outline().ways[part.way];
    result.way = way.text;
    result.isUnusualWay = part.way > 0;
    try {
        const Settings display = file.read(part).openingSettings();
        result.look = display.spec().look;
        if (options_.hostCommand.isEmpty())
            file.outline().requireNoHostCommand();
        const RecordingChoice recording = runs_ < recordings_.size() ? recordings_[runs_] : RecordingChoice();
        ++runs_;
        if (options_.isLive()) {
            runLive(file, part, recording, result);
            return result;
        }
        if (options_.firmware && !probe_)
            probe_ = std::make_unique<ProgramProbe>(options_.firmware->opened->required(),
                                                    options_.firmware->board, os::interrupted);
        const auto wiring = probe_ ? probe_->wiringFor(display, way.crossesWires) : ProgramProbe::Wiring();
        runInVirtualTime(file, part, options_, {wiring.pins, [&] { return probe_->activityOn(display); }},
                         recording, result);
        result.reach.hasLooseWires = wiring.isLoose;
        result.switches = wiring.wasSearched ? wiring.pins.text() : "";
    } catch (const InputError& error) {
        result.fail(located(file.path(), error), TestResult::Outcome::BadInput);
    }
    return result;
}

void Tester::runLive(const ScenarioFile& file, Part part, const RecordingChoice& recording,
                     TestResult& result) {
    const Settings display = file.read(part).openingSettings();
    if (!port_)
        port_ = std::make_unique<LivePort>(display, options_);
    const auto afterwards = qScopeGuard([&] {
        port_->session().stopRecording(&Recordings::stopAll);
        if (!options_.hostCommand.isEmpty())
            port_.reset();
    });
    port_->session().plugBackIn();
    port_->session().startRecording(recording, display.line());
    runWithHost(file, part, options_, *port_, result);
}

} // namespace serialglow
