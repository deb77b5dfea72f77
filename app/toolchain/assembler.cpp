#include "app/toolchain/assembler.h"

#include "app/files/text_file.h"
#include "app/toolchain/build_directory.h"
#include "core/avr/cpu/disassembly.h"
#include "core/base/scanning.h"
#include "core/firmware/assembler/source_names.h"
#include "core/firmware/assembler/translation.h"
#include "core/firmware/formats/map_file.h"
#include "core/firmware/formats/program_readers.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace serialglow {
namespace {

class Assembly {
public:
    Assembly(const BuildSpec& spec, LoadContext& context)
        : spec_(spec), context_(context), entry_(read(spec.entry)),
          avra_(findTool("avra", "avra", spec.nameOf(spec.entry))) {}

    Program build() {
        translation_ =
            assembly::translateForAvra(entry_, [this](const std::string& name, const DebugInfo::File& from) {
                return include(name, from);
            });
        const BuildDirectory directory(context_, spec_.nameOf(spec_.entry));
        directory.write("all.asm", QByteArray::fromStdString(translation_.text));
        const BuildDirectory::Outcome outcome = directory.run(avra_, {"-m", "all.map", "all.asm"});
        if (!outcome.succeeded)
            throw errorOf(outcome.lines, directory);
        std::vector<Problem> warnings = messages(outcome.lines, Problem::Severity::Warning);
        std::erase_if(warnings, [](const Problem& each) { return !contains(each.text, "out of range"); });
        addWarnings(warnings, context_);
        try {
            return programOf(directory);
        } catch (const InputError& error) {
            throw directory.error(error.what());
        }
    }

private:
    assembly::SourceText read(const QString& path) {
        const std::string where = path.toStdString();
        sources_[where] = context_.readSource(path).toStdString();
        const bool isOfDevice = !chipOfInclude(where).empty();
        return {{where, (isOfDevice ? QFileInfo(path).fileName() : spec_.nameOf(path)).toStdString(), where},
                sources_[where]};
    }

    std::optional<assembly::SourceText> include(const std::string& written, const DebugInfo::File& from) {
        const QString name = QString::fromStdString(decodedText(written));
        const QString beside = QFileInfo(QString::fromStdString(from.path)).path();
        const bool isDevice = !chipOfInclude(written).empty();
        // The ATmega16A has the registers of the ATmega16, and so on.
        const QStringList spellings{
            name, isDevice ? QString(name).replace("Adef.", "def.", Qt::CaseInsensitive) : name};
        const auto find = [&](PathFinder& finder, const QStringList& folders) {
            QString path;
            for (const QString& folder : folders) {
                for (const QString& spelling : spellings)
                    path = path.isEmpty() ? finder.resolve(folder, spelling) : path;
            }
            return path;
        };
        const QStringList ofAvra{QFileInfo(avra_).path() + "/../share/avra", "/usr/share/avra"};
        if (PathFinder system{PathAllowlist(ofAvra)}; isDevice) {
            if (const QString path = find(system, ofAvra); !path.isEmpty())
                return read(path);
        }
        if (const QString path = find(context_.finder, {beside, QFileInfo(spec_.entry).path()});
            !path.isEmpty())
            return read(path);
        if (const QString path = context_.finder.below(spec_.root, name); !path.isEmpty())
            return read(path);
        context_.stamps.add(beside + "/" + name);
        return std::nullopt;
    }

    DebugInfo::Line originOf(std::size_t line) const {
        return translation_.origins[std::clamp<std::size_t>(line, 1, translation_.origins.size()) - 1];
    }

