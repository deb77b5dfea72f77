#pragma once

#include "app/launch/link_kinds.h"
#include "core/emulator/settings.h"

#include <QCommandLineParser>

#include <limits>

namespace serialglow {

/// One command's options, with errors that suggest the nearest valid one. Everything here throws InputError.
class Arguments {
public:
    /// A command that must find its report even among bad options calls `validate` itself.
    enum class Validation : std::uint8_t { Now, Later };

    /// `flags` stand alone; each of `valued` takes a value.
    Arguments(const QStringList& arguments, const QStringList& flags, const QStringList& valued,
              Validation validation = Validation::Now);
    void validate() const;

    bool has(const QString& option) const { return parser_.isSet(option); }
    /// Likewise, but false for an option that this command does not take, or that lacks its value.
    bool hasValid(const QString& option) const;
    QString value(const QString& option) const { return parser_.value(option); }
    QStringList positional(qsizetype most = std::numeric_limits<qsizetype>::max()) const;

    /// Every --set, and then --baud.
    std::vector<Assignment> settings() const;
    /// From --pty, --port, --listen or --rfc2217.
    std::optional<LinkChoice> port() const;
    /// With --cpu-hz and --buttons.
    FirmwareChoice firmware(const QString& path, SwitchWiring usualWiring = SwitchWiring::PortA) const;
    void requireFirmwareForBoardOptions(bool hasFirmware) const;

    void allowAtMostOneOf(const QStringList& options) const;
    /// `option` makes sense only if `condition` holds, which `what` words.
    void requireFor(const QString& option, bool condition, const char* what) const;

private:
    QStringList flags_;
    QStringList valued_;
    QCommandLineParser parser_;
    bool isParsed_ = false;
};

} // namespace serialglow
