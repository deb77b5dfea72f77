#include "app/testing/test_result.h"

#include "app/testing/test_options.h"

#include <algorithm>

namespace serialglow {

std::string TestResult::title() const {
    return printable(file.toStdString()) + (check ? ": " + printable(check->name) : "") + faultSuffix();
}

std::string TestResult::reason() const {
    std::string_view text = std::string_view(problem).substr(0, problem.find('\n'));
    if (const std::string name = printable(file.toStdString()) + ":"; text.starts_with(name))
        text.remove_prefix(std::min(text.find_first_not_of("0123456789: ", name.size()), text.size()));
    return std::string(text);
}

Points TestResult::earned() const {
    return passed() ? worth() : Points{};
}

void TestResult::fail(std::string why, Outcome as) {
    if (outcome == Outcome::Passed)
        outcome = as;
    problem += why.ends_with('\n') ? why : why.append("\n");
}

void TestResult::takeVerdict(const Runner& runner, const TestOptions& options) {
    const std::string name = printable(file.toStdString());
    const std::optional<Failure> failure = judgeRun(runner, rules(options.strict));
    expectationsMet = runner.expectationsMet();
    reach = runner.outcome();
    if (options.keepsTraffic)
        traffic = {{testCase, RunTraffic::of(runner)}};
    values = runner.runLog().values();
    wasSteered = !failure || failure->kind != Failure::Kind::Steering;
    hasMetFault = runner.runLog().hasMetExploredFault();
    face = failure ? failure->face : runner.face();
    unexpected = runner.runLog().unexpectedWarnings();
    const bool warningFailed = failure && failure->warningIndex;
    for (std::size_t index = 0; index < unexpected.size(); ++index) {
        if (warningFailed && index < failure->warningIndex) // An earlier warning may be the cause.
            problem += name + ": " + unexpected[index].text() + "\n";
        else if (!warningFailed || index > failure->warningIndex)
            notes += "    " + unexpected[index].text() + "\n";
    }
    if (const std::string remark = remarkOn(runner); !remark.empty() && !failure)
        notes += "    " + remark + "\n";
    if (failure)
        fail(failure->report(name));
}

void TestResult::addEarlierCase(const TestResult& earlier) {
    expectationsMet += earlier.expectationsMet;
    wasSilent = wasSilent && earlier.wasSilent;
    traffic.insert(traffic.begin(), earlier.traffic.begin(), earlier.traffic.end());
    for (const WarningCount& entry : earlier.unexpected) {
        if (findCount(unexpected, entry.first) == nullptr) {
            unexpected.push_back(entry);
            notes += "    " + entry.text() + "\n";
        }
    }
}

void TestResult::noteSendLines(const SenderStats& sent, const std::string& tested) {
    if (sent.scenarioCount == 0 || (!sent.sendChangedFace && sent.scenarioCount < sent.hostCount))
        return;
    notes += "    The scenario's send lines, from line " + std::to_string(sent.firstSendLine) +
             " on, did the " + tested + "'s work for it: they gave the display " +
             counted(sent.scenarioCount, "byte") + ", and the " + tested + " " +
             std::to_string(sent.hostCount) + ". To test the " + tested +
             ", remove the send lines, and add a time such as within 5s to the expect lines.\n";
}

} // namespace serialglow
