#include "app/window/common/preferences.h"

#include "app/links/system.h"
#include "app/window/common/controls.h"
#include "core/catalog.h"

#include <QDir>
#include <QFileInfo>

namespace serialglow {
namespace {

/// Stored, so that a later release can tell what it reads.
constexpr int preferencesFormat = 1;

QString settingKey(const DisplaySpec& spec, std::string_view name) {
    return "settings-" + toQt(spec.id) + "/" + toQt(name);
}

} // namespace

Preferences::Preferences() {
    if (!value("format").isValid() || !damage().isEmpty())
        setValue("format", preferencesFormat);
}

const DisplaySpec& Preferences::display() const {
    for (const DisplaySpec& spec : catalog()) {
        if (toQt(spec.id) == value("display").toString())
            return spec;
    }
    return catalog().front();
}

void Preferences::setDisplay(const DisplaySpec& spec) {
    setValue("display", toQt(spec.id));
}

Settings Preferences::settings(const DisplaySpec& spec) const {
    Settings settings(spec);
    for (const SettingSpec& setting : spec.settings) {
        // Unquoted, a value with commas comes back as a list.
        const QString stored =
            store_.value(settingKey(spec, setting.name), toQt(setting.defaultValue)).toStringList().join(',');
        try {
            settings.set({std::string(setting.name), stored.toStdString()});
        } catch (const InputError&) {
            continue; // The default stands.
        }
    }
    return settings;
}

void Preferences::setSetting(const DisplaySpec& spec, const Assignment& change) {
    store_.setValue(settingKey(spec, change.name), toQt(change.value));
}

SerialChoice Preferences::serial() const {
    return {value("link/serial").toString()};
}

TcpChoice Preferences::tcp(TcpChoice::Protocol protocol) const {
    const bool isRaw = protocol == TcpChoice::Protocol::Raw;
    try {
        return parseTcpChoice(value(isRaw ? "link/tcp" : "link/rfc2217").toString(), protocol);
    } catch (const InputError&) {
        return {.port = usualPortOf(protocol), .protocol = protocol};
    }
}

FirmwareChoice Preferences::firmware() const {
    FirmwareChoice choice{value("link/firmware").toString()};
    if (const uint hertz = value("link/cpu-hz").toUInt();
        hertz >= BoardSetup::slowestHz && hertz <= BoardSetup::fastestHz)
        choice.board.cpuHz = hertz;
    if (const qsizetype wiring = toQt(switchWiringNames()).indexOf(value("link/buttons").toString());
        wiring >= 0)
        choice.board.wiring = static_cast<SwitchWiring>(wiring);
    return choice;
}

LinkChoice Preferences::link() const {
    const QString kind = value("link/kind").toString();
    // A remembered /dev/pts/3 may be a terminal window by now.
    if (kind == "serial" && !serial().name.isEmpty() && !os::isSomeonesTerminal(serial().name))
        return serial();
    if (kind == "firmware" && QFileInfo::exists(firmware().path))
        return firmware();
    if (kind == "rfc2217")
        return tcp(TcpChoice::Protocol::Rfc2217);
    if (kind == "tcp")
        return tcp(TcpChoice::Protocol::Raw);
    return defaultLink();
}

void Preferences::setLink(const LinkChoice& choice) {
    std::visit(Overloaded{
                   [](const NoLink&) {},
                   [&](const PtyChoice&) { setValue("link/kind", "pty"); },
                   [&](const SerialChoice& serial) {
                       if (serial.name.isEmpty())
                           return;
                       setValue("link/kind", "serial");
                       setValue("link/serial", serial.name);
                   },
                   [&](const TcpChoice& tcp) {
                       const QString kind = tcp.protocol == TcpChoice::Protocol::Raw ? "tcp" : "rfc2217";
                       setValue("link/kind", kind);
                       setValue(qPrintable("link/" + kind), tcpText(tcp));
                   },
                   [&](const FirmwareChoice& firmware) {
                       if (!firmware.path.isEmpty()) {
                           setValue("link/kind", "firmware");
                           setValue("link/firmware", QFileInfo(firmware.path).absoluteFilePath());
                       }
                       setValue("link/cpu-hz", firmware.board.cpuHz);
                       setValue("link/buttons",
                                toQt(switchWiringNames()[static_cast<std::size_t>(firmware.board.wiring)]));
                   },
               },
               choice);
}

QString Preferences::recentFolder() const {
    const QString newest = recentFiles().value(0);
    return newest.isEmpty() ? QString() : QFileInfo(newest).path();
}

void Preferences::noteOpened(const QString& path) {
    constexpr int mostRecentFiles = 9; // Each has a digit for its key.
    const QString whole = QDir::cleanPath(QFileInfo(path).absoluteFilePath());
    QStringList paths = recentFiles();
    paths.removeAll(whole);
    if (QFileInfo::exists(whole))
        paths.prepend(whole);
    setValue("recent/files", paths.mid(0, mostRecentFiles));
}

} // namespace serialglow
