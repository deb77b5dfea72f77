#pragma once

#include <QSettings>
#include <QTimer>

#include <functional>

namespace serialglow {

/// The user's settings file. QSettings only reads it: when a write fails, Qt 6.4 replaces the file with a cut
/// one and reports no error. Changes are saved from the event loop, and when this object ends.
class SettingsFile {
public:
    /// Is told why a save has failed, and gets an empty text when a later one succeeds.
    using Saved = std::function<void(const QString& error)>;

    SettingsFile();
    ~SettingsFile() { save(); }

    /// What was wrong with the file, and where its copy is; empty if nothing was.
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
