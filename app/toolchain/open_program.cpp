#include "app/toolchain/open_program.h"

#include "app/files/file_kinds.h"
#include "app/files/text_file.h"
#include "app/toolchain/assembler.h"
#include "app/toolchain/build_directory.h"
#include "app/toolchain/built_program.h"
#include "app/toolchain/compiler.h"
#include "app/toolchain/folder.h"
#include "app/toolchain/makefile.h"
#include "app/toolchain/studio_project.h"
#include "core/firmware/assembler/cpu_hz.h"

#include <QCoreApplication>
#include <QDir>

#include <algorithm>

namespace serialglow {
namespace {

/// A full disk or a broken toolchain shows as an error in the program. Building a program that is known to be
/// right tells them apart. Throws SystemError.
void requireWorkingCompiler(const LoadContext& failed) {
    constexpr qsizetype roomForBuild = 1 << 20;
    const QString name = "probe.c";
    const BuildDirectory scratch(failed, name);
    scratch.write("room", QByteArray(roomForBuild, '#'));
    scratch.write(name, "#include <avr/io.h>\nint main(void) { PORTB = 1; }\n");
    const PathAllowlist allowlist =
        failed.finder.allowlist().isActive() ? PathAllowlist({scratch.pathOf(name)}) : PathAllowlist();
    LoadContext probe{
        .cancelFlag = failed.cancelFlag, .stamps = FileStamps(false), .finder = PathFinder(allowlist)};
    try {
        compile(buildSpecOfSource(scratch.pathOf(name)), probe);
    } catch (const MissingTool&) {
        return; // The first error came before the tool was needed, so it stands.
    } catch (const InputError& error) {
        if (!probe.isCancelled())
            throw SystemError(
                QString("this machine cannot build even a correct program. Check that the toolchain "
                        "is complete, and that the temporary folder has room. The error was: ") +
                error.what());
    }
}

Program build(BuildSpec& spec, LoadContext& context) {
    if (kindOf(spec.entry) != FileKind::C)
        return assemble(spec, context);
    if (!spec.isProject())
        addMakefileOptions(spec, context);
    try {
        return compile(spec, context);
    } catch (const InputError&) {
        if (!context.isCancelled())
            requireWorkingCompiler(context);
        throw;
    }
}

/// By its name, or by the lines that it carries. A source may lie among other people's programs.
QString builtProgramOfSource(const BuildSpec& spec, LoadContext& context) {
    const auto isEntry = [&](const DebugInfo::File& file) { return file.path == spec.entry.toStdString(); };
    for (const QString& built : builtProgramsNear(spec.entry, context)) {
        LoadContext trial{.stamps = FileStamps(false)};
        try {
            if (stemOf(built) == stemOf(spec.entry) ||
                std::ranges::any_of(loadBuiltProgram(built, trial).debug.files, isEntry))
                return built;
        } catch (const InputError&) {
            continue;
        }
    }
    return {};
}

/// If the compiler is missing, the program that Studio has built is used. The built files are then watched
/// instead of the sources.
Program buildOrTakeBuilt(BuildSpec spec, LoadContext& context,
                         QString (*findBuilt)(const BuildSpec&, LoadContext&) = builtProgramOf) {
    try {
        return build(spec, context);
    } catch (const MissingTool& missing) {
        context.stamps.clear();
        for (const QString& folder : buildFoldersOf(spec.root))
            context.stamps.addBuiltIn(folder);
        context.finder.forgetListings(); // They are older than those stamps.
        const QString built = findBuilt(spec, context);
        if (built.isEmpty())
            throw missing.withAdvice("Build it in Studio, and SerialGlow will run that build");
        // First, as the window has room for one line.
        context.notes.prepend(QString("Took %1 instead of %2, as there is no %3 to build that")
                                  .arg(spec.nameOf(built), spec.nameOf(spec.entry), missing.tool));
        context.notes << missing.advice;
        Program program = loadBuiltProgram(built, context, {spec.entry});
        for (const QString& option : spec.options.filter("-DF_CPU="))
            program.cpuHz = assembly::cpuHzInText("#define F_CPU " + option.section('=', 1).toStdString());
        return program;
    }
}

Program openSource(const QString& path, LoadContext& context) {
    context.readSource(path); // So that an error has the path as it was given.
    // Marking knows which of the files beside it are the same student's, and tries those itself.
    BuildSpec spec = buildSpecOfSource(path);
    return context.finder.allowlist().isActive() ? build(spec, context)
                                                 : buildOrTakeBuilt(spec, context, builtProgramOfSource);
}

Program openProject(const QString& path, LoadContext& context) {
    const BuildSpec spec = buildSpecOfProject(path, context);
    context.notes << "The project starts in " + spec.nameOf(spec.entry);
    return buildOrTakeBuilt(spec, context);
}

Program openFolder(const QString& folder, LoadContext& context) {
    const QString entry = entryOfFolder(folder, context);
    if (kindOf(entry) == FileKind::Built)
        return loadBuiltProgram(entry, context);
    if (kindOf(entry) == FileKind::Project)
        return openProject(entry, context);
    BuildSpec spec{entry, QDir(folder).absolutePath()};
    if (kindOf(entry) == FileKind::C)
        spec.sources = helperSourcesIn(spec.root, context);
    return buildOrTakeBuilt(spec, context);
}

Program openByKind(const QString& path, LoadContext& context) {
    switch (kindOf(path)) {
    case FileKind::Folder:
        return openFolder(path, context);
    case FileKind::Solution:
        context.readSource(path);
        return openFolder(QFileInfo(path).path(), context);
    case FileKind::Project:
        return openProject(path, context);
    case FileKind::Assembly:
    case FileKind::C:
        return openSource(path, context);
    case FileKind::Eeprom:
        throw errorInFile(path,
                          InputError("this is an EEPROM file, not a program. Give the .hex or .elf file of "
                                     "the same name, and this one is loaded with it"));
    default:
        return loadBuiltProgram(path, context);
    }
}

void addSourceWords(DebugInfo& debug) {
    for (DebugInfo::File& file : debug.files) {
        const QString path = QString::fromStdString(file.path);
        try {
            if (!path.isEmpty() && !isLibraryFile(file.path))
                file.words = std::make_shared<const SourceWords>(sourceTextOf(path).toStdString(),
                                                                 debug.language == DebugInfo::Language::C);
        } catch (const InputError&) {
            continue; // The checks for mistakes then work from the machine code alone.
        }
    }
}

} // namespace

Program openProgram(const QString& path, LoadContext& context) {
    Program program = openByKind(path, context);
    addSourceWords(program.debug);
    return program;
}

QString exampleProgramPath() {
    const QDir programFolder(QCoreApplication::applicationDirPath());
    for (const char* candidate : {"alarm-clock.hex", SERIALGLOW_DATA_DIR "/firmware/alarm-clock.hex"}) {
        if (programFolder.exists(candidate))
            return QDir::cleanPath(programFolder.filePath(candidate));
    }
    throw InputError("the example program is missing. It is built when avr-gcc is found: install gcc-avr and "
                     "avr-libc, then start ./run again");
}

} // namespace serialglow
