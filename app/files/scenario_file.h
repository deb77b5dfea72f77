#pragma once

#include "core/scenario/reader.h"

#include <QByteArray>
#include <QString>

namespace serialglow {

/// A scenario that can be read more than once, with the settings that override its opening.
class ScenarioFile {
public:
    /// Reads it through, so that a mistake is found before anything runs. Throws InputError.
    explicit ScenarioFile(QString path, std::vector<Assignment> overrides = {});
    static ScenarioFile demo(const DisplaySpec& spec, std::vector<Assignment> overrides = {});
    /// One that was made from the file at `path`.
    static ScenarioFile madeFrom(QString path, const std::string& text);

    const QString& path() const { return path_; }
    /// For people: the file's name, or "demo".
    QString title() const;
    ScenarioReader read() const;

private:
    ScenarioFile() = default;

    QString path_;
    std::vector<Assignment> overrides_;
    std::optional<QByteArray> content_; // Where the path would not give it again.
};

} // namespace serialglow
