#include "app/toolchain/open_program.h"

#include "app/files/text_file.h"
#include "app/toolchain/assembler.h"
#include "app/toolchain/built_program.h"
#include "app/toolchain/compiler.h"
#include "app/toolchain/file_kinds.h"
#include "app/toolchain/folder.h"
#include "app/toolchain/workshop.h"

#include <QCoreApplication>
#include <QDir>

namespace serialglow {
namespace {

Program build(const Recipe& recipe, Opening& opening) {
    return kindOf(recipe.entry) == FileKind::C ? compile(recipe, opening) : assemble(recipe, opening);
}

/// Without its tool, what Studio has built will do.
Program buildOrTakeBuilt(const Recipe& recipe, Opening& opening) {
    try {
        return build(recipe, opening);
    } catch (const NothingToRun& missing) {
        const QString built = builtProgramIn(recipe.root, opening);
        if (built.isEmpty())
            throw;
        opening.stamps = {};
        opening.notes << missing.what() << "Took " + recipe.nameOf(built) + " instead";
        return loadBuiltProgram(built, opening, {recipe.entry});
    }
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
        opening.readSource(path); // So that an error has the path as it was given.
        return build(recipeOfSource(path), opening);
    case FileKind::Eeprom:
        throw InputError(
            located(path, InputError("this is an EEPROM file, not a program. Give the .hex or .elf file of "
                                     "the same name, and this one is loaded with it")));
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
