#pragma once

#include "app/files/paths.h"
#include "app/toolchain/file_stamps.h"
#include "core/base/problem.h"
#include "core/board/board_setup.h"

#include <atomic>

namespace serialglow {

/// A folder holds no program. Another file may still do.
struct NothingToRun : InputError {
    using InputError::InputError;
};

/// One attempt to get a program from a path. What it has gathered also holds if that fails.
struct LoadContext {
    /// Stamps the file, and gives its text in 8 bits. Throws InputError, whose message starts with the path.
    QByteArray readSource(const QString& path);
    /// By `isCancelled` or by an interrupt.
    bool isCancelled() const;

    std::uint32_t cpuHz = BoardSetup().cpuHz;
    const std::atomic<bool>* cancelFlag = nullptr; ///< From another thread.

    QStringList notes{}; ///< Sentences for the user.
    FileStamps stamps{};
    PathFinder finder{PathAllowlist()};
};

/// Likewise, for a file that the program does not depend on.
QByteArray sourceTextOf(const QString& path);

/// The same error, with the path of the file that it is in.
BuildError errorInFile(const QString& path, const InputError& error);

} // namespace serialglow
