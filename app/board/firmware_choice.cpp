#include "app/board/firmware_choice.h"

#include "app/toolchain/open_program.h"

namespace serialglow {

const Program& OpenedProgram::required() const {
    if (!program)
        throw InputError((QStringList(error) + notes).join('\n').toStdString());
    return *program;
}

std::shared_ptr<const OpenedProgram> FirmwareChoice::open(const std::atomic<bool>* isCancelled) const {
    Opening opening{board.cpuHz, isCancelled};
    auto result = std::make_shared<OpenedProgram>();
    try {
        result->program = openProgram(path, opening);
    } catch (const InputError& error) {
        result->error = error.what();
    }
    result->notes = opening.notes;
    result->stamps = opening.stamps;
    return result;
}

} // namespace serialglow
