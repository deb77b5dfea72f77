#pragma once

#include "app/toolchain/file_stamps.h"
#include "core/board/board_setup.h"
#include "core/program/program.h"

#include <atomic>
#include <memory>

namespace serialglow {

struct OpenedProgram {
    /// Throws InputError, with the error and then the notes, if there is none.
    const Program& required() const;

    std::optional<Program> program;
    QString error;
    QStringList notes;
    FileStamps stamps;
};

struct FirmwareChoice {
    /// Reads or builds the program, whatever `opened` holds.
    std::shared_ptr<const OpenedProgram> open(const std::atomic<bool>* isCancelled = nullptr) const;

    QString path;
    BoardSetup board;
    std::shared_ptr<const OpenedProgram> opened{}; ///< If that has been done already.
};

} // namespace serialglow
