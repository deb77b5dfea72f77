#include "app/cli/arguments.h"

#include "app/links/pty/pty_port.h"

#include <QDir>
#include <QThread>

namespace serialglow {
namespace {

std::string withDashes(const QString& option) {
    return (option.size() == 1 ? "-" : "--") + option.toStdString();
}

} // namespace

Arguments::Arguments(const QStringList& arguments, const QStringList& flags, const QStringList& valued,
                     Validation validation)
    : flags_(flags), valued_(valued) {
    parser_.setSingleDashWordOptionMode(QCommandLineParser::ParseAsLongOptions);
    for (const QString& flag : flags)
        parser_.addOption(QCommandLineOption(flag));
    for (const QString& option : valued)
        parser_.addOption({option, "", "VALUE"});
    isParsed_ = parser_.parse(QStringList("serialglow") + arguments);
    if (validation == Validation::Now)
        validate();
}

void Arguments::validate() const {
    if (isParsed_) {
        for (const QString& option : valued_) {
            if (has(option) && !hasValid(option))
                throw InputError(withDashes(option) + " needs a value. See serialglow --help");
        }
        return;
    }
    if (parser_.unknownOptionNames().isEmpty())
        throw InputError(printable(parser_.errorText().toStdString()) + " See serialglow --help");
    std::vector<std::string> names;
    for (const QString& name : flags_ + valued_)
        names.push_back(withDashes(name));
    throw unknownWord("option", withDashes(parser_.unknownOptionNames().first()),
                      Words(names.begin(), names.end()));
}

bool Arguments::hasValid(const QString& option) const {
    if (valued_.contains(option))
        return !value(option).isEmpty() && !value(option).startsWith("--");
    return flags_.contains(option) && has(option);
}

QStringList Arguments::positional(qsizetype most) const {
    QStringList words = parser_.positionalArguments();
    if (words.size() > most)
        throw InputError("unexpected argument " + quote(words[most].toStdString()) +
                         ". See serialglow --help");
    return words;
}

std::vector<Assignment> Arguments::settings() const {
    std::vector<Assignment> changes;
    for (const QString& text : parser_.values("set"))
        changes.push_back(parseAssignment(text.toStdString()));
    if (has("baud"))
        changes.push_back({"baud", value("baud").toStdString()});
    return changes;
}

std::optional<LinkChoice> Arguments::port() const {
    for (const LinkKind& kind : linkKinds()) {
        if (kind.id != LinkKind::Id::Firmware && has(kind.option))
            return kind.parse(value(kind.option));
    }
    return std::nullopt;
}

LinkOptions Arguments::linkOptions() const {
    const std::optional<LinkChoice> link = port();
    const bool hasPty = os::hasPtys() && (!link || std::holds_alternative<PtyChoice>(*link));
    requireFor("cold-port",
               hasPty && !has("firmware") && !has("example-firmware") && !has("play") && !has("demo"),
               "a virtual port, which only Linux has");
    return {has("real-wire"), has("power-on-connect"), has("cold-port")};
}

double Arguments::speed() const {
    if (!has("speed"))
        return 1;
    const std::int64_t millionths = parseDecimal(value("speed").toStdString()).value_or(0);
    if (millionths < millionthsInOne / 100 || millionths > 1000 * millionthsInOne)
        throw InputError("--speed takes a number from 0.01 to 1000, such as 60, not " +
                         quote(value("speed").toStdString()));
    return static_cast<double>(millionths) / millionthsInOne;
}

std::unique_ptr<EventFormat> Arguments::jsonFormat() const {
    requireFor("traffic", has("json"), "--json");
    return has("json") ? makeJsonFormat(has("traffic") ? Traffic::Shown : Traffic::Hidden) : nullptr;
}

int Arguments::jobs() const {
    constexpr int most = 4096;
    if (!has("jobs"))
        return QThread::idealThreadCount();
    const std::int64_t jobs = parseInteger(value("jobs").toStdString()).value_or(0);
    if (jobs < 1 || jobs > most)
        throw InputError("--jobs takes a whole number from 1 to 4096, not " +
                         quote(value("jobs").toStdString()));
    return static_cast<int>(jobs);
}

FirmwareChoice Arguments::firmware(const QString& path, SwitchWiring usualWiring) const {
    FirmwareChoice choice{QDir::fromNativeSeparators(path)};
    choice.board.wiring = usualWiring;
    for (const std::string name : {"cpu-hz", "buttons", "noise", "bounce"}) {
        if (!has(name.c_str()))
            continue;
        choice.board.set({name, name == "bounce" ? "on" : value(name.c_str()).toStdString()}, "--");
        choice.board.fromCommandLine.push_back(name);
    }
    return choice;
}

void Arguments::requireFirmwareForBoardOptions(bool hasFirmware) const {
    for (const char* option : {"cpu-hz", "buttons", "noise", "bounce"})
        requireFor(option, hasFirmware, "--firmware");
}

void Arguments::allowAtMostOneOf(const QStringList& options) const {
    QStringList given;
    for (const QString& option : options) {
        if (has(option))
            given << "--" + option;
    }
    if (given.size() > 1)
        throw InputError(given.join(" and ").toStdString() + " cannot be used together; choose one");
}

void Arguments::requireFor(const QString& option, bool condition, const char* what) const {
    if (has(option) && !condition)
        throw InputError("--" + option.toStdString() + " needs " + what);
}

} // namespace serialglow
