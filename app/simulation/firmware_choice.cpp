#include "app/simulation/firmware_choice.h"

#include "app/toolchain/build_directory.h"
#include "app/toolchain/open_program.h"

namespace serialglow {

const Program& OpenedProgram::required() const {
    if (!program)
        throw InputError(whyNot());
    return *program;
}

std::shared_ptr<const OpenedProgram> FirmwareChoice::open(const std::atomic<bool>* isCancelled) const {
    LoadContext context{
        board.cpuHz, isCancelled, {}, FileStamps(!allowlist.isActive()), PathFinder(allowlist)};
    auto result = std::make_shared<OpenedProgram>();
    try {
        result->program = openProgram(path, context);
    } catch (const InputError& error) {
        result->error = error.what();
        result->isMissing = dynamic_cast<const NothingToRun*>(&error) != nullptr;
        if (const auto* buildError = dynamic_cast<const BuildError*>(&error))
            result->problems = buildError->problems();
    } catch (const SystemError& error) {
        result->error = error.what();
        result->isMissing = dynamic_cast<const MissingTool*>(&error) != nullptr;
        result->isSystemFault = true;
    }
    result->sharedHeaders = context.finder.sharedHeadersRead();
    result->notes = context.notes;
    if (const QStringList& links = context.finder.linksLeadingOut(); !links.isEmpty())
        result->notes << "Links that lead outside the submission are not followed: " +
                             links.mid(0, 5).join(", ");
    result->stamps = context.stamps;
    if (result->program && !allowlist.isActive()) {
        for (const DebugInfo::File& file : result->program->debug.files) {
            if (!file.path.empty())
                result->sources.add(QString::fromStdString(file.path));
        }
    }
    return result;
}

QStringList FirmwareChoice::files() const {
    return QStringList(path) +
           (opened ? opened->stamps.pathsToWatch() + opened->sources.pathsToWatch() : QStringList());
}

bool isExample(const FirmwareChoice& choice) {
    static const QString example = [] {
        try {
            return exampleProgramPath();
        } catch (const InputError&) {
            return QString(); // It was not built.
        }
    }();
    return !example.isEmpty() && choice.path == example;
}

} // namespace serialglow
