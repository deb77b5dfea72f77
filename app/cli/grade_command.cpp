#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/output_options.h"
#include "app/files/text_file.h"
#include "app/grading/grader.h"
#include "app/grading/html_report.h"
#include "app/grading/text_reports.h"
#include "app/platform/console.h"
#include "app/platform/interrupts.h"

#include <QDir>
#include <QThread>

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

int jobsOf(const Arguments& arguments) {
    constexpr int most = 4096;
    if (!arguments.has("jobs"))
        return QThread::idealThreadCount();
    const std::int64_t jobs = parseInteger(arguments.value("jobs").toStdString()).value_or(0);
    if (jobs < 1 || jobs > most)
        throw InputError("--jobs takes a whole number from 1 to 4096, not " +
                         quote(arguments.value("jobs").toStdString()));
    return static_cast<int>(jobs);
}

QStringList optionsToRepeat(const Arguments& arguments) {
    QStringList words{"--buttons", arguments.has("buttons") ? arguments.value("buttons") : "auto"};
    for (const Assignment& change : arguments.settings())
        words << "--set" << QString::fromStdString(change.name + "=" + change.value);
    for (const QString option : {"cpu-hz", "noise"})
        words << (arguments.has(option) ? QStringList{"--" + option, arguments.value(option)}
                                        : QStringList());
    for (const QString flag : {"bounce", "strict"})
        words << (arguments.has(flag) ? QStringList("--" + flag) : QStringList());
    return words;
}

void showProgress(int done, int count) {
    constexpr int width = 30;
    const auto filled = static_cast<std::size_t>(width * done / count);
    os::write(os::Stream::Errors, "\rMarking [" + std::string(filled, '#') +
                                      std::string(width - filled, '.') + "] " + std::to_string(done) + "/" +
                                      std::to_string(count));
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
    const int jobs = jobsOf(arguments);
    TestOptions options{arguments.has("strict"), arguments.firmware({}, SwitchWiring::Auto)};
    const auto application =
        makeApplication(arguments.has("html") ? Graphics::Offscreen : Graphics::None, invocation);
    os::catchInterrupts();
    const ScenarioFile rubric = openRubric(paths[0], arguments.settings());
    outputs.approve();
    const std::vector<Submission> submissions = submissionsIn(
        paths[1], {paths[0], arguments.value("csv"), arguments.value("html"), arguments.value("junit")});

    const bool showsProgress = os::errorsGoToTerminal();
    const ClassGrades grades{QDir::cleanPath(QFileInfo(paths[0]).absoluteFilePath()),
                             QDir(paths[1]).absolutePath(), rubric.info(), optionsToRepeat(arguments),
                             gradeAll(submissions, rubric, options, jobs, [&](int done) {
                                 if (showsProgress)
                                     showProgress(done, static_cast<int>(submissions.size()));
                             })};
    if (showsProgress)
        os::write(os::Stream::Errors, "\r\x1B[K");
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
