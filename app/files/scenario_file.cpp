#include "app/files/scenario_file.h"

#include "app/files/text_file.h"
#include "app/toolchain/file_kinds.h"

#include <QFileInfo>

namespace serialglow {

ScenarioFile::ScenarioFile(QString path, std::vector<Assignment> overrides)
    : path_(std::move(path)), overrides_(std::move(overrides)) {
    if (const FileKind kind = kindOf(path_); needsBuilding(kind) && kind != FileKind::Folder)
        throw InputError("this is a program, not a scenario; give it with --firmware");
    if (const auto device = openForReading(path_); device->isSequential() || path_ == "-")
        content_ =
            readAtMost(*device, qint64{64} << 20, "64 MiB for a scenario from a pipe; save it as a file");
    surveyAgain();
}

void ScenarioFile::surveyAgain() {
    outline_ = ScenarioReader::survey(lines(), overrides_);
}

void ScenarioFile::keepInMemory() {
    if (content_)
        return;
    content_ = readAtMost(*openForReading(path_), qint64{64} << 20, "64 MiB for a rubric");
    surveyAgain();
}

ScenarioFile ScenarioFile::demo(const DisplaySpec& spec, std::vector<Assignment> overrides) {
    return ScenarioFile(QString::fromStdString(":/demos/" + std::string(spec.id) + ".scenario"),
                        std::move(overrides));
}

ScenarioFile ScenarioFile::madeFrom(QString path, const std::string& text) {
    ScenarioFile file;
    file.path_ = std::move(path);
    file.content_ = QByteArray::fromStdString(text);
    file.outline_ = {.checks = {}, .ways = {Way{}}, .sends = true};
    return file;
}

QString ScenarioFile::title() const {
    return path_.startsWith(":/") ? "demo" : QFileInfo(path_).fileName();
}

std::unique_ptr<LineSource> ScenarioFile::lines() const {
    return content_ ? std::make_unique<TextLines>(*content_)
                    : std::make_unique<TextLines>(openForReading(path_));
}

ScenarioReader ScenarioFile::read(Part part) const {
    return ScenarioReader(lines(), overrides_, part);
}

} // namespace serialglow
