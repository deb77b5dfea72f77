#include "app/window/common/settings_file.h"

#include "app/files/output_guard.h"
#include "app/files/text_file.h"

#include <QDir>
#include <QUrl>

#include <map>

namespace serialglow {
namespace {

/// As QSettings reads it: in quotes and with C's escapes, unless it is a plain word.
QString iniString(const QString& text) {
    const auto isPlain = [](QChar each) {
        return each < '\x7F' && (each.isLetterOrNumber() || QString("-_./:").contains(each));
    };
    if (!text.isEmpty() && std::ranges::all_of(text, isPlain))
        return text;
    QString quoted;
    bool afterEscape = false;
    for (const QChar each : text) {
        // A hex escape takes all the digits that follow it.
        const bool isSpecial = each < ' ' || each == '"' || each == '\\' || each == '\x7F';
        afterEscape = isSpecial || (afterEscape && QString("0123456789abcdefABCDEF").contains(each));
        quoted += afterEscape ? "\\x" + QString::number(each.unicode(), 16) : QString(each);
    }
    return '"' + quoted + '"';
}

QString iniValue(const QVariant& value) {
    if (value.typeId() == QMetaType::QByteArray)
        return iniString("@ByteArray(" + QString::fromLatin1(value.toByteArray()) + ")");
    QStringList texts =
        value.typeId() == QMetaType::QStringList ? value.toStringList() : QStringList(value.toString());
    for (QString& text : texts)
        text = iniString(text.startsWith('@') ? "@" + text : text);
    return texts.isEmpty() || !value.isValid() ? "@Invalid()" : texts.join(", ");
}

QByteArray iniText(const QVariantMap& values) {
    std::map<QByteArray, QByteArray> sections;
    for (auto each = values.begin(); each != values.end(); ++each) {
        const QByteArray key = QUrl::toPercentEncoding(each.key(), "/");
        const qsizetype slash = key.indexOf('/');
        sections[slash < 0 ? "General" : key.first(slash)] +=
            key.mid(slash + 1).replace('/', '\\') + "=" + iniValue(*each).toUtf8() + "\n";
    }
    QByteArrayList text;
    for (const auto& [name, lines] : sections)
        text << "[" + name + "]\n" + lines;
    return text.join('\n');
}

/// Reads the file again, because a second window may have saved to it.
QVariantMap readValues(const QString& path) {
    const QSettings file(path, QSettings::IniFormat);
    QVariantMap values;
    for (const QString& key : file.allKeys())
        values[key] = file.value(key);
    return values;
}

} // namespace

SettingsFile::SettingsFile()
    : stored_(QSettings::IniFormat, QSettings::UserScope, "SerialGlow", "serialglow") {
    saveSoon_.setSingleShot(true);
    saveSoon_.callOnTimeout([this] { save(); });
    stored_.allKeys(); // Sections are parsed only when they are read.
    stored_.sync();
    if (stored_.status() == QSettings::FormatError)
        damage_ = "The settings file was damaged, so some choices are back at their defaults. A copy is in " +
                  stored_.fileName() + ".damaged";
    needsCopy_ = !damage_.isEmpty();
}

QVariant SettingsFile::value(const QString& key, const QVariant& otherwise) const {
    return unsaved_.contains(key) ? unsaved_[key] : stored_.value(key, otherwise);
}

void SettingsFile::setValue(const QString& key, const QVariant& value) {
    unsaved_[key] = value;
    saveSoon_.start(0);
}

void SettingsFile::save() {
    if (unsaved_.isEmpty())
        return;
    QString error;
    try {
        write();
    } catch (const std::runtime_error& failure) {
        error = QString("Your choices are not saved. ") + failure.what();
    }
    if (std::exchange(lastError_, error) != error && saved_)
        saved_(error);
}

void SettingsFile::write() {
    const QString path = stored_.fileName();
    QDir().mkpath(QFileInfo(path).path());
    OutputGuard guard;
    const OutputFile file = guard.approve(path, OutputKind::Report);
    // The new file will lack the lines that could not be read.
    if (needsCopy_)
        guard.approve(path + ".damaged", OutputKind::Report).save(openForReading(path)->readAll());
    needsCopy_ = false;
    QVariantMap values = readValues(path);
    values.insert(unsaved_);
    file.save(iniText(values));
    unsaved_.clear();
    stored_.sync();
}

} // namespace serialglow
