#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/output_options.h"
#include "app/cli/progress_bar.h"
#include "app/files/text_file.h"
#include "app/grading/grader.h"
#include "app/grading/html_report.h"
#include "app/grading/text_reports.h"
#include "app/platform/interrupts.h"

#include <QDir>

namespace serialglow {
namespace {

ScenarioFile openRubric(const QString& path, const std::vector<Assignment>& settings) {
    try {
        const os::EndOnInterrupt whileReading(os::EndOnInterrupt::Status::OfTheSignal);
        if (QFileInfo(path).isDir())
            throw InputError("this is a folder; the rubric comes first: serialglow grade RUBRIC FOLDER");
        ScenarioFile rubric(path, settings, ScenarioFile::Storage::InMemory);
        if (rubric.info().checks.empty())
            throw InputError(
                R"(a rubric needs checks; put a line such as check "Runs" points 1 before each part)");
        rubric.info().requireNoHostCommand();
        for (const Check& check : rubric.info().checks) {
            if (sameWord(check.name, "submission") || sameWord(check.name, "total") ||
                sameWord(check.name, "note"))
                throw InputError("the table has a column " + quote(check.name) +
                                     " of its own; give the check another name",
                                 check.line);
        }
        return rubric;
    } catch (const InputError& error) {
        throw InputError(located(path, error));
    }
}

QStringList optionsToRepeat(const Arguments& arguments, const ScenarioInfo& rubric) {
    const bool namesButtons = std::ranges::any_of(
        rubric.board, [](const Assignment& each) { return sameWord(each.name, "buttons"); });
    QStringList words =
        namesButtons || arguments.has("buttons") ? QStringList() : QStringList{"--buttons", "auto"};
    for (const Assignment& change : arguments.settings())
        words << "--set" << QString::fromStdString(change.name + "=" + change.value);
    for (const QString option : {"buttons", "cpu-hz", "noise"})
        words << (arguments.has(option) ? QStringList{"--" + option, arguments.value(option)}
                                        : QStringList());
    for (const QString flag : {"bounce", "strict"})
        words << (arguments.has(flag) ? QStringList("--" + flag) : QStringList());
    return words;
}

ExitStatus giveUp() {
    printError("interrupted: there are no marks, and no report was written or changed");
    return static_cast<ExitStatus>(os::interruptStatus());
}

ExitStatus grade(const Invocation& invocation, const Arguments& arguments, OutputOptions& outputs) {
    outputs.guard().addInputs(arguments.positional());
    for (const QString& path : arguments.positional())
        outputs.guard().addInputFolder(path);
    arguments.validate();
    const QStringList paths = arguments.positional(2);
    if (paths.size() < 2)
        throw InputError("grade needs a rubric and a folder: serialglow grade RUBRIC FOLDER");
    arguments.requireFor("decimal-comma", arguments.has("csv"), "--csv");
    const int jobs = arguments.jobs();
    TestOptions options{arguments.has("strict"), arguments.firmware({}, SwitchWiring::Auto)};
    const auto application =
        makeApplication(arguments.has("html") ? Graphics::Offscreen : Graphics::None, invocation);
    os::catchInterrupts();
    const ScenarioFile rubric = openRubric(paths[0], arguments.settings());
    outputs.approve();
    const std::vector<Submission> submissions = submissionsIn(
        paths[1], {paths[0], arguments.value("csv"), arguments.value("html"), arguments.value("junit")});

    const auto gradeWithProgress = [&] {
        ProgressBar bar("Marking", ProgressBar::InLogs::Nothing);
        return gradeAll(submissions, rubric, options, jobs,
                        [&](int done) { bar.show(done, static_cast<int>(submissions.size())); });
    };
    const ClassGrades grades{QDir::cleanPath(QFileInfo(paths[0]).absoluteFilePath()),
                             QDir(paths[1]).absolutePath(), rubric.info(),
                             optionsToRepeat(arguments, rubric.info()), gradeWithProgress()};
    const QByteArray html = arguments.has("html") && !os::interrupted() ? htmlOf(grades) : QByteArray();
    if (os::interrupted())
        return giveUp();

    print(tableOf(grades));
    outputs.save("csv", csvOf(grades, arguments.has("decimal-comma") ? CsvStyle::DecimalComma
                                                                     : CsvStyle::DecimalPoint));
    outputs.save("junit", junitOf(grades));
    outputs.save("html", html);
    const auto unmarked = std::ranges::find(grades.rows, false, &Grade::isMarked);
    if (unmarked == grades.rows.end())
        return ExitStatus::Success;
    printError(counted(grades.unmarkedCount(), "submission") +
               " could not be marked, so the points are left empty. " + unmarked->name.toStdString() + ": " +
               unmarked->problem.toStdString());
    return ExitStatus::NotAllMarked;
}

} // namespace

ExitStatus gradeCommand(const Invocation& invocation) {
    const Arguments arguments(invocation.arguments, {"strict", "bounce", "decimal-comma"},
                              {"set", "baud", "csv", "html", "junit", "jobs", "cpu-hz", "buttons", "noise"},
                              Arguments::Validation::Later);
    return OutputOptions(arguments).reportingErrors(
        [&](OutputOptions& outputs) { return grade(invocation, arguments, outputs); });
}

} // namespace serialglow
