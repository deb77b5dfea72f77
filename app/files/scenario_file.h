#pragma once

#include "core/scenario/reader.h"

#include <QByteArray>
#include <QString>

namespace serialglow {

/// A scenario that can be read more than once, with the settings that override its opening.
class ScenarioFile {
public:
    enum class Storage : std::uint8_t {
        OnDisk,
        InMemory, ///< For a rubric: a change to the file during the marking must have no effect.
    };

    /// Reads it through, so that a mistake is found before anything runs. Throws InputError.
    explicit ScenarioFile(QString path, std::vector<Assignment> overrides = {},
                          Storage storage = Storage::OnDisk);
    /// Of a display's demos, the one that suits `overrides`.
    static ScenarioFile demo(const DisplaySpec& spec, std::vector<Assignment> overrides = {});
    /// With `settings`, but for those that its lesson depends on and that it sets itself.
    static ScenarioFile demoOn(const Settings& settings);
    /// One that was made from the capture at `path`.
    static ScenarioFile madeFrom(QString path, const std::string& text);

    const QString& path() const { return path_; }
    /// For people: the file's name, or "demo".
    QString title() const;
    const ScenarioInfo& info() const { return info_; }
    ScenarioReader read(TestCase testCase = {}) const;

    /// For a file that may have been edited since. Throws InputError.
    void scanAgain();

private:
    ScenarioFile() = default;
    std::unique_ptr<LineSource> lines() const;

    QString path_;
    std::vector<Assignment> overrides_;
    std::optional<QByteArray> content_; // Where the path would not give it again.
    ScenarioInfo info_;
};

} // namespace serialglow
