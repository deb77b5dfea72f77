#include "app/files/scenario_file.h"

#include "app/files/file_kinds.h"
#include "app/files/text_file.h"

#include <QDir>

namespace serialglow {
namespace {

/// ID.scenario, unless there is an ID.NAME.scenario whose first line, `# For NAME=VALUE...`, names a setting.
QString demoPath(const Settings& settings) {
    const QDir demos(":/demos");
    const QString id = QString::fromStdString(std::string(settings.spec().id));
    for (const QString& name : demos.entryList({id + ".*.scenario"})) {
        const QByteArrayList suits = openForReading(demos.filePath(name))->readLine().trimmed().split(' ');
        for (const Assignment& setting : settings.all()) {
            if (suits.contains(QByteArray::fromStdString(setting.name + "=" + setting.value)))
                return demos.filePath(name);
        }
    }
    return demos.filePath(id + ".scenario");
}

} // namespace

ScenarioFile::ScenarioFile(QString path, std::vector<Assignment> overrides, Storage storage)
    : path_(std::move(path)), overrides_(std::move(overrides)) {
    if (const FileKind kind = kindOf(path_); needsBuilding(kind) && kind != FileKind::Folder)
        throw InputError("this is a program, not a scenario; give it with --firmware");
    if (const auto device = openForReading(path_); device->isSequential() || path_ == "-")
        content_ =
            readAtMost(*device, qint64{64} << 20, "64 MiB for a scenario from a pipe; save it as a file");
    else if (storage == Storage::InMemory ||
             (storage == Storage::InMemoryIfSmall && device->size() <= 1 << 20))
        content_ = readAtMost(*device, qint64{64} << 20, "64 MiB for a rubric");
    isFile_ = QFileInfo(path_).isFile();
    scanAgain();
}

void ScenarioFile::scanAgain() {
    info_ = ScenarioReader::scan(lines(), overrides_);
}

ScenarioFile ScenarioFile::demo(const DisplaySpec& spec, std::vector<Assignment> overrides) {
    const QString path = demoPath(Settings(spec, overrides));
    return ScenarioFile(path, std::move(overrides));
}

ScenarioFile ScenarioFile::demoOn(const Settings& settings) {
    const QString path = demoPath(settings);
    const QByteArray text = openForReading(path)->readAll();
    std::vector<Assignment> kept = settings.all();
    std::erase_if(kept, [&](const Assignment& each) {
        return text.contains(QByteArray::fromStdString("\nset " + each.name + "="));
    });
    return ScenarioFile(path, std::move(kept));
}

ScenarioFile ScenarioFile::madeFrom(QString path, const std::string& text) {
    ScenarioFile file;
    file.path_ = std::move(path);
    file.content_ = QByteArray::fromStdString(text);
    file.info_ = {
        .checks = {}, .variants = {Variant{}}, .lineCount = std::ranges::count(text, '\n'), .sends = true};
    return file;
}

ScenarioFile ScenarioFile::ofText(QString name, const std::string& text) {
    ScenarioFile file = madeFrom(std::move(name), text);
    file.scanAgain();
    return file;
}

QString ScenarioFile::title() const {
    return isDemo() ? "demo" : QFileInfo(path_).fileName();
}

std::unique_ptr<LineSource> ScenarioFile::lines() const {
    return content_ ? std::make_unique<TextLines>(*content_)
                    : std::make_unique<TextLines>(openForReading(path_));
}

ScenarioReader ScenarioFile::read(const TestCase& testCase) const {
    return {lines(), overrides_, info_, testCase};
}

} // namespace serialglow
