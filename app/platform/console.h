#pragma once

#include <QByteArray>
#include <QString>

#include <cstdint>
#include <optional>
#include <string_view>

/// The standard streams.
namespace serialglow::os {

enum class Stream : std::uint8_t { Output, Errors };

struct WriteError {
    bool hasNoReader;
    QString cause;
};

/// Writes UTF-8 text at once. It does not take the lock of stdio, because exit would wait for that lock.
std::optional<WriteError> write(Stream stream, std::string_view text);
/// Waits for standard input and returns the bytes that have arrived. Returns nothing at the end of the input.
QByteArray readInput();
/// Whether standard output is a pipe whose reader has closed it.
bool outputHasNoReader();
bool outputIsTerminal();
bool errorsGoToTerminal();

/// Whether the user started the program by a double click, or by dropping a file on its icon. False on a
/// system that cannot tell.
bool isStartedFromDesktop();
/// Closes the console window if the system opened it only for this process.
void leaveOwnConsole();
/// Shows the text in a message box if the program has no standard error, and waits until the user closes it.
void alertIfErrorsAreUnseen(const QString& text);

} // namespace serialglow::os
