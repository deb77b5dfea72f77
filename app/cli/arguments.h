#pragma once

#include "app/link_choice.h"
#include "app/session/recordings.h"
#include "core/settings.h"

#include <QCommandLineParser>

#include <limits>

namespace serialglow {

/// One command's options, with errors that suggest the nearest valid one. Everything here throws InputError.
class Arguments {
public:
    /// `flags` stand alone; each of `valued` takes a value.
    Arguments(const QStringList& arguments, const QStringList& flags, const QStringList& valued);

    bool has(const QString& option) const { return parser_.isSet(option); }
    QString value(const QString& option) const { return parser_.value(option); }
    QStringList positional(qsizetype most = std::numeric_limits<qsizetype>::max()) const;

    /// Every --set, and then --baud.
    std::vector<Assignment> settings() const;
    /// From --pty, --port, --listen or --rfc2217.
    std::optional<LinkChoice> port() const;
    /// With --cpu-hz and --buttons.
    FirmwareChoice firmware(const QString& path, SwitchWiring usualWiring = SwitchWiring::PortA) const;
    /// From --record, --vcd and --overwrite.
    RecordingChoice recording() const;
    void requireFirmwareForBoardOptions(bool hasFirmware) const;

    void allowAtMostOneOf(const QStringList& options) const;
    /// `option` makes sense only if `condition` holds, which `what` words.
    void requireFor(const QString& option, bool condition, const char* what) const;

private:
    QCommandLineParser parser_;
};

} // namespace serialglow
