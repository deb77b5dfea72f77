#include "app/cli/test_result.h"

#include "app/cli/console.h"
#include "core/board/mistakes/codes.h"
#include "core/face_text.h"

#include <QRegularExpression>
#include <QXmlStreamWriter>

#include <algorithm>

namespace serialglow {
namespace {

/// XML cannot hold control characters at all, nor these two.
QString xmlText(std::string_view text) {
    static const QRegularExpression notCharacters("[\\x{FFFE}\\x{FFFF}]");
    return QString::fromStdString(printableLines(text))
        .replace(notCharacters, "?")
        .chopped(text.empty() ? 0 : 1);
}

void writeCase(QXmlStreamWriter& xml, const TestResult& result, const QString& firmware) {
    const QString name = firmware.isEmpty() ? result.file : result.file + " with " + firmware;
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "serialglow");
    xml.writeAttribute("name", xmlText(name.toStdString()));
    xml.writeAttribute("time", QString::number(result.seconds, 'f', 3));
    if (result.outcome != TestResult::Outcome::Passed) {
        xml.writeStartElement(result.outcome == TestResult::Outcome::Failed ? "failure" : "error");
        xml.writeAttribute("message", xmlText(result.problem).section('\n', 0, 0));
        xml.writeCharacters(xmlText(result.problem + result.notes));
        xml.writeEndElement();
    } else if (!result.notes.empty()) {
        xml.writeTextElement("system-out", xmlText(result.notes));
    }
    xml.writeEndElement();
}

} // namespace

void TestResult::fail(std::string why, Outcome as) {
    if (outcome == Outcome::Passed)
        outcome = as;
    problem += why.ends_with('\n') ? why : why.append("\n");
}

void TestResult::judge(const Runner& runner, const Face& finalFace, bool strict) {
    const std::string name = printable(file.toStdString());
    const std::optional<Failure>& failure = runner.firstFailure();
    expectationsMet = runner.expectationsMet();
    face = failure ? failure->face : finalFace;
    if (failure)
        fail(failure->report(name));
    else if (runner.finished() && expectationsMet == 0)
        fail(name +
             ": the scenario has no expect, so it checks nothing; add one such as expect text \"...\"");

    const std::vector<WarningTally> unexpected = runner.evidence().unexpectedWarnings();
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

QByteArray junitReport(const std::vector<TestResult>& results, const QString& firmware) {
    const auto count = [&](TestResult::Outcome outcome) {
        return std::ranges::count(results, outcome, &TestResult::outcome);
    };
    double seconds = 0;
    for (const TestResult& result : results)
        seconds += result.seconds;

    QByteArray report;
    QXmlStreamWriter xml(&report);
    xml.setAutoFormatting(true);
    xml.writeStartDocument();
    for (const char* element : {"testsuites", "testsuite"}) {
        xml.writeStartElement(element);
        xml.writeAttribute("name", "serialglow");
        xml.writeAttribute("tests", QString::number(results.size()));
        xml.writeAttribute("failures", QString::number(count(TestResult::Outcome::Failed)));
        xml.writeAttribute("errors", QString::number(count(TestResult::Outcome::BadInput) +
                                                     count(TestResult::Outcome::Interrupted)));
        xml.writeAttribute("time", QString::number(seconds, 'f', 3));
    }
    for (const TestResult& result : results)
        writeCase(xml, result, firmware);
    xml.writeEndDocument();
    return report;
}

} // namespace serialglow
