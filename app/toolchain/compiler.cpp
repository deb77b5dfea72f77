#include "app/toolchain/compiler.h"

#include "app/files/text_file.h"
#include "app/toolchain/build_directory.h"
#include "app/toolchain/folder.h"
#include "core/firmware/formats/program_readers.h"

#include <QDir>
#include <QRegularExpression>

namespace serialglow {
namespace {

/// The files after the colon of a rule for make.
QStringList prerequisitesIn(const QByteArray& rule) {
    static const QRegularExpression name(R"((?:\\ |\S)+)");
    const QString text = QString::fromLocal8Bit(rule).section(':', 1).remove("\\\r\n").remove("\\\n");
    QStringList names;
    for (auto matches = name.globalMatch(text); matches.hasNext();)
        names << matches.next().captured().replace("\\ ", " ").replace("\\#", "#").replace("$$", "$");
    return names;
}

/// Code that was pasted from a web page has no-break spaces, which avr-gcc refuses. Those in a string stay.
QString withPlainSpaces(QString latin1) {
    static const QRegularExpression outsideStrings(
        R"re((?://[^\n]*+|/\*(?s:.*?)(?:\*/|\z)|"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+')(*SKIP)(*FAIL)|)re"
        R"re(\xC2\xA0|(?<![\x80-\xFF])\xA0+)re"); // In UTF-8, and in Windows-1252.
    return latin1.contains(QChar::Nbsp) ? latin1.replace(outsideStrings, " ") : latin1;
}

/// avr-gcc works on copies of the sources. The copies have a corrected encoding and corrected include names,
/// and the same line numbers.
class Compilation {
public:
    Compilation(const BuildSpec& spec, LoadContext& context)
        : spec_(spec), context_(context), directory_(context, spec.nameOf(spec.entry)) {}

    Program build() {
        for (const QString& source : QStringList(spec_.entry) + spec_.sources)
            addUnit(source);
        gcc_ = findTool("avr-gcc", "gcc-avr avr-libc", spec_.nameOf(spec_.entry));
        BuildDirectory::Outcome outcome = compileAndLink();
        if (!outcome.succeeded && !spec_.isProject() &&
            !outcome.lines.filter("undefined reference").isEmpty()) {
            for (const QString& source : helperSourcesIn(spec_.root, context_))
                addUnit(source);
            outcome = compileAndLink();
        }
        if (!outcome.succeeded)
            throw errorOf(outcome.lines);
        if (needsClock())
            context_.notes << QString("No file defines F_CPU, so it is taken to be %1").arg(context_.cpuHz);
        addWarnings(warnings_, context_);
        const QByteArray elf = directory_.read("program.elf");
        Program program = readElf(Bytes(elf.begin(), elf.end()));
        for (DebugInfo::File& file : program.debug.files) {
            if (const QString path = copies_.key(QString::fromStdString(file.name)); !path.isEmpty())
                file = {path.toStdString(), spec_.nameOf(path).toStdString(), path.toStdString()};
        }
        return program;
    }

private:
    void addUnit(const QString& path) {
        if (!units_.contains(path))
            units_ << path;
        copy(path);
    }

