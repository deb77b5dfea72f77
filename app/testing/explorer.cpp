#include "app/testing/explorer.h"

#include "app/platform/interrupts.h"
#include "app/testing/parallel.h"
#include "app/testing/tester.h"

#include <QElapsedTimer>

#include <set>

namespace serialglow {
namespace {

/// A busy machine can make a right host miss a deadline, but hardly three times at the same fault.
constexpr int confirmations = 2;

class SilentObserver final : public TestObserver {
public:
    void onReady(const Settings& /*settings*/, const QString& /*port*/, Time /*time*/) override {}
    void onHostOutput(std::string_view /*line*/) override {}
    void onDisplayEvent(const DisplayEvent& /*event*/) override {}
    void onBatchDone(const SessionStatus& /*status*/, const Emulator& /*emulator*/) override {}
    void onNotice(const Notice& /*notice*/) override {}
};

/// Runs fail alike if they have the same outcome, at the same line.
auto kindOfFailure(const TestResult& run) {
    return std::pair(run.faultOutcome, run.line());
}

bool runsShareOnePort(const TestOptions& options) {
    const auto* tcp = options.link ? std::get_if<TcpChoice>(&*options.link) : nullptr;
    return options.link && (tcp == nullptr || tcp->port != 0);
}

TestResult runWithFault(const ScenarioFile& file, TestCase testCase, const Fault& fault,
                        const TestOptions& options) {
    QElapsedTimer stopwatch;
    stopwatch.start();
    testCase.fault = fault;
    TestResult run = Tester(options).runTestCase(file, testCase);
    run.seconds = static_cast<double>(stopwatch.elapsed()) / 1000;
    if (run.outcome == TestResult::Outcome::BadInput)
        throw InputError(run.problem + "This happened with " + fault.text());
    if (run.outcome != TestResult::Outcome::Interrupted)
        run.faultOutcome = judgeExploredRun({fault.kind, run.hasMetFault, run.passed(), run.host});
    if (run.faultOutcome == FaultOutcome::GaveUp) {
        run.outcome = TestResult::Outcome::Passed;
        run.notes.insert(0, "    gave-up: " + std::exchange(run.problem, {}));
    }
    if (run.passed())
        run.face.reset();
    return run;
}

/// Repeats alone the runs that may have suffered from the others. Returns how many failures did not recur.
int repeatDoubtfulRuns(std::vector<TestResult>& runs, const std::function<TestResult(std::size_t)>& run) {
    std::set<decltype(kindOfFailure(runs.front()))> confirmed;
    int withdrawn = 0;
    for (std::size_t index = 0; index < runs.size(); ++index) {
        TestResult& result = runs[index];
        const auto isDoubtful = [&] {
            return !result.faultOutcome || (!result.passed() && !confirmed.contains(kindOfFailure(result)));
        };
        const bool hadFailed = result.faultOutcome && !result.passed();
        for (int round = 0; round < confirmations && isDoubtful() && !os::interrupted(); ++round)
            result = run(index);
        if (os::interrupted() && isDoubtful())
            result.faultOutcome.reset();
        else if (result.faultOutcome && !result.passed())
            confirmed.insert(kindOfFailure(result));
        else if (hadFailed)
            ++withdrawn;
    }
    return withdrawn;
}

} // namespace

Exploration explore(const ScenarioFile& file, const TestCase& passed, const RunTraffic& traffic,
                    TestOptions options, const ExploreOptions& how) {
    constexpr int mostJobs = 64; // Each virtual port takes one of a user's 128 inotify instances.
    SilentObserver silent;
    options.observer = options.isLive() ? &silent : nullptr;
    options.showsHostOutput = options.keepsTraffic = false;
    const FaultPlan plan = FaultPlan::of(traffic, how.kinds, how.mostRuns);
    const auto run = [&](std::size_t index) {
        return runWithFault(file, passed, plan.faults[index], options);
    };
    Exploration found{std::vector<TestResult>(plan.faults.size()), {}};
    runInParallel(
        plan.faults.size(), runsShareOnePort(options) ? 1 : std::min(how.jobs, mostJobs),
        [&](std::size_t index) { found.runs[index] = run(index); },
        [&](int done) { how.progress(done, static_cast<int>(plan.faults.size())); });
    // Firmware runs in virtual time, so its runs always end in the same way.
    if (const int withdrawn = options.isLive() ? repeatDoubtfulRuns(found.runs, run) : 0; withdrawn > 0)
        found.remarks.push_back(counted(withdrawn, "run") +
                                " failed at first, but not when repeated alone. "
                                "Either the machine was busy, or the host's result depends on its timing.");
    const auto missed = std::erase_if(found.runs, [](const TestResult& each) { return !each.faultOutcome; });
    if (os::interrupted())
        return found;
    if (found.runs.empty())
        throw InputError("no fault took place, because the host did not repeat what it did in the first run");
    if (missed > 0)
        found.remarks.push_back(counted(static_cast<std::int64_t>(missed), "fault") +
                                " never took place and were left out, because the host sent fewer bytes "
                                "than in the first run.");
    if (!plan.leftOut.empty())
        found.remarks.push_back(plan.leftOut + " Raise the limit with --max-runs.");
    return found;
}

std::vector<std::vector<const TestResult*>> groupFailures(const std::vector<TestResult>& runs) {
    std::vector<std::vector<const TestResult*>> groups;
    for (const TestResult& run : runs) {
        if (run.passed())
            continue;
        const auto group = std::ranges::find(groups, kindOfFailure(run),
                                             [](const auto& each) { return kindOfFailure(*each.front()); });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(&run);
    }
    return groups;
}

} // namespace serialglow
