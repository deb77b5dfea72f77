#pragma once

#include "core/scenario/reader.h"

#include <QByteArray>
#include <QString>

namespace serialglow {

/// A scenario that can be read more than once, with the settings that override its own.
class ScenarioFile {
public:
    enum class Storage : std::uint8_t {
        OnDisk,
        InMemory, ///< For a rubric: a change to the file during the marking must have no effect.
        /// For a lesson: the user may save it while it plays, and on Windows an open file cannot be replaced.
        InMemoryIfSmall,
    };

    /// Scans the file, so that a mistake is found before anything runs. Throws InputError.
    explicit ScenarioFile(QString path, std::vector<Assignment> overrides = {},
                          Storage storage = Storage::OnDisk);
    /// The demo of this display that suits `overrides`.
    static ScenarioFile demo(const DisplaySpec& spec, std::vector<Assignment> overrides = {});
    /// The demo with the user's `settings`, except for the settings that the demo sets itself.
    static ScenarioFile demoOn(const Settings& settings);
    /// A scenario that was made from the capture at `path`.
    static ScenarioFile madeFrom(QString path, const std::string& text);

    /// A scenario that is in no file. Throws InputError.
    static ScenarioFile ofText(QString name, const std::string& text);

    const QString& path() const { return path_; }
    /// For people: the file's name, or "demo".
    QString title() const;
    const ScenarioInfo& info() const { return info_; }
    ScenarioReader read(const TestCase& testCase = {}) const;

    /// Whether the user can edit it, which is not so for a demo, a capture or a pipe.
    bool isEditable() const { return isFile_ && !isDemo(); }
    bool isDemo() const { return path_.startsWith(":/"); }
    /// The file as it is now, with the same overrides. Throws InputError.
    ScenarioFile reopened() const { return ScenarioFile(path_, overrides_, Storage::InMemoryIfSmall); }
    /// Call this if the file may have been edited. Throws InputError.
    void scanAgain();

private:
    ScenarioFile() = default;
    std::unique_ptr<LineSource> lines() const;

    QString path_;
    std::vector<Assignment> overrides_;
    std::optional<QByteArray> content_; // Used if the file cannot or must not be read again.
    ScenarioInfo info_;
    bool isFile_ = false;
};

} // namespace serialglow
