#pragma once

#include "core/avr/chip.h"
#include "core/firmware/formats/program_readers.h"
#include "tests/support/files.h"

#include <QProcess>
#include <QTemporaryDir>

namespace serialglow::test {

/// Through avra. "|" also ends a line, and `put REGISTER, VALUE` is an LDI to r16 and an OUT.
inline Program assembled(QByteArray source) {
    const QTemporaryDir folder;
    storeFile(folder.filePath("test.asm"),
              ".include \"m32def.inc\"\n"
              ".macro put\nldi r16, @1\nout @0, r16\n.endm\n"
              ".macro stack\nldi r16, 0x08\nout SPH, r16\nldi r16, 0x5F\nout SPL, r16\n.endm\n" +
                  source.replace(" | ", "\n") + "\n");
    QProcess avra;
    avra.setWorkingDirectory(folder.path());
    avra.setProcessChannelMode(QProcess::MergedChannels);
    avra.start("avra", {"-I", "/usr/share/avra", "test.asm"});
    if (!avra.waitForFinished() || avra.exitCode() != 0)
        qFatal("avra: %s", avra.readAll().constData());
    StringLines lines(contentOf(folder.filePath("test.hex")));
    return readIntelHex(lines);
}

/// At 1 MHz, with INT0 and INT1 held high.
inline avr::Chip chipWith(const Program& program) {
    constexpr avr::PinSet released = avr::pin("PD2") | avr::pin("PD3");
    return {program.flash, program.eeprom, 1'000'000, {released, released}};
}

inline avr::Chip chipWith(const QByteArray& source) {
    return chipWith(assembled(source));
}

/// It continues after a CpuEvent.
inline void runTo(avr::Chip& chip, avr::Cycle limit, avr::IdleSkipper* skipper = nullptr) {
    while (chip.cycle() < limit)
        chip.runUntil(limit, {.skipper = skipper});
}

} // namespace serialglow::test
