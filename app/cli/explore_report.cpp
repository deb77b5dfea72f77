#include "app/cli/explore_report.h"

#include "app/cli/console.h"
#include "core/emulator/face_text.h"

#include <map>
#include <numeric>

namespace serialglow {
namespace {

constexpr std::array outcomes{FaultOutcome::Recovered, FaultOutcome::GaveUp, FaultOutcome::Wrong,
                              FaultOutcome::Hung};
using OutcomeCounts = std::array<int, outcomes.size()>;

std::string cellOf(const std::string& text) {
    return QString::fromStdString(text).rightJustified(11).toStdString();
}

std::string tableRow(const std::string& label, const OutcomeCounts& counts) {
    std::string row =
        padded(label, 18) + cellOf(std::to_string(std::accumulate(counts.begin(), counts.end(), 0)));
    for (const int count : counts)
        row += cellOf(std::to_string(count));
    return row + "\n";
}

} // namespace

std::string failureGroupText(const std::vector<const TestResult*>& group) {
    const TestResult& first = *group.front();
    const bool hangs = first.faultOutcome == FaultOutcome::Hung;
    std::string text =
        std::string(nameOf(first.faultOutcome.value())) + ": in " + counted(std::ssize(group), "run") +
        " the scenario failed" +
        (hangs        ? ", and the host was still running"
         : first.host ? ", and the host reported no error"
                      : "") +
        ".\n    To repeat the first, put this line after the display and set lines:\n        " +
        first.testCase.fault.value().text() + "\n" + first.problem + first.notes;
    if (group.size() > 1)
        text += "    The others, each with its face:\n";
    for (const TestResult* run : std::span(group).subspan(1))
        text += "        " + padded(run->testCase.fault.value().text(), 34) +
                summariseFace(run->face.value_or(Face())) + "\n";
    return text;
}

std::string outcomeTable(const std::vector<TestResult>& results) {
    std::map<std::pair<Fault::Side, Fault::Kind>, OutcomeCounts> rows;
    OutcomeCounts all{};
    for (const TestResult& result : results) {
        if (const std::optional<Fault>& fault = result.testCase.fault; fault && result.faultOutcome) {
            ++rows[{fault->side, fault->kind}].at(static_cast<std::size_t>(*result.faultOutcome));
            ++all.at(static_cast<std::size_t>(*result.faultOutcome));
        }
    }
    std::string text = padded("Fault", 18) + cellOf("runs");
    for (const FaultOutcome outcome : outcomes)
        text += cellOf(nameOf(outcome));
    text += "\n";
    for (const auto& [key, counts] : rows)
        text += tableRow(Fault{.kind = key.second, .side = key.first}.name(), counts);
    return rows.empty() ? "" : text + tableRow("All", all);
}

} // namespace serialglow
