#include "app/toolchain/build_spec.h"

#include "app/files/file_kinds.h"
#include "app/files/text_file.h"
#include "core/firmware/debug_info.h"

#include <QDir>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace serialglow {
namespace {

struct ProjectSettings {
    QString device;
    QString entry;
    QStringList files;
    /// For each configuration, the texts of its settings by the name of the element that holds them.
    QMap<QString, QMultiMap<QString, QString>> configurations;
};

ProjectSettings readSettings(const QString& path, const QByteArray& content) {
    ProjectSettings settings;
    QXmlStreamReader xml(QString::fromStdString(decodedText(content.toStdString())));
    QString configuration;
    QString setting;
    while (!xml.atEnd()) {
        xml.readNext();
        const QString text = xml.isCharacters() ? xml.text().trimmed().toString() : QString();
        if (xml.isStartElement() && xml.name() == u"PropertyGroup")
            configuration = xml.attributes().value("Condition").toString().section('\'', -2, -2);
        else if (xml.isStartElement() && xml.name() == u"Compile")
            settings.files << xml.attributes().value("Include").toString();
        else if (xml.isStartElement() && xml.name() != u"ListValues" && xml.name() != u"Value")
            setting = xml.name().toString();
        else if (!text.isEmpty())
            settings.configurations[configuration].insert(setting, text);
    }
    if (xml.hasError())
        throw errorInFile(path, InputError("the project file is damaged: " + xml.errorString().toStdString(),
                                           xml.lineNumber()));
    settings.device = settings.configurations[""].value("avrdevice");
    settings.entry = settings.configurations[""].value("EntryFile").remove("$(MSBuildProjectDirectory)");
    return settings;
}

QStringList optionsOf(const ProjectSettings& settings) {
    static const QRegularExpression level(R"(\((-O[0-3sg])\))");
    static const QRegularExpression character(R"(\A[A-Za-z_]\w*(=[^\n]*)?\z)");
    const auto configuration =
        settings.configurations.value(settings.configurations.contains("Debug") ? "Debug" : "Release");
    QStringList options{"-funsigned-char", "-funsigned-bitfields", "-fpack-struct", "-fshort-enums", "-O1"};
    for (auto each = configuration.begin(); each != configuration.end(); ++each) {
        if (const auto match = level.match(*each);
            each.key().endsWith("optimization.level") && match.hasMatch())
            options << match.captured(1);
        else if (each.key().endsWith("symbols.DefSymbols") && character.match(*each).hasMatch())
            options << "-D" + *each;
        else if (each->contains("printf_flt"))
            options << "-Wl,-u,vfprintf"
                    << "-lprintf_flt";
    }
    return options;
}

} // namespace

QString BuildSpec::nameOf(const QString& path) const {
    return QDir(root).relativeFilePath(path);
}

BuildSpec buildSpecOfSource(const QString& path) {
    const QFileInfo file(QDir::cleanPath(QFileInfo(path).absoluteFilePath()));
    return {file.filePath(), file.path()};
}

BuildSpec buildSpecOfProject(const QString& path, LoadContext& context) {
    const ProjectSettings settings = readSettings(path, context.readSource(path));
    const bool isAssembly = suffixOf(path) == "asmproj";
    BuildSpec spec{{}, buildSpecOfSource(path).root, {}, optionsOf(settings), path};
    for (const QString& name :
         isAssembly && !settings.entry.isEmpty() ? QStringList(settings.entry) : settings.files) {
        if (!isAssembly && kindOf(name) != FileKind::C)
            continue;
        QString file = context.finder.resolve(spec.root, name);
        file = file.isEmpty() ? context.finder.below(spec.root, name) : file;
        if (file.isEmpty()) {
            context.stamps.add(spec.root + "/" + QString(name).replace('\\', '/'));
            throw errorInFile(path, InputError("the project's file " + quote(baseName(name.toStdString())) +
                                               " is not found"));
        }
        spec.sources.insert(!isAssembly && definesMain(context.readSource(file)) ? 0 : spec.sources.size(),
                            file);
    }
    if (spec.sources.isEmpty())
        throw errorInFile(path, InputError("the project names no source file"));
    spec.entry = spec.sources.takeFirst();
    if (!settings.device.isEmpty() && !isAtmega32(settings.device.toLower().toStdString()))
        context.notes << "The project's device is the " + settings.device +
                             ". For the board, choose the ATmega32 in Studio";
    return spec;
}

bool definesMain(const QByteArray& source) {
    static const QRegularExpression comments(R"(//[^\n]*+|/\*(?:[^*]++|\*(?!/))*+(?:\*/)?)");
    static const QRegularExpression definition(R"(\bmain\s*(\([^;(){}]*\)[^;{}]{0,80}\{|:))");
    return QString::fromLatin1(source).remove(comments).contains(definition);
}

} // namespace serialglow
