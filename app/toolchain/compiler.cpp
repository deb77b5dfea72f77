#include "app/toolchain/compiler.h"

#include "app/files/text_file.h"
#include "app/toolchain/build_directory.h"
#include "app/toolchain/compiler_advice.h"
#include "app/toolchain/compiler_messages.h"
#include "app/toolchain/folder.h"
#include "app/toolchain/include_search.h"
#include "core/firmware/assembler/cpu_hz.h"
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
            throw BuildError(problems(outcome.lines, Problem::Severity::Error));
        if (needsClock())
            context_.notes << QString("No file defines F_CPU, so it is taken to be %1").arg(context_.cpuHz);
        const QByteArray elf = directory_.read("program.elf");
        Program program = readElf(Bytes(elf.begin(), elf.end()));
        // A header without code is not in the debug information, but it may define F_CPU or declare a
        // variable.
        for (const QString& name : copies_.keys()) {
            if (std::ranges::count(program.debug.files, name.toStdString(), &DebugInfo::File::name) == 0)
                program.debug.indexOfFile(name.toStdString());
        }
        for (DebugInfo::File& file : program.debug.files) {
            if (const CopiedSource source = copies_.value(QString::fromStdString(file.name));
                !source.path.isEmpty())
                file = {source.path.toStdString(), source.name.toStdString(), source.path.toStdString()};
        }
        program.warnings = problems(outcome.lines, Problem::Severity::Warning);
        program.cpuHz = definesClock_ ? statedCpuHz() : std::nullopt;
        if (context_.elf)
            context_.elf = elfWithOwnPaths();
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
        if (copyNames_.contains(path))
            return copyNames_[path];
        if (copies_.size() == mostFiles)
            throw directory_.error("the program has more than the limit of 200 source files");
        const QString suffix =
            suffixOf(path) == "s" ? "S"
                                  : (suffixOf(path) == "c" || suffixOf(path) == "cpp" ? suffixOf(path) : "h");
        QString name = copyNames_[path] = QString("source%1.%2").arg(copies_.size() + 1).arg(suffix);
        // Latin-1 keeps every byte as it is.
        const QString text = withPlainSpaces(QString::fromLatin1(context_.readSource(path)))
                                 .replace("\r\r\n", "\n")
                                 .replace("\r\n", "\n")
                                 .replace('\r', '\n');
        copies_[name] = {path, spec_.nameOf(path), text};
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
            R"(\A((avr|util|compat|sys)/|(std(io|lib|int|bool|def|arg|fix)|string|math|inttypes|time|limits|)"
            R"(ctype|assert|errno|float|setjmp|alloca)\.h\z))",
            QRegularExpression::CaseInsensitiveOption);
        const QString name =
            QString::fromStdString(decodedText(written.replace('\\', '/').toLatin1().toStdString()));
        const IncludeSearch search = !name.contains(ofLibrary) ? IncludeSearch::Anywhere
                                     : inBrackets              ? IncludeSearch::FoldersOnly
                                                               : IncludeSearch::AsWritten;
        const QString path = findInclude(name, from, search, spec_, context_);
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

    /// For compiling `unit`, or for linking if that is empty.
    QStringList optionsFor(const QString& unit) const {
        const QStringList devices = spec_.options.filter(QRegularExpression("^-mmcu="));
        // Studio has GCC 5, which merges the variables that a header defines. GCC 10 and later do not.
        QStringList options{devices.value(0, "-mmcu=atmega32"),
                            "-Os",
                            "-gdwarf-2",
                            "-fcommon",
                            "-ffunction-sections",
                            "-fdata-sections",
                            "-Wl,--gc-sections",
                            "-fno-diagnostics-show-caret",
                            "-ftrack-macro-expansion=0",
                            "-fmax-errors=100"};
        options << usefulWarningOptions();
        if (needsClock())
            options << QString("-DF_CPU=%1UL").arg(context_.cpuHz);
        // Marks must not depend on the hour at which they are given.
        if (context_.finder.allowlist().isActive())
            options << QStringList{"-Wno-builtin-macro-redefined", R"(-D__TIME__="00:00:00")",
                                   R"(-D__DATE__="Jan  1 2000")"};
        const bool isCpp = suffixOf(unit) == "cpp";
        options << (isCpp ? "-std=gnu++14" : (spec_.isProject() ? "-std=gnu99" : "-std=gnu11"));
        // GCC 14 makes errors of what GCC 5 only warns of.
        if (suffixOf(unit) == "c")
            options << QStringList{"-fpermissive", "-Wno-error=implicit-function-declaration",
                                   "-Wno-error=implicit-int", "-Wno-error=int-conversion",
                                   "-Wno-error=incompatible-pointer-types"};
        for (const QString& option : spec_.options) {
            if (!devices.contains(option) && (!option.startsWith("-std=") || option.contains("++") == isCpp))
                options << option;
        }
        return options;
    }

    BuildDirectory::Outcome compileAndLink(const QStringList& moreOptions = {}) {
        BuildDirectory::Outcome outcome{true, {}};
        const auto add = [&](const BuildDirectory::Outcome& step) {
            outcome = {outcome.succeeded && step.succeeded, outcome.lines + step.lines};
        };
        QStringList objects;
        for (const QString& unit : units_) {
            if (included_.contains(unit))
                continue;
            objects << QString("unit%1.o").arg(objects.size() + 1);
            add(compileUnit(optionsFor(unit) + moreOptions +
                            QStringList{copyNames_[unit], "-o", objects.last()}));
        }
        if (outcome.succeeded)
            add(directory_.run(gcc_, objects + optionsFor({}) + QStringList{"-lm", "-o", "program.elf"}));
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

    std::vector<Problem> problems(const QStringList& output, Problem::Severity severity) const {
        return problemsIn(output, severity, copies_, spec_.nameOf(spec_.entry));
    }

    /// The F_CPU of the first unit that defines one.
    std::optional<std::int64_t> statedCpuHz() const {
        // Asking the preprocessor takes time, and most programs plainly state the board's frequency.
        std::string text;
        for (const CopiedSource& source : copies_)
            text += source.text.toStdString() + "\n";
        if (spec_.options.filter("-DF_CPU").isEmpty() && assembly::cpuHzInText(text) == context_.cpuHz)
            return context_.cpuHz;
        for (const QString& unit : units_) {
            const QStringList macros =
                directory_.run(gcc_, optionsFor(unit) + QStringList{"-E", "-dM", copyNames_[unit]}).lines;
            // Without a definition, <util/delay.h> warns and then makes one of its own.
            if (macros.filter("F_CPU not defined").isEmpty() && !macros.filter("#define F_CPU ").isEmpty())
                return assembly::cpuHzInText(macros.join('\n').toStdString());
        }
        return std::nullopt;
    }

    /// Builds again, so that the debug information names the sources and not their copies.
    QByteArray elfWithOwnPaths() {
        QStringList options;
        for (auto each = copies_.begin(); each != copies_.end(); ++each)
            options << "-fdebug-prefix-map=" + each.key() + "=" + each->path;
        if (const BuildDirectory::Outcome outcome = compileAndLink(options); !outcome.succeeded)
            throw BuildError(problems(outcome.lines, Problem::Severity::Error));
        return directory_.read("program.elf");
    }

    const BuildSpec& spec_;
    LoadContext& context_;
    BuildDirectory directory_;
    QString gcc_;
    QStringList units_;
    QSet<QString> included_;
    CopiedSources copies_;
    QMap<QString, QString> copyNames_; // By path.
    bool definesClock_ = !spec_.options.filter("-DF_CPU").isEmpty();
    bool usesClock_ = false;
};

} // namespace

Program compile(const BuildSpec& spec, LoadContext& context) {
    return Compilation(spec, context).build();
}

} // namespace serialglow
