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
    // A day's recording must start at once. A mistake beyond these is reported when its line is reached.
    constexpr int statementsCheckedAhead = 500'000;
    ScenarioReader reader = read();
    for (int count = 0; count < statementsCheckedAhead && reader.next();)
        ++count;
}

ScenarioFile ScenarioFile::demo(const DisplaySpec& spec, std::vector<Assignment> overrides) {
    return ScenarioFile(QString::fromStdString(":/demos/" + std::string(spec.id) + ".scenario"),
                        std::move(overrides));
}

ScenarioFile ScenarioFile::madeFrom(QString path, const std::string& text) {
    ScenarioFile file;
    file.path_ = std::move(path);
    file.content_ = QByteArray::fromStdString(text);
    return file;
}

QString ScenarioFile::title() const {
    return path_.startsWith(":/") ? "demo" : QFileInfo(path_).fileName();
}

ScenarioReader ScenarioFile::read() const {
    return ScenarioReader(content_ ? std::make_unique<TextLines>(*content_)
                                   : std::make_unique<TextLines>(openForReading(path_)),
                          overrides_);
}

} // namespace serialglow
