#include "app/cli/test_reporter.h"

#include "app/cli/console.h"
#include "app/cli/explore_report.h"

namespace serialglow {

void TestReporter::report(const TestResult& result) {
    if (speaksJson_)
        printer_.printWithoutDropping(resultEvent(result));
    if (result.passed())
        return say("PASS " + result.title() + " (" + std::to_string(result.expectationsMet) +
                   " expected and met)\n" + printableLines(result.notes));
    say((result.outcome == TestResult::Outcome::Failed ? "FAIL " : "ERROR ") + result.title() + "\n");
    explain(result.problem + result.notes);
}

void TestReporter::report(const Exploration& exploration) {
    for (std::size_t index = 0; speaksJson_ && index < exploration.runs.size(); ++index)
        printer_.printWithoutDropping(resultEvent(exploration.runs[index]));
    for (const std::vector<const TestResult*>& group : groupFailures(exploration.runs)) {
        say("FAIL " + group.front()->title() +
            (group.size() > 1 ? ", and " + counted(std::ssize(group) - 1, "other fault") : "") + "\n");
        explain(failureGroupText(group));
    }
    for (const std::string& remark : exploration.remarks)
        speaksJson_ ? explain(remark) : say(remark + "\n");
}

void TestReporter::say(const std::string& lines) {
    printer_.drain();
    if (!speaksJson_)
        print(lines);
}

void TestReporter::explain(const std::string& lines) {
    printer_.drain();
    os::write(os::Stream::Errors, printableLines(lines));
}

} // namespace serialglow