    std::vector<Problem> messages(const QStringList& lines, Problem::Severity severity) const {
        const QString kind = severity == Problem::Severity::Error ? "Error" : "Warning";
        static const QRegularExpression message(
            R"(all\.asm\((\d+)\) : (\w+) *: (?:\[Macro: .*?: (\d+):\] )?(.*))");
        std::vector<Problem> found;
        QString lastLine;
        for (const QString& line : lines) {
            const QRegularExpressionMatch match = message.match(line);
            // Of several errors on a line the first is the cause, unless it only says "garbage".
            if (match.captured(2) != kind ||
                (match.captured(1) == lastLine && !contains(found.back().text, "Garbage")))
                continue;
            if (std::exchange(lastLine, match.captured(1)) == match.captured(1))
                found.pop_back();
            std::string text = match.captured(4).trimmed().toStdString();
            if (const DebugInfo::Line inner = originOf(match.captured(3).toUInt());
                match.capturedLength(3) > 0)
                text += " (in the macro, at " + translation_.debug.files[inner.file].name + ":" +
                        std::to_string(inner.number) + ")";
            found.push_back(
                assembly::problemAt(translation_.debug, originOf(match.captured(1).toUInt()), text));
            found.back().severity = severity;
        }
        return found;
    }

    BuildError errorOf(const QStringList& lines, const BuildDirectory& directory) const {
        if (const std::vector<Problem> errors = messages(lines, Problem::Severity::Error); !errors.empty())
            return BuildError(errors);
        // For these two errors avra reports only the addresses.
        const QString output = lines.join(' ');
        static const QRegularExpression overlap(R"(Overlapping code.*?Start = 0x(\w+).*?Start = 0x(\w+))");
        static const QRegularExpression tooHigh(R"(above allowed high address: \w+ +(\w+))");
        if (const auto match = overlap.match(output);
            match.hasMatch() && directory.run(avra_, {"-O", "i", "-m", "all.map", "all.asm"}).succeeded) {
            const unsigned address =
                std::max(match.captured(1).toUInt(nullptr, 16), match.captured(2).toUInt(nullptr, 16));
            if (const DebugInfo::Line line = programOf(directory).debug.lineAt(address); line.number != 0) {
                Problem problem = assembly::problemAt(translation_.debug, line,
                                                      "other code is at word address " +
                                                          avr::addressText(address) + " too");
                problem.fix = "Put the .org lines in rising order, and the rest of the program after them";
                return BuildError(problem);
            }
        }
        if (const auto match = tooHigh.match(output); match.hasMatch())
            return directory.error(
                "the " + match.captured(1) +
                " segment is too large for the ATmega32's 32 kB of flash, 2 kB of RAM or 1 kB of EEPROM");
        return directory.error(lines.filter("rror").value(0, "avra failed").simplified());
    }

    Program programOf(const BuildDirectory& directory) const {
        const QByteArray object = directory.read("all.obj");
        Program program = readObjectFile(Bytes(object.begin(), object.end()));
        for (const DebugInfo::File& file : program.debug.files)
            directory.requireAllowed({QString::fromStdString(file.recorded)}, avra_);
        std::vector<DebugInfo::Line> lines = std::move(program.debug.lines);
        for (DebugInfo::Line& line : lines)
            line = line.number == 0 ? line : originOf(line.number);
        program.debug = translation_.debug;
        program.debug.lines = std::move(lines);

        TextLines eeprom(directory.read("all.eep.hex"));
        program.takeEeprom(readEepromHex(eeprom));

        for (std::uint32_t index = 0; index < program.debug.files.size(); ++index) {
            if (const auto source = sources_.find(program.debug.files[index].path); source != sources_.end())
                assembly::addNamesFrom(source->second, index, false, program.debug);
        }
        TextLines mapLines(directory.read("all.map"));
        MapFile map(mapLines);
        for (MapFile::Label& label : map.labels) {
            if (translation_.codeLabels.contains(lowerCase(label.name)))
                label.space = MapFile::Space::Code;
            else if (translation_.dataLabels.contains(lowerCase(label.name)))
                label.space = MapFile::Space::Data;
        }
        std::erase_if(map.labels,
                      [](const MapFile::Label& label) { return label.space == MapFile::Space::Unknown; });
        map.addTo(program);
        return program;
    }

    const BuildSpec& spec_;
    LoadContext& context_;
    std::map<std::string, std::string> sources_; // By path.
    assembly::SourceText entry_;
    QString avra_;
    assembly::Translation translation_;
};

} // namespace

Program assemble(const BuildSpec& spec, LoadContext& context) {
    return Assembly(spec, context).build();
}

} // namespace serialglow
