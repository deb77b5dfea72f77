#pragma once

#include <QCoreApplication>
#include <QProcess>

#include <sys/resource.h>

namespace serialglow::test {

struct CommandResult {
    int status = 0;
    QString output; ///< Standard output and error together.
};

inline QString serialglowPath() {
    return QCoreApplication::applicationDirPath() + "/serialglow";
}

/// With no standard input. No file that the command writes can grow beyond `largestFile`.
inline CommandResult runProgram(const QStringList& command, const QString& folder,
                                rlim_t largestFile = RLIM_INFINITY) {
    QProcess process;
    process.setWorkingDirectory(folder);
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setStandardInputFile(QProcess::nullDevice());
    process.setChildProcessModifier([largestFile] {
        const rlimit limit{largestFile, largestFile};
        ::setrlimit(RLIMIT_FSIZE, &limit);
    });
    process.start(command.first(), command.mid(1));
    process.waitForFinished(300'000);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1, process.readAll()};
}

} // namespace serialglow::test
