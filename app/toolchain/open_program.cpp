#include "app/toolchain/open_program.h"

#include "app/files/file_kinds.h"
#include "app/files/text_file.h"
#include "app/toolchain/assembler.h"
#include "app/toolchain/build_directory.h"
#include "app/toolchain/built_program.h"
#include "app/toolchain/compiler.h"
#include "app/toolchain/folder.h"

#include <QCoreApplication>
#include <QDir>

#include <algorithm>

namespace serialglow {
namespace {

Program runTools(const Recipe& recipe, Opening& opening) {
    return kindOf(recipe.entry) == FileKind::C ? compile(recipe, opening) : assemble(recipe, opening);
}

/// A full disk or a broken toolchain shows as an error in the program. Building a program that is known to be
/// right tells them apart. Throws SystemError.
void requireWorkingTools(FileKind kind, const Opening& failed) {
    constexpr qsizetype roomForBuild = 1 << 20;
    const QString name = kind == FileKind::C ? "probe.c" : "probe.asm";
    const Workshop scratch(failed, name);
    scratch.write("room", QByteArray(roomForBuild, '#'));
    scratch.write(name, kind == FileKind::C ? "#include <avr/io.h>\nint main(void) { PORTB = 1; }\n"
                                            : ".include \"m32def.inc\"\nout PORTB, r0\n");
    const Fence fence = failed.finder.fence().isUp() ? Fence({scratch.pathOf(name)}) : Fence();
    Opening probe{
        .isCancelled = failed.isCancelled, .stamps = FileStamps(false), .finder = PathFinder(fence)};
    try {
        runTools(recipeOfSource(scratch.pathOf(name)), probe);
    } catch (const MissingTool&) {
        return; // The first error came before the tool was needed, so it stands.
    } catch (const InputError& error) {
        if (!probe.isCalledOff())
            throw SystemError(
                QString("this machine cannot build even a correct program. Check that the toolchain "
                        "is complete, and that the temporary folder has room. The error was: ") +
                error.what());
    }
}

Program build(const Recipe& recipe, Opening& opening) {
    try {
        return runTools(recipe, opening);
    } catch (const InputError&) {
        if (!opening.isCalledOff())
            requireWorkingTools(kindOf(recipe.entry), opening);
        throw;
    }
}

/// By its name, or by the lines that it carries. A source may lie among other people's programs.
QString builtProgramOfSource(const Recipe& recipe, Opening& opening) {
    const auto isEntry = [&](const DebugInfo::File& file) { return file.path == recipe.entry.toStdString(); };
    for (const QString& built : builtProgramsNear(recipe.entry, opening)) {
        Opening trial{.stamps = FileStamps(false)};
        try {
            if (stemOf(built) == stemOf(recipe.entry) ||
                std::ranges::any_of(loadBuiltProgram(built, trial).debug.files, isEntry))
                return built;
        } catch (const InputError&) {
            continue;
        }
    }
    return {};
}

/// Without its tool, what Studio has built will do. It is then the builds that are watched.
Program buildOrTakeBuilt(const Recipe& recipe, Opening& opening,
                         QString (*findBuilt)(const Recipe&, Opening&) = builtProgramOf) {
    try {
        return build(recipe, opening);
    } catch (const MissingTool& missing) {
        opening.stamps.clear();
        for (const QString& folder : buildFoldersOf(recipe.root))
            opening.stamps.addBuiltIn(folder);
        opening.finder.forgetListings(); // They are older than those stamps.
        const QString built = findBuilt(recipe, opening);
        if (built.isEmpty())
            throw missing.withAdvice("Build it in Studio, and that build is used in its place");
        // First, as the window has room for one line.
        opening.notes.prepend(QString("Took %1 instead of %2, as there is no %3 to build that")
                                  .arg(recipe.nameOf(built), recipe.nameOf(recipe.entry), missing.tool));
        opening.notes << missing.advice;
        return loadBuiltProgram(built, opening, {recipe.entry});
    }
}

Program openSource(const QString& path, Opening& opening) {
    opening.readSource(path); // So that an error has the path as it was given.
    // Marking knows which of the files beside it are the same student's, and tries those itself.
    if (opening.finder.fence().isUp())
        return build(recipeOfSource(path), opening);
    return buildOrTakeBuilt(recipeOfSource(path), opening, builtProgramOfSource);
}

Program openProject(const QString& path, Opening& opening) {
    const Recipe recipe = recipeOfProject(path, opening);
    opening.notes << "The project starts in " + recipe.nameOf(recipe.entry);
    return buildOrTakeBuilt(recipe, opening);
}

Program openFolder(const QString& folder, Opening& opening) {
    const QString entry = entryOfFolder(folder, opening);
    if (kindOf(entry) == FileKind::Built)
        return loadBuiltProgram(entry, opening);
    if (kindOf(entry) == FileKind::Project)
        return openProject(entry, opening);
    Recipe recipe{entry, QDir(folder).absolutePath()};
    if (kindOf(entry) == FileKind::C)
        recipe.sources = helperSourcesIn(recipe.root, opening);
    return buildOrTakeBuilt(recipe, opening);
}

} // namespace

Program openProgram(const QString& path, Opening& opening) {
    switch (kindOf(path)) {
    case FileKind::Folder:
        return openFolder(path, opening);
    case FileKind::Solution:
        opening.readSource(path);
        return openFolder(QFileInfo(path).path(), opening);
    case FileKind::Project:
        return openProject(path, opening);
    case FileKind::Assembly:
    case FileKind::C:
        return openSource(path, opening);
    case FileKind::Eeprom:
        throw errorInFile(path,
                          InputError("this is an EEPROM file, not a program. Give the .hex or .elf file of "
                                     "the same name, and this one is loaded with it"));
    default:
        return loadBuiltProgram(path, opening);
    }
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
