#include "app/platform/process.h"
#include "app/platform/windows/handle.h"

#include <QProcess>
#include <QRegularExpression>

#include <fcntl.h>
#include <io.h>

namespace serialglow::os {

void prepareProcess() {
    ::_setmode(0, _O_BINARY); // Or a capture on standard input would lose its CRs, and end at its first 1A.
    // MinGW frees a thread's variables before it runs their destructors, and Qt keeps one for compiled
    // patterns. So a thread that had used a pattern could crash as it ends. Qt reads this switch once.
    qputenv("QT_ENABLE_REGEXP_JIT", "0");
    QRegularExpression("first").optimize();
    qunsetenv("QT_ENABLE_REGEXP_JIT");
}

void setTimeSlice(std::chrono::nanoseconds /*slice*/) {}

bool hasScreen() {
    return true;
}

const char* platformForPictures() {
    return "windows"; // The offscreen one has no fonts here.
}

void returnLargeBlocksWhenFreed() {}

void restartWith(const QStringList& /*arguments*/) {}

QString execProgram(const QStringList& command, const QProcessEnvironment& environment) {
    // No process can be replaced here, so this one waits, and leaves Ctrl-C to the other.
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setProcessChannelMode(QProcess::ForwardedChannels);
    process.setInputChannelMode(QProcess::ForwardedInputChannel);
    ::SetConsoleCtrlHandler([](DWORD) -> BOOL { return TRUE; }, TRUE);
    process.start(command.first(), command.mid(1));
    if (!process.waitForStarted())
        return process.errorString();
    process.waitForFinished(-1);
    ::ExitProcess(static_cast<UINT>(process.exitCode()));
}

} // namespace serialglow::os
