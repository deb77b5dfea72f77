#include "app/judging/test_result.h"

#include "core/board/mistakes/codes.h"
#include "core/face_text.h"

#include <algorithm>

namespace serialglow {

std::string TestResult::title() const {
    return printable(file.toStdString()) + (check ? ": " + printable(check->name) : "");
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

void TestResult::judge(const Runner& runner, const Face& finalFace, bool strict) {
    const std::string name = printable(file.toStdString());
    const std::optional<Failure>& failure = runner.firstFailure();
    expectationsMet = runner.expectationsMet();
    reach = runner.outcome();
    face = failure ? failure->face : finalFace;
    if (failure)
        fail(failure->report(name));
    else if (runner.finished() && expectationsMet == 0)
        fail(name + (check ? ":" + std::to_string(check->line) + ": the check" : ": the scenario") +
             " has no expect, so it checks nothing; add one such as expect text \"...\"");

    unexpected = runner.evidence().unexpectedWarnings();
    const auto fatal = std::ranges::find_if(unexpected, [&](const WarningTally& warning) {
        // A program that crashed has not passed, whatever it showed before.
        return (strict && !warning.first.kind->isHint()) || warning.first.kind == &warnings::cpuCrashed;
    });
    const bool fails = fatal != unexpected.end() && outcome == Outcome::Passed;
    for (auto warning = unexpected.begin(); warning != unexpected.end(); ++warning) {
        if (fails && warning == fatal)
            fail(name + ":" + std::to_string(std::max<std::int64_t>(warning->line, 1)) + ": unexpected " +
                 warning->text() + "\n" + drawFace(finalFace, "    "));
        else if (fails && warning < fatal) // It may be the cause.
            problem += name + ": " + warning->text() + "\n";
        else
            notes += "    " + warning->text() + "\n";
    }
}

void TestResult::noteSendLines(const Senders& sent, const std::string& tested) {
    if (sent.scenarioCount == 0 || (!sent.sendChangedFace && sent.scenarioCount < sent.hostCount))
        return;
    notes += "    The scenario's send lines, from line " + std::to_string(sent.firstSendLine) +
             " on, did the " + tested + "'s work for it: they gave the display " +
             counted(sent.scenarioCount, "byte") + ", and the " + tested + " " +
             std::to_string(sent.hostCount) + ". To test the " + tested +
             ", keep only what the scenario expects, with within.\n";
}

} // namespace serialglow
