#include "app/files/program_file.h"

#include "app/files/text_file.h"

#include <QCoreApplication>
#include <QDir>

namespace serialglow {

Program loadProgram(const QString& path) {
    try {
        const QByteArray content =
            readAtMost(*openForReading(path), qint64{16} << 20, "16 MiB for a program file");
        if (const Bytes bytes(content.begin(), content.end()); isElf(bytes))
            return readElf(bytes);
        TextLines lines(content);
        return readIntelHex(lines);
    } catch (const InputError& error) {
        throw InputError(located(path, error));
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
