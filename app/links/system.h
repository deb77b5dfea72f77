#pragma once

#include "app/links/error_marks.h"
#include "app/links/port.h"

#include <functional>
#include <memory>

class QProcess;
class QProcessEnvironment;
class QSerialPort;

/// All that differs between operating systems. CMake picks linux/ or portable/.
namespace serialglow::os {

// Virtual ports.
bool hasPtys();
/// An empty path means the default one. Throws LinkError.
std::unique_ptr<Port> openPty(const QString& path, const LineFormat& line, PortClient& client);

// Open serial ports.
bool isPty(const QSerialPort& port);
/// Says whether damaged characters now arrive as ErrorMarkDecoder expects them.
bool markLineErrors(const QSerialPort& port);
std::optional<LineErrorCounts> lineErrorCounts(const QSerialPort& port);
bool hasHungUp(const QSerialPort& port);
/// Calls `hungUp` once when the far end goes away, for as long as the result lives.
std::unique_ptr<QObject> watchHangUp(const QSerialPort& port, const std::function<void()>& hungUp);
/// Whether a shell or the like has this device as its controlling terminal.
bool isSomeonesTerminal(const QString& path);
/// Continues "PORT ...": in use, or no permission, with the remedy.
QString whyPortIsDenied(const QString& path);

/// Makes the closing of this TCP socket an error at its far end, and not an end of file.
void resetOnClose(qintptr socket);

// This process.
/// Waits for standard input, and gives what has come. Empty at its end.
QByteArray readInput();
/// Whether standard output is a pipe that nobody reads any more.
bool outputHasNoReader();
/// A closed pipe or a file size limit becomes an error of the write, and no longer ends the process.
void ignoreWriteSignals();
/// SIGINT, SIGTERM and SIGHUP then only set `interrupted` and leave the event loop. Needs a QCoreApplication.
void catchInterrupts();
bool interrupted();
/// 128 plus the number of the signal that interrupted, as a shell would report it.
int interruptStatus();
/// While one of these lives, an interrupt ends the process at once: a read from a pipe or a terminal
/// would never look at `interrupted`. Nothing that needs cleaning up may exist meanwhile.
struct EndOnInterrupt {
    enum class Status : std::uint8_t { Success, OfTheSignal };

    explicit EndOnInterrupt(Status status = Status::Success);
    ~EndOnInterrupt();
};
bool outputIsTerminal();
bool errorsGoToTerminal();
bool hasScreen();
/// Or each picture that a resized window gives up would stay in the heap.
void returnLargeBlocksWhenFreed();
/// Replaces this process with a new run of the program. Returns only if that cannot be done.
void restartWith(const QStringList& arguments);

// Hosts under test.
/// Ours, and what lets a program ask a virtual port for parity. Needs a QCoreApplication.
QProcessEnvironment hostEnvironment();
/// Replaces this process with `command`. Returns only if that cannot be done, with the reason.
QString becomeProgram(const QStringList& command, const QProcessEnvironment& environment);
struct ProcessLimits {
    qint64 memoryBytes;
    qint64 fileBytes;
    qint64 cpuSeconds;
};
void startInOwnGroup(QProcess& process, std::optional<ProcessLimits> limits = {});
/// Whether anything still runs that the process `id` started: in its session, or with `variable`, which is
/// NAME=VALUE, in its environment. True where that cannot be known.
bool hasSurvivors(qint64 id, const QString& variable);
/// Ends the process and all that it started. `id` is its process id at the start.
void endGroup(QProcess& process, qint64 id);

} // namespace serialglow::os
