#include "app/platform/console.h"
#include "app/platform/windows/handle.h"

#include <array>

/// The standard streams, which may be a console, a pipe, a file, or missing.
namespace serialglow::os {
namespace {

DWORD slotOf(Stream stream) {
    return stream == Stream::Output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE;
}

HANDLE handleOf(Stream stream) {
    return ::GetStdHandle(slotOf(stream));
}

std::optional<DWORD> consoleModeOf(Stream stream) {
    DWORD mode = 0;
    return ::GetConsoleMode(handleOf(stream), &mode) != 0 ? std::optional(mode) : std::nullopt;
}

/// A console before Windows 10 would print them as they are.
bool takesEscapes(Stream stream) {
    const std::optional<DWORD> mode = consoleModeOf(stream);
    return mode && ::SetConsoleMode(handleOf(stream), *mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

bool hasErrorStream() {
    return ::GetFileType(handleOf(Stream::Errors)) != FILE_TYPE_UNKNOWN;
}

/// Whether this is the form of the program for a double click. The other form may be run by a script, which a
/// message box would block.
bool isLinkedWithoutConsole() {
    const auto* image = reinterpret_cast<const char*>(::GetModuleHandleW(nullptr));
    const LONG headers = reinterpret_cast<const IMAGE_DOS_HEADER*>(image)->e_lfanew;
    return reinterpret_cast<const IMAGE_NT_HEADERS*>(image + headers)->OptionalHeader.Subsystem ==
           IMAGE_SUBSYSTEM_WINDOWS_GUI;
}

/// Errors go to a console that was opened for this process: a command prompt would be attached to it too.
bool hasOwnConsole() {
    std::array<DWORD, 2> processes{};
    return consoleModeOf(Stream::Errors) && ::GetConsoleProcessList(processes.data(), processes.size()) == 1;
}

template <typename Text, typename Write>
std::optional<WriteError> writeAll(HANDLE handle, Text text, Write writeSome) {
    for (DWORD size = 0; !text.empty(); text.remove_prefix(size)) {
        if (writeSome(handle, text.data(), static_cast<DWORD>(text.size()), &size, nullptr) != 0)
            continue;
        const DWORD cause = ::GetLastError();
        return WriteError{cause == ERROR_NO_DATA || cause == ERROR_BROKEN_PIPE ||
                              cause == ERROR_PIPE_NOT_CONNECTED || cause == ERROR_INVALID_HANDLE,
                          qt_error_string(static_cast<int>(cause))};
    }
    return std::nullopt;
}

} // namespace

std::optional<WriteError> write(Stream stream, std::string_view text) {
    if (!consoleModeOf(stream))
        return writeAll(handleOf(stream), text, ::WriteFile);
    // In UTF-16, which needs no change to the console's code page.
    const std::wstring characters = QString::fromUtf8(text).toStdWString();
    return writeAll(handleOf(stream), std::wstring_view(characters), ::WriteConsoleW);
}

QByteArray readInput() {
    QByteArray bytes(1 << 14, Qt::Uninitialized);
    DWORD size = 0;
    ::ReadFile(::GetStdHandle(STD_INPUT_HANDLE), bytes.data(), static_cast<DWORD>(bytes.size()), &size,
               nullptr);
    return bytes.first(size);
}

bool outputHasNoReader() {
    return false; // A question to the pipe would wait behind a write that is stuck. The next write tells.
}

bool outputIsTerminal() {
    return takesEscapes(Stream::Output);
}

bool errorsGoToTerminal() {
    return takesEscapes(Stream::Errors);
}

bool isStartedFromDesktop() {
    return !hasErrorStream() || hasOwnConsole();
}

void leaveOwnConsole() {
    if (!hasOwnConsole())
        return;
    // The numbers of the console's handles would be given out again.
    for (const Stream stream : {Stream::Output, Stream::Errors}) {
        if (consoleModeOf(stream))
            ::SetStdHandle(slotOf(stream), nullptr);
    }
    ::FreeConsole();
}

void alertIfErrorsAreUnseen(const QString& text) {
    if (isLinkedWithoutConsole() && !hasErrorStream())
        ::MessageBoxW(nullptr, wide(text), L"SerialGlow", MB_OK | MB_ICONERROR);
}

} // namespace serialglow::os
