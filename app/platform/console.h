#pragma once

#include "app/links/error_marks.h"
#include "app/links/port.h"

#include <QStringList>

#include <functional>
#include <memory>

class QFile;
class QProcess;
class QProcessEnvironment;
class QSerialPort;

/// All that differs between operating systems. CMake picks from linux/, unix/, windows/ and portable/.
namespace serialglow::os {

// Virtual ports.
bool hasPtys();
/// An empty path means the default one. Throws LinkError.
std::unique_ptr<Port> openPty(const QString& path, const LineFormat& line, PortClient& client);

// Serial ports.
/// The device that a user means by `name`. Empty if only the list of ports can tell.
QString serialPathOf(const QString& name);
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

// Files that other programs write.
/// For reading. Meanwhile they can still write, rename or delete the file.
bool openWithoutHolding(QFile& file);
/// Whether a QFileSystemWatcher keeps a folder from being removed and made again, or renamed.
bool watchingHoldsFolders();

// The identity of files.
/// The same for every name and link of one file or folder. Empty if there is none.
QString fileId(const QString& path);
/// Whether a.csv and A.CSV are usually one file.
bool fileNamesIgnoreCase();

// The command line.
/// Of those that main is given, all but the program's own name.
QStringList argumentsOf(std::span<char*> words);
/// Where the shell leaves * and ? to the program.
QStringList withWildcardsExpanded(const QStringList& paths);
/// For a command that people will paste.
QString shellWord(QString word);
/// A sentence about these Debian packages, or none where people do not install such tools.
QStringList howToInstall(const QString& packages);

// The standard streams.
enum class Stream : std::uint8_t { Output, Errors };
struct WriteError {
    bool hasNoReader;
    QString cause;
};
/// UTF-8. Unbuffered, and without the lock of stdio, which exit would wait for.
std::optional<WriteError> write(Stream stream, std::string_view text);
/// Waits for standard input, and gives what has come. Empty at its end.
QByteArray readInput();
/// Whether standard output is a pipe that nobody reads any more.
bool outputHasNoReader();
bool outputIsTerminal();
bool errorsGoToTerminal();
/// By a double click, or by a file that was dropped on the program's icon. False where that cannot be known.
bool isStartedFromDesktop();
/// Closes a console that was opened for this process alone.
void leaveOwnConsole();
/// Shows a box, and waits, if this is a desktop program with no standard error at all.
void alertIfErrorsAreUnseen(const QString& text);

// This process.
/// Comes first. The streams then carry bytes as they are, and a closed pipe or a file size limit is an error
/// of the write that no longer ends the process. On Linux no file can then take the number of a closed
/// stream.
void prepareProcess();
/// SIGINT, SIGTERM and SIGHUP, or on Windows Ctrl-C and a console that is closed, then only set `interrupted`
/// and leave the event loop. Needs a QCoreApplication.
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
bool hasScreen();
/// Qt's platform plugin that paints without a window.
const char* platformForPictures();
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
    /// Unless it is empty, and where the system can enforce it: no other files and folders can be read.
    QStringList readable{};
};
void startInOwnGroup(QProcess& process, const std::optional<ProcessLimits>& limits = {});
/// Whether anything still runs that the process started, or that has `variable`, which is NAME=VALUE, in its
/// environment. True where that cannot be known. `id` is its process id at the start.
bool hasSurvivors(const QProcess& process, qint64 id, const QString& variable);
/// Ends the process and all that it started.
void endGroup(QProcess& process, qint64 id);

} // namespace serialglow::os
