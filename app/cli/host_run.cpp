#include "app/cli/host_process.h"
#include "app/cli/test_runs.h"
#include "app/links/system.h"
#include "app/session/session.h"
#include "core/face_text.h"

#include <QCoreApplication>
#include <QTemporaryDir>

namespace serialglow {
namespace {

/// A host that fails just after its last byte has still failed.
constexpr auto timeForLastWords = 300ms;

/// Leaves the event loop when the scenario has ended, and keeps what helps to explain a failure.
class HostWatcher final : public SessionObserver {
public:
    void onStep(const Step& step) override {
        constexpr std::size_t mostKept = 32;
        if (!step.symbol)
            return;
        ++byteCount_;
        lastBytes_.push_back(step.symbol->byte);
        if (lastBytes_.size() > mostKept)
            lastBytes_.erase(lastBytes_.begin());
    }

    void onSettled(const SessionStatus& status, const Emulator& /*emulator*/) override {
        opened_ = opened_ || status.link.state == LinkStatus::State::Connected;
        if (status.playback == SessionStatus::Playback::Finished && !std::exchange(finished_, true))
            QCoreApplication::exit(0);
    }

    void onNotice(const QString& /*text*/) override {}

    bool finished() const { return finished_; }

    std::string trafficNote() const {
        if (!opened_)
            return "    The host never opened the port. Pass it as {port}, or read SERIALGLOW_PORT.\n";
        if (byteCount_ == 0)
            return "    The host opened the port but sent nothing.\n";
        return "    Bytes received: " + std::to_string(byteCount_) + ", ending in " + hexText(lastBytes_) +
               "\n";
    }

private:
    bool opened_ = false;
    bool finished_ = false;
    std::int64_t byteCount_ = 0;
    Bytes lastBytes_;
};

} // namespace

void runWithHost(const ScenarioFile& file, const TestOptions& options, TestResult& result) {
    const std::string name = printable(file.path().toStdString());
    const QTemporaryDir folder;
    if (!folder.isValid())
        throw LinkError("cannot make a folder for the port: " + folder.errorString());
    HostWatcher watcher;
    Session session(file.read().openingSettings(), watcher);
    session.setLink(PtyChoice{folder.filePath("port")}, options.linkOptions);
    session.play(file, Playback::Role::Referee);
    HostProcess host(options.hostCommand, session.linkStatus().address, [] { QCoreApplication::exit(0); });

    while (!watcher.finished() && host.failure().empty() && !os::interrupted())
        QCoreApplication::exec();
    if (const auto& error = session.playback()->error()) {
        result.fail(*error, TestResult::Outcome::BadInput);
        return;
    }
    result.judge(*session.playback()->runner(), session.face(), options.strict);
    if (result.outcome == TestResult::Outcome::Passed && watcher.finished() && host.running()) {
        QTimer deadline;
        deadline.callOnTimeout([] { QCoreApplication::exit(0); });
        deadline.start(timeForLastWords);
        QCoreApplication::exec();
    }

    if (const std::string failure = host.failure(); !failure.empty())
        result.fail(name + ": the host " + failure + "\n" +
                    (result.problem.empty() ? drawFace(session.face(), "    ") : ""));
    else if (!watcher.finished())
        result.fail(name + ": interrupted", TestResult::Outcome::Interrupted);
    if (result.outcome != TestResult::Outcome::Passed)
        result.notes += watcher.trafficNote() + host.lastOutput();
}

} // namespace serialglow