    /// Returns the copy's name.
    QString copy(const QString& path) {
        constexpr int mostFiles = 200;
        static const QRegularExpression include(R"(^([ \t]*#[ \t]*include[ \t]*)(["<])([^">\n]*)[">])",
                                                QRegularExpression::MultilineOption);
        static const QRegularExpression definesClock(R"(^[ \t]*#[ \t]*define[ \t]+F_CPU\b)",
                                                     QRegularExpression::MultilineOption);
        static const QRegularExpression usesClock(R"(F_CPU|delay\.h|setbaud\.h)");
        if (copies_.contains(path))
            return copies_[path];
        if (copies_.size() == mostFiles)
            throw directory_.error("the program has more than the limit of 200 source files");
        const QString suffix =
            suffixOf(path) == "s" ? "S"
                                  : (suffixOf(path) == "c" || suffixOf(path) == "cpp" ? suffixOf(path) : "h");
        QString name = copies_[path] = QString("source%1.%2").arg(copies_.size()).arg(suffix);
        // Latin-1 keeps every byte as it is.
        const QString text = withPlainSpaces(QString::fromLatin1(context_.readSource(path)))
                                 .replace("\r\r\n", "\n")
                                 .replace("\r\n", "\n")
                                 .replace('\r', '\n');
        definesClock_ = definesClock_ || text.contains(definesClock);
        usesClock_ = usesClock_ || text.contains(usesClock);
        QString corrected;
        qsizetype done = 0;
        for (auto matches = include.globalMatch(text); matches.hasNext();) {
            const QRegularExpressionMatch match = matches.next();
            corrected += text.mid(done, match.capturedEnd(1) - done) +
                         correctedInclude(match.captured(3), match.captured(2) == "<", path);
            done = match.capturedEnd();
        }
        directory_.write(name, (corrected + text.mid(done)).toLatin1());
        return name;
    }

    QString correctedInclude(QString written, bool inBrackets, const QString& from) {
        static const QRegularExpression ofLibrary(
            R"(^((avr|util|compat|sys)/|(std\w+|string|math|inttypes|time|limits|ctype|assert)\.h))",
            QRegularExpression::CaseInsensitiveOption);
        const QString name =
            QString::fromStdString(decodedText(written.replace('\\', '/').toLatin1().toStdString()));
        const QString beside = QFileInfo(from).path();
        QString path =
            inBrackets && name.contains(ofLibrary) ? QString() : context_.finder.resolve(beside, name);
        if (path.isEmpty() && !name.contains(ofLibrary)) {
            context_.stamps.add(beside + "/" + name);
            path = context_.finder.below(spec_.root, name);
        }
        if (path.isEmpty() && context_.finder.allowlist().isActive() &&
            (QDir::isAbsolutePath(name) || name.contains("..")))
            return "<not in the submission: " + written + ">"; // An error only if the line is compiled.
        if (path.isEmpty())
            return "<" + (name.contains(ofLibrary) ? written.toLower() : written) + ">";
        // uart.h stands for uart.c.
        const QString partner =
            context_.finder.resolve(QFileInfo(path).path(), QFileInfo(path).completeBaseName() + ".c");
        if (!spec_.isProject() && suffixOf(path) == "h" && !partner.isEmpty() &&
            !definesMain(sourceTextOf(partner)))
            addUnit(partner);
        included_ << path;
        return "\"" + copy(path) + "\"";
    }

    bool needsClock() const { return !spec_.isProject() && usesClock_ && !definesClock_; }

    BuildDirectory::Outcome compileAndLink() {
        QStringList options{"-mmcu=atmega32",
                            "-Os",
                            "-gdwarf-2",
                            "-ffunction-sections",
                            "-fdata-sections",
                            "-Wl,--gc-sections",
                            "-fno-diagnostics-show-caret",
                            "-fmax-errors=10"};
        if (needsClock())
            options << QString("-DF_CPU=%1UL").arg(context_.cpuHz);
        // Marks must not depend on the hour at which they are given.
        if (context_.finder.allowlist().isActive())
            options << "-Wno-builtin-macro-redefined"
                    << R"(-D__TIME__="00:00:00")"
                    << R"(-D__DATE__="Jan  1 2000")";
        if (!units_.filter(".cpp", Qt::CaseInsensitive).isEmpty())
            options << "-std=gnu++14";
        options << spec_.options;
        BuildDirectory::Outcome outcome{true, {}};
        QStringList objects;
        for (const QString& unit : units_) {
            if (included_.contains(unit))
                continue;
            objects << QString("unit%1.o").arg(objects.size() + 1);
            const BuildDirectory::Outcome own =
                compileUnit(options + QStringList{copies_[unit], "-o", objects.last()});
            outcome = {outcome.succeeded && own.succeeded, outcome.lines + own.lines};
        }
        warnings_ = messages(outcome.lines, Problem::Severity::Warning);
        if (!outcome.succeeded)
            return outcome;
        outcome = directory_.run(gcc_, objects + options + QStringList{"-lm", "-o", "program.elf"});
        std::ranges::move(messages(outcome.lines, Problem::Severity::Warning), std::back_inserter(warnings_));
        return outcome;
    }

