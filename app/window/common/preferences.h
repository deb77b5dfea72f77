#pragma once

#include "app/launch/link_kinds.h"
#include "app/window/common/settings_file.h"
#include "core/emulator/settings.h"

namespace serialglow {

/// The choices that the window remembers. A value that is missing or makes no sense gives the default.
class Preferences {
public:
    Preferences();

    /// What was wrong with the settings file, and where its copy is. Empty if nothing was wrong.
    const QString& damage() const { return store_.damage(); }
    void whenSaved(SettingsFile::Saved saved) { store_.whenSaved(std::move(saved)); }

    const DisplaySpec& display() const;
    void setDisplay(const DisplaySpec& spec);
    Settings settings(const DisplaySpec& spec) const;
    void setSetting(const DisplaySpec& spec, const Assignment& change);

    LinkChoice link() const;
    void setLink(const LinkChoice& choice);
    /// The address that was last used for this kind, or else its default address.
    QString lastAddress(const LinkKind& kind) const;
    /// The last program with its board, even while another kind of link is in use.
    FirmwareChoice firmware() const;

    /// The newest first.
    QStringList recentFiles() const { return value("recent/files").toStringList(); }
    /// Where a file dialog starts.
    QString recentFolder() const;
    /// Puts the path first in the recent files, or removes it if the file no longer exists.
    void noteOpened(const QString& path);
    void forgetRecentFiles() { setValue("recent/files", QStringList()); }

    /// For plain values such as "view/light".
    QVariant value(const char* key) const { return store_.value(key); }
    void setValue(const char* key, const QVariant& value) { store_.setValue(key, value); }

private:
    SettingsFile store_;
};

} // namespace serialglow
