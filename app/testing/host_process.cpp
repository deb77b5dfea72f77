#include "app/testing/host_process.h"

#include "app/platform/child_process.h"
#include "core/base/text.h"

namespace serialglow {
namespace {
constexpr const char* portVariable = "SERIALGLOW_PORT";
}

HostProcess::HostProcess(QStringList command, const QString& port, const QString& url, double speed,
                         std::function<void()> ended, std::function<void(std::string_view)> showLine)
    : port_(port), showLine_(std::move(showLine)) {
    command.replaceInStrings("{port}", port).replaceInStrings("{url}", url);
    QProcessEnvironment environment = os::hostEnvironment(speed);
    environment.insert(portVariable, port);
    environment.insert("SERIALGLOW_URL", url);
    process_.setProcessEnvironment(environment);
    process_.setProcessChannelMode(QProcess::MergedChannels);
    process_.setStandardInputFile(QProcess::nullDevice());
    os::startInOwnGroup(process_);
    QObject::connect(&process_, &QProcess::readyRead, [this] { readOutput(); });
    QObject::connect(&process_, &QProcess::finished, std::move(ended));
    process_.start(command.first(), command.mid(1));
    if (!process_.waitForStarted())
        throw InputError("the host " + quote(command.first().toStdString()) + " cannot be started (" +
                         process_.errorString().toStdString() +
                         "). No shell reads the command: give the program "
                         "and each argument as words of their own");
    id_ = process_.processId();
}

HostProcess::~HostProcess() {
    QObject::disconnect(&process_, &QProcess::finished, nullptr, nullptr);
    os::endGroup(process_, id_);
    process_.disconnect();
    readOutput();
    if (!unshown_.isEmpty())
        showLine_(QString::fromUtf8(unshown_).toStdString());
}

void HostProcess::readOutput() {
    constexpr qsizetype kept = 4096;
    const QByteArray more = process_.readAll();
    tail_ = (tail_ + more).right(kept);
    if (!showLine_)
        return;
    unshown_ += more;
    const qsizetype whole = unshown_.size() > kept ? unshown_.size() : unshown_.lastIndexOf('\n') + 1;
    const std::string text = QString::fromUtf8(unshown_.first(whole)).toStdString();
    unshown_.remove(0, whole);
    for (const std::string_view line : splitAt(text, "\r\n"))
        showLine_(line);
}

bool HostProcess::isGone() const {
    return !running() && !os::hasRunningChildren(process_, id_, QString("%1=%2").arg(portVariable, port_));
}

std::string HostProcess::failure() const {
    if (running() || (process_.exitStatus() == QProcess::NormalExit && process_.exitCode() == 0))
        return {};
    return end().wasKilled ? "was killed by " + end().killer()
                           : "exited with status " + std::to_string(end().number);
}

std::string HostProcess::lastOutput() {
    constexpr std::size_t mostLines = 20;
    readOutput();
    const std::string text = QString::fromUtf8(tail_).toStdString();
    const Words lines = splitAt(text, "\r\n");
    std::string result = lines.empty() ? "" : "    The host's last output:\n";
    for (std::size_t i = lines.size() - std::min(lines.size(), mostLines); i < lines.size(); ++i)
        result += "    | " + printable(lines[i]) + "\n";
    return result;
}

} // namespace serialglow
