#pragma once

#include "app/cli/event_format.h"
#include "app/launch/link_kinds.h"
#include "core/emulator/settings.h"

#include <QCommandLineParser>

#include <limits>

namespace serialglow {

/// One command's options, with errors that suggest the nearest valid one. Everything here throws InputError.
class Arguments {
public:
    /// With `Later`, the command calls `validate` itself. It can then write its report even if an option is
    /// wrong.
    enum class Validation : std::uint8_t { Now, Later };

    /// `flags` take no value. Each option in `valued` takes one.
    Arguments(const QStringList& arguments, const QStringList& flags, const QStringList& valued,
              Validation validation = Validation::Now);
    void validate() const;

    bool has(const QString& option) const { return parser_.optionNames().contains(option); }
    /// Like `has`, but false for an option whose value is missing.
    bool hasValid(const QString& option) const;
    QString value(const QString& option) const { return parser_.value(option); }
    QStringList positional(qsizetype most = std::numeric_limits<qsizetype>::max()) const;

    /// Every --set, and then --baud.
    std::vector<Assignment> settings() const;
    /// From --pty, --port, --listen or --rfc2217.
    std::optional<LinkChoice> port() const;
    /// From --real-wire, --power-on-connect and --cold-port.
    LinkOptions linkOptions() const;
    /// From --speed.
    double speed() const;
    /// From --json and --traffic. Null without --json.
    std::unique_ptr<EventFormat> jsonFormat() const;
    /// From --jobs, or else the number of cores.
    int jobs() const;
    /// The program at `path`, with the board's options such as --cpu-hz and --buttons.
    FirmwareChoice firmware(const QString& path, SwitchWiring usualWiring = SwitchWiring::PortA) const;
    void requireFirmwareForBoardOptions(bool hasFirmware) const;

    void allowAtMostOneOf(const QStringList& options) const;
    /// Throws if `option` is given while `condition` is false. `what` describes the condition in the message.
    void requireFor(const QString& option, bool condition, const char* what) const;

private:
    QStringList flags_;
    QStringList valued_;
    QCommandLineParser parser_;
    bool isParsed_ = false;
};

} // namespace serialglow
