#pragma once

#include <QSettings>
#include <QTimer>

#include <functional>

namespace serialglow {

/// The user's settings file. We use QSettings only to read it, because Qt 6.4 truncates the file without an
/// error when a write fails. Changes are saved from the event loop, and by the destructor.
class SettingsFile {
public:
    /// Called with the reason when a save fails, and with an empty text when a later save succeeds.
    using Saved = std::function<void(const QString& error)>;

    SettingsFile();
    ~SettingsFile() { save(); }

    /// What was wrong with the file, and where its copy is. Empty if nothing was wrong.
    const QString& damage() const { return damage_; }
    void whenSaved(Saved saved) { saved_ = std::move(saved); }

    QVariant value(const QString& key, const QVariant& otherwise = {}) const;
    /// A text, a number, a bool, a list of texts or a QByteArray.
    void setValue(const QString& key, const QVariant& value);

private:
    void save();
    void write();

    QSettings stored_;
    QVariantMap unsaved_;
    QString damage_;
    bool needsCopy_ = false;
    QString lastError_;
    Saved saved_;
    QTimer saveSoon_;
};

} // namespace serialglow