    /// One at a time, because the preprocessor and the assembler each list what they have read for one unit.
    BuildDirectory::Outcome compileUnit(const QStringList& options) {
        const QStringList lists{"preprocessor.d", "assembler.d"};
        BuildDirectory::Outcome outcome =
            directory_.run(gcc_, options + QStringList{"-c", "-MD", "-MF", lists[0], "-Wa,--MD," + lists[1]});
        for (const QString& list : outcome.succeeded ? lists : QStringList())
            directory_.requireAllowed(prerequisitesIn(directory_.read(list)), gcc_);
        static const QRegularExpression refusal("Permission denied|Error: (file not found|can't open)");
        if (context_.finder.allowlist().isActive() && !outcome.lines.filter(refusal).isEmpty())
            context_.notes << "A build may read only the files of its own submission";
        return outcome;
    }

    /// The messages that can be traced to a line of the student's.
    std::vector<Problem> messages(const QStringList& lines, Problem::Severity severity) const {
        static const QRegularExpression includer(R"(from (source\d+\.\w+):(\d+))");
        const QString kinds = severity == Problem::Severity::Error
                                  ? "(?:(?:fatal )?[Ee]rror: |(?=undefined reference|multiple definition))"
                                  : "warning: ";
        const QRegularExpression message(R"(^(.*?):(\d+):(?:\d+:)? )" + kinds + "(.*)");
        const auto lineIn = [&](const QString& copyName, const QString& number) {
            return std::optional(SourceLine{withOwnNames(copyName).toStdString(), number.toLongLong()});
        };
        std::vector<Problem> found;
        std::optional<SourceLine> lastInclude;
        for (const QString& line : lines) {
            if (const auto from = includer.match(line);
                from.hasMatch() && (line.startsWith("In file") || !lastInclude))
                lastInclude = lineIn(from.captured(1), from.captured(2));
            const QRegularExpressionMatch match = message.match(line);
            const QString file = match.captured(1).section('/', -1);
            const auto source = copies_.key(file).isEmpty() ? lastInclude : lineIn(file, match.captured(2));
            if (match.hasMatch() && source)
                found.push_back({.source = source,
                                 .text = withOwnNames(match.captured(3)).toStdString(),
                                 .severity = severity});
        }
        return found;
    }

    QString withOwnNames(QString text) const {
        for (auto each = copies_.begin(); each != copies_.end(); ++each)
            text.replace(QRegularExpression("\\b" + QRegularExpression::escape(*each) + "\\b"),
                         spec_.nameOf(each.key()));
        return text;
    }

    BuildError errorOf(const QStringList& lines) const {
        if (const std::vector<Problem> errors = messages(lines, Problem::Severity::Error); !errors.empty())
            return BuildError(errors);
        if (!lines.filter("undefined reference to `main'").isEmpty())
            return directory_.error("the program has no main function");
        if (!lines.filter("region `").isEmpty())
            return directory_.error(
                "the program is too large for the ATmega32's 32 kB of flash, 2 kB of RAM or 1 kB of EEPROM");
        static const QRegularExpression telling("rror|undefined|multiple|cannot");
        return directory_.error(withOwnNames(lines.filter(telling).value(0, "avr-gcc failed")));
    }

    const BuildSpec& spec_;
    LoadContext& context_;
    BuildDirectory directory_;
    QString gcc_;
    QStringList units_;
    QSet<QString> included_;
    QMap<QString, QString> copies_; // By path.
    bool definesClock_ = false;
    bool usesClock_ = false;
    std::vector<Problem> warnings_;
};

} // namespace

Program compile(const BuildSpec& spec, LoadContext& context) {
    return Compilation(spec, context).build();
}

} // namespace serialglow
