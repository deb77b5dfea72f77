#include "app/grading/grader.h"

#include "app/files/file_kinds.h"
#include "app/files/text_file.h"
#include "app/platform/interrupts.h"
#include "app/testing/tester.h"
#include "app/toolchain/load_context.h"

#include <QFileInfo>
#include <QThread>

#include <algorithm>
#include <thread>

namespace serialglow {
namespace {

constexpr std::size_t mostFindings = 20;

void quoteSource(Finding& finding, const QString& path) {
    constexpr std::int64_t around = 2;
    constexpr qsizetype longestLine = 200;
    const std::int64_t line = finding.source.value().line;
    finding.firstQuotedLine = std::max<std::int64_t>(1, line - around);
    try {
        TextLines lines(sourceTextOf(path));
        for (std::int64_t number = 1; number - around <= line; ++number) {
            const std::optional<std::string_view> text = lines.nextLine();
            if (!text)
                break;
            if (number >= finding.firstQuotedLine)
                finding.quoted << QString::fromStdString(std::string(*text)).left(longestLine);
        }
    } catch (const InputError&) {
        finding.quoted.clear(); // The message holds without it.
    }
}

/// Each once, whichever checks met it.
std::vector<Finding> findingsOf(const std::vector<TestResult>& checks, const DebugInfo& debug) {
    std::vector<Finding> findings;
    for (const TestResult& result : checks) {
        for (const WarningCount& entry : result.unexpected) {
            const Warning& warning = entry.first;
            const auto isSame = [&](const Finding& other) {
                return other.code == warning.code() && other.source == warning.source &&
                       (!warning.standsAlone() || warning.source || other.text == warning.message());
            };
            if (findings.size() == mostFindings || std::ranges::any_of(findings, isSame))
                continue;
            findings.push_back({Problem::of(warning)});
            const auto file = std::ranges::find(debug.files, warning.source.value_or(SourceLine()).file,
                                                &DebugInfo::File::name);
            if (warning.source && file != debug.files.end() && !file->path.empty())
                quoteSource(findings.back(), QString::fromStdString(file->path));
        }
    }
    return findings;
}

/// Messages name a submission's files from the class's folder on.
std::string withoutClassFolder(const std::string& text, const Marks& marks) {
    return QString::fromStdString(text).remove(QFileInfo(marks.path).path() + "/").toStdString();
}

std::vector<Finding> buildErrorsOf(const Marks& marks, const FirmwareChoice& firmware) {
    if (!firmware.opened || firmware.opened->problems.empty())
        return {{Problem{.text = marks.problem.toStdString()}}};
    const QFileInfo opened(marks.path);
    const QString root = opened.isDir() ? opened.filePath() : opened.path();
    PathFinder finder(firmware.fence);
    std::vector<Finding> findings;
    for (const Problem& problem : firstDifferent(firmware.opened->problems, BuildError::mostShown)) {
        Finding& finding = findings.emplace_back(Finding{problem});
        finding.text = withoutClassFolder(finding.text, marks);
        if (!finding.source)
            continue;
        finding.source->file = withoutClassFolder(finding.source->file, marks);
        const QString name = QString::fromStdString(finding.source->file);
        const QString beside = finder.resolve(root, name);
        const QString path = beside.isEmpty() ? finder.below(root, name) : beside;
        if (!path.isEmpty() && kindOf(path) != FileKind::Built)
            quoteSource(finding, path);
    }
    return findings;
}

void open(const Submission& submission, FirmwareChoice& firmware, Marks& marks) {
    bool hadSystemFault = false;
    // A folder with nothing to run, or a source without its tool, gives way to what lies beside it.
    for (const QString& path : submission.paths) {
        if (firmware.opened && (!firmware.opened->isMissing || kindOf(path) > FileKind::Built))
            break;
        if (firmware.opened)
            marks.remarks << firmware.opened->error;
        firmware.path = path;
        firmware.fence =
            kindOf(path) == FileKind::Folder ? Fence({path}) : Fence(submission.paths, submission.headers);
        firmware.opened = firmware.open();
        hadSystemFault = hadSystemFault || firmware.opened->isSystemFault;
    }
    marks.isMarked = firmware.opened->program || !hadSystemFault;
    marks.sharedHeaders = firmware.opened->program ? firmware.opened->sharedHeaders : QStringList();
    marks.path = firmware.path;
    marks.problem = firmware.opened->error;
    if (submission.paths.size() > 1)
        marks.remarks << "Of its " + QString::number(submission.paths.size()) + " files, took " +
                             QFileInfo(marks.path).fileName();
    marks.remarks << firmware.opened->notes;
    const QString folder = QFileInfo(marks.path).path() + "/";
    marks.problem.remove(folder);
    marks.remarks.replaceInStrings(folder, "");
}

std::vector<TestResult> runChecks(const ScenarioFile& rubric, const TestOptions& options) {
    Tester tester(options);
    std::vector<TestResult> results;
    for (std::size_t check = 0; check < rubric.outline().checks.size(); ++check)
        results.push_back(tester.run(rubric, check));
    return results;
}

} // namespace

Marks mark(const Submission& submission, const ScenarioFile& rubric, TestOptions options) {
    Marks marks{.name = submission.name, .problem = submission.problem, .remarks = submission.remarks};
    FirmwareChoice& firmware = options.firmware.value();
    const std::size_t count = rubric.outline().checks.size();
    try {
        if (marks.problem.isEmpty())
            open(submission, firmware, marks);
        if (marks.problem.isEmpty())
            marks.checks = runChecks(rubric, options);
    } catch (const std::exception& error) { // Such as memory running out.
        marks.problem = error.what();
        marks.isMarked = false;
    }
    if (const auto faulty =
            std::ranges::find(marks.checks, TestResult::Outcome::BadInput, &TestResult::outcome);
        faulty != marks.checks.end())
        throw InputError(faulty->problem + "This mistake in the rubric showed with " +
                         quote(submission.name.toStdString()) + ", so nobody was marked");
    if (marks.problem.isEmpty()) {
        marks.findings = findingsOf(marks.checks, firmware.opened->required().debug);
        return marks;
    }
    marks.findings = buildErrorsOf(marks, firmware);
    for (std::size_t check = 0; check < count; ++check)
        marks.checks.push_back(notRun(
            rubric, check, marks.isMarked ? TestResult::Outcome::NoProgram : TestResult::Outcome::BadInput,
            marks.problem.toStdString()));
    return marks;
}

std::vector<Marks> markAll(const std::vector<Submission>& submissions, const ScenarioFile& rubric,
                           const TestOptions& options, int jobs, const std::function<void(int)>& progress) {
    std::vector<Marks> rows(submissions.size());
    std::atomic<std::size_t> next = 0;
    std::atomic<int> done = 0;
    std::atomic<bool> hasError = false;
    std::exception_ptr error;
    const auto goesOn = [&] { return !hasError && !os::interrupted(); };
    const auto work = [&] {
        try {
            for (std::size_t index = next++; index < rows.size() && goesOn(); index = next++) {
                rows[index] = mark(submissions[index], rubric, options);
                ++done;
            }
        } catch (const std::exception&) {
            if (!hasError.exchange(true))
                error = std::current_exception();
        }
    };
    // More would gain nothing, and could hold a build up until it ran into its time limit.
    std::vector<std::thread> workers(
        static_cast<std::size_t>(std::min(jobs, 2 * QThread::idealThreadCount())));
    for (std::thread& worker : workers)
        worker = std::thread(work);
    for (; done < std::ssize(rows) && goesOn(); std::this_thread::sleep_for(50ms))
        progress(done);
    for (std::thread& worker : workers)
        worker.join();
    if (error)
        std::rethrow_exception(error);
    return rows;
}

} // namespace serialglow
