#include "app/toolchain/built_program.h"

#include "app/files/file_kinds.h"
#include "app/files/text_file.h"
#include "core/firmware/assembler/cpu_hz.h"
#include "core/firmware/assembler/source_names.h"
#include "core/firmware/formats/map_file.h"
#include "core/firmware/formats/program_readers.h"

#include <QDir>

#include <algorithm>
#include <set>

namespace serialglow {
namespace {

QByteArray contentOf(const QString& path) {
    return readAtMost(*openForReading(path), qint64{16} << 20, "16 MiB for a program file");
}

Program readProgram(const QString& path, OtherChip otherChip) {
    const QByteArray content = contentOf(path);
    const Bytes bytes(content.begin(), content.end());
    if (isElf(bytes))
        return readElf(bytes, otherChip);
    if (isObjectFile(bytes))
        return readObjectFile(bytes);
    refuseDocument(content);
    if (!inEightBits(content).trimmed().startsWith(':'))
        refuseSideFile(path);
    if (suffixOf(path) == "obj" && !content.startsWith(':'))
        throw InputError(content.size() < 26 ? "the file is cut off; build or copy it again"
                                             : "this is not an object file from an AVR assembler");
    TextLines lines(content);
    return readIntelHex(lines);
}

/// The files of the same name with one of these suffixes, in any letter case, the newest first.
QStringList filesBeside(const QString& programPath, const QStringList& suffixes, LoadContext& context) {
    const QFileInfo program(programPath);
    const QDir folder = program.dir();
    const QString name = program.completeBaseName();
    for (const QString& suffix : suffixes)
        context.stamps.add(folder.filePath(name + suffix));
    QStringList files;
    for (const QString& file : context.finder.namesIn(folder.path())) {
        if (file.startsWith(name, Qt::CaseInsensitive) &&
            suffixes.contains(file.mid(name.size()), Qt::CaseInsensitive) &&
            context.finder.isReadable(folder.filePath(file)))
            files << QDir::cleanPath(folder.filePath(file));
    }
    std::stable_sort(files.begin(), files.end(), isNewer);
    // Where letter case tells Anna's files from anna's, each program gets its own.
    const auto isSpeltOtherwise = [&](const QString& file) {
        return !QFileInfo(file).fileName().startsWith(name);
    };
    if (!std::ranges::all_of(files, isSpeltOtherwise))
        files.removeIf(isSpeltOtherwise);
    return files;
}

void addEeprom(Program& program, const QString& path, LoadContext& context) {
    if (program.hasEepromData())
        return;
    for (const QString& file : filesBeside(path, {".eep", ".eep.hex"}, context)) {
        if (program.hasEepromData())
            return;
        try {
            TextLines lines(contentOf(file));
            program.takeEeprom(readEepromHex(lines));
        } catch (const InputError& error) {
            throw errorInFile(file, error);
        }
    }
}

/// A file beside the program is optional, so one that does not fit only causes a note.
template <typename Use>
void useFirstThatFits(const QStringList& files, LoadContext& context, Use use) {
    QStringList notes;
    for (const QString& file : files) {
        try {
            if (use(file))
                return;
            notes << QFileInfo(file).fileName() + " is from another build, so it is not used";
        } catch (const InputError& error) {
            notes << QFileInfo(file).fileName() + " is not used: " + error.what();
        }
    }
    context.notes << notes;
}

void addNames(Program& program, const QString& path, LoadContext& context) {
    if (program.debug.language == DebugInfo::Language::Unknown) {
        useFirstThatFits(filesBeside(path, {".obj", ".elf"}, context), context, [&](const QString& file) {
            Program other = readProgram(file, OtherChip::Accept);
            if (other.flash == program.flash)
                program.debug = std::move(other.debug);
            return other.flash == program.flash;
        });
    }
    if (program.debug.language == DebugInfo::Language::C)
        return;
    useFirstThatFits(filesBeside(path, {".map"}, context), context, [&](const QString& file) {
        TextLines lines(contentOf(file));
        const MapFile map(lines);
        const bool isOfLinker = map.labels.empty();
        const bool fits = !isOfLinker && map.fits(program);
        if (fits)
            map.addTo(program);
        return fits || isOfLinker;
    });
}

/// Returns the paths of those that it finds.
QStringList findSources(DebugInfo& debug, const QString& folder, LoadContext& context) {
    constexpr qsizetype mostRead = 100;
    const bool needsLabels = debug.labels.empty();
    QStringList found;
    for (std::uint32_t index = 0; index < debug.files.size(); ++index) {
        DebugInfo::File& file = debug.files[index];
        const QString recorded = QString::fromStdString(decodedText(file.recorded));
        file.name = decodedText(file.name);
        if (index >= mostRead || !chipOfInclude(file.name).empty())
            continue;
        QString path = context.finder.byItsEnd(folder, recorded);
        if (path.isEmpty() && QFileInfo(recorded).isAbsolute())
            path = context.finder.locate(folder, recorded);
        if (path.isEmpty())
            continue;
        file.path = path.toStdString();
        found << path;
        try {
            if (debug.language == DebugInfo::Language::Assembly)
                assembly::addNamesFrom(sourceTextOf(path).toStdString(), index, needsLabels, debug);
        } catch (const InputError&) {
            continue; // The lines are still valid without the names.
        }
    }
    return found;
}

std::optional<std::int64_t> cpuHzInSources(const QStringList& sources) {
    std::string text;
    for (const QString& source : sources) {
        try {
            text += sourceTextOf(source).toStdString() + "\n";
        } catch (const InputError&) {
            return std::nullopt;
        }
    }
    return assembly::cpuHzInText(text);
}

void noteNewerSource(const QFileInfo& program, QStringList sources, const char* remedy,
                     LoadContext& context) {
    // Studio builds into Debug or Release, and calls its first source main.
    const bool isInBuildFolder =
        QStringList{"debug", "release"}.contains(program.absoluteDir().dirName(), Qt::CaseInsensitive);
    const QString name = program.completeBaseName();
    for (const QString& stem :
         isInBuildFolder ? QStringList{name, "../" + name, "../main"} : QStringList(name)) {
        for (const char* suffix : {".asm", ".c"})
            sources << context.finder.resolve(program.absolutePath(), stem + suffix);
    }
    for (const QString& source : sources) {
        if (!source.isEmpty() && isNewer(source, program.filePath())) {
            context.notes.prepend(QFileInfo(source).fileName() + " is newer than " + program.fileName() +
                                  ", so this may be an old build, with other lines. " + remedy);
            return;
        }
    }
}

} // namespace

Program loadBuiltProgram(const QString& path, LoadContext& context, const QStringList& knownSources) {
    context.stamps.add(path);
    Program program;
    try {
        program = readProgram(path, OtherChip::Refuse);
    } catch (const InputError& error) {
        throw errorInFile(path, error);
    }
    addEeprom(program, path, context);
    addNames(program, path, context);
    const QFileInfo file(path);
    const QStringList sources = knownSources + findSources(program.debug, file.absolutePath(), context);
    program.cpuHz = cpuHzInSources(sources);
    if (const QByteArray content = context.elf ? contentOf(path) : "";
        isElf(Bytes(content.begin(), content.end())))
        context.elf = content;
    noteNewerSource(file, sources,
                    knownSources.isEmpty() ? "Build it again, or open the source" : "Build it again",
                    context);
    return program;
}

} // namespace serialglow
