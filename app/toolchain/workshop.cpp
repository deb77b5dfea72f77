#include "app/toolchain/workshop.h"

#include "app/files/text_file.h"
#include "app/links/system.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>

namespace serialglow {
namespace {

constexpr std::chrono::seconds longestBuild{15};
constexpr os::ProcessLimits limits{
    .memoryBytes = qint64{512} << 20, .fileBytes = qint64{16} << 20, .cpuSeconds = longestBuild.count() + 1};

QStringList firstFew(QStringList lines, qsizetype most) {
    lines.removeDuplicates();
    return lines.mid(0, most);
}

} // namespace

MissingTool::MissingTool(const QString& source, QString toolName, const QStringList& remedy)
    : NothingToRun(located(
          source,
          InputError((QStringList("building this needs " + toolName + ", which is not installed") + remedy)
                         .join(". ")
                         .toStdString()))),
      tool(std::move(toolName)), advice(remedy) {}

QString findTool(const QString& name, const QString& packages, const QString& source) {
    QString path = QStandardPaths::findExecutable(name);
    if (path.isEmpty())
        throw MissingTool(source, name, os::howToInstall(packages));
    return path;
}

Workshop::Workshop(const Opening& opening, QString entryName)
    : opening_(opening), entryName_(std::move(entryName)), deadline_(longestBuild) {
    if (!folder_.isValid())
        throw error("no scratch folder can be made for the build: " + folder_.errorString());
}

void Workshop::write(const QString& name, const QByteArray& content) const {
    QFile file(folder_.filePath(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size() || !file.flush())
        throw error("the build's scratch folder cannot be written: " + file.errorString());
}

QByteArray Workshop::read(const QString& name) const {
    return readAtMost(*openForReading(folder_.filePath(name)), limits.fileBytes, "16 MiB");
}

Workshop::Outcome Workshop::run(const QString& tool, const QStringList& arguments) const {
    constexpr int pollMilliseconds = 20;
    constexpr qsizetype mostOutput = 1 << 18;
    const QString log = "output.log";
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("LC_ALL", "C"); // We read its messages.
    environment.insert("TMPDIR", folder_.path());
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder_.path());
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setStandardInputFile(QProcess::nullDevice());
    process.setStandardOutputFile(folder_.filePath(log));
    os::startInOwnGroup(process, limits);
    process.start(tool, arguments);
    if (!process.waitForStarted())
        throw error(tool + " cannot be started: " + process.errorString());
    while (!process.waitForFinished(pollMilliseconds) && process.state() != QProcess::NotRunning) {
        const bool isCancelled =
            os::interrupted() || (opening_.isCancelled != nullptr && *opening_.isCancelled);
        if (!isCancelled && !deadline_.hasExpired())
            continue;
        os::endGroup(process, process.processId());
        throw error(isCancelled ? "the build was interrupted"
                                : "the build takes longer than the limit of 15 s. Look for a macro or an "
                                  "include that never ends");
    }
    const QString output = QString::fromStdString(decodedText(read(log).left(mostOutput).toStdString()));
    if (process.exitStatus() == QProcess::CrashExit || output.contains("memory exhausted") ||
        output.contains("out of memory allocating") || output.contains("Unable to allocate memory"))
        throw error("the build needs more than the limits of 512 MiB of memory and 16 MiB for a file, or its "
                    "tool crashed. Look for a macro that calls itself");
    return {process.exitCode() == 0,
            QString(output).remove(folder_.path() + "/").remove('\r').split('\n', Qt::SkipEmptyParts)};
}

InputError Workshop::error(const QString& message) const {
    return InputError(located(entryName_, InputError(message.toStdString())));
}

InputError buildError(QStringList errors) {
    return InputError(firstFew(std::move(errors), 10).join('\n').toStdString());
}

void addWarnings(QStringList warnings, Opening& opening) {
    opening.notes << firstFew(std::move(warnings), 3);
}

} // namespace serialglow
