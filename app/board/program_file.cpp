#include "app/board/program_file.h"

#include "app/files/text_file.h"

#include <QCoreApplication>
#include <QDir>

#include <algorithm>

namespace serialglow {
namespace {

const QStringList eepromSuffixes{".eep", ".eep.hex"};

bool isEepromFile(const QString& path) {
    return std::ranges::any_of(
        eepromSuffixes, [&](const QString& suffix) { return path.endsWith(suffix, Qt::CaseInsensitive); });
}

template <typename Read>
Program readFile(const QString& path, Read read) {
    try {
        return read(readAtMost(*openForReading(path), qint64{16} << 20, "16 MiB for a program file"));
    } catch (const InputError& error) {
        throw InputError(located(path, error));
    }
}

Program readProgram(const QByteArray& content) {
    if (const Bytes bytes(content.begin(), content.end()); isElf(bytes))
        return readElf(bytes);
    TextLines lines(content);
    return readIntelHex(lines);
}

Program readEeprom(const QByteArray& content) {
    TextLines lines(content);
    return readEepromHex(lines);
}

} // namespace

Program loadProgram(const QString& path) {
    if (isEepromFile(path))
        throw InputError(
            located(path, InputError("this is an EEPROM file, not a program. Give the .hex or .elf file of "
                                     "the same name, and this one is loaded with it")));
    Program program = readFile(path, readProgram);
    for (const QString& file : eepromFilesBeside(path)) {
        if (program.hasEepromData)
            break;
        const Program data = readFile(file, readEeprom);
        program.eeprom = data.eeprom;
        program.hasEepromData = data.hasEepromData;
    }
    return program;
}

QStringList eepromFilesBeside(const QString& programPath) {
    const QFileInfo program(programPath);
    const QDir folder = program.dir();
    const QString name = program.completeBaseName();
    QStringList files;
    // The pattern leaves the name out, as its brackets and stars would be wildcards.
    for (const QString& file :
         folder.entryList({"*.eep", "*.eep.hex"}, QDir::Files | QDir::Hidden, QDir::Time)) {
        if (file.startsWith(name, Qt::CaseInsensitive) &&
            eepromSuffixes.contains(file.mid(name.size()), Qt::CaseInsensitive))
            files << QDir::cleanPath(folder.filePath(file));
    }
    // Where letter case tells Anna's files from anna's, each program gets its own.
    const auto isSpeltOtherwise = [&](const QString& file) {
        return !QFileInfo(file).fileName().startsWith(name);
    };
    if (!std::ranges::all_of(files, isSpeltOtherwise))
        files.removeIf(isSpeltOtherwise);
    return files;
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
