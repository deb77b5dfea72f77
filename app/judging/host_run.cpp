#include "app/judging/host_process.h"
#include "app/judging/runs.h"
#include "app/link_choice.h"
#include "app/links/system.h"
#include "app/session/session.h"
#include "core/face_text.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QTemporaryDir>

namespace serialglow {
namespace {

/// A host that fails just after its last byte has still failed.
constexpr auto timeForLastWords = 300ms;
/// For a host that is still starting when its scenario is over.
constexpr auto timeToOpen = 5s;
constexpr auto lookForSurvivorsEvery = 25ms;

void leaveEventLoop() {
    QCoreApplication::exit(0);
}

/// Leaves the event loop when the port is first opened, and when the scenario has ended.
class HostWatcher final : public SessionObserver {
public:
    void onStep(const Step& /*step*/) override {}
    void onNotice(const QString& /*text*/) override {}

    void onSettled(const SessionStatus& status, const Emulator& /*emulator*/) override {
        if (status.link.state == LinkStatus::State::Connected && !std::exchange(opened_, true))
            leaveEventLoop();
        if (status.playback == SessionStatus::Playback::Finished && !std::exchange(finished_, true))
            leaveEventLoop();
    }

    bool opened() const { return opened_; }
    bool finished() const { return finished_; }

private:
    bool opened_ = false;
    bool finished_ = false;
};

/// One part of a scenario against one run of the host command.
class HostRun {
public:
    HostRun(const ScenarioFile& file, Part part, const TestOptions& options, const QString& port,
            TestResult& result)
        : name_(printable(file.path().toStdString())), strict_(options.strict), result_(result),
          session_(file.read(part).openingSettings(), watcher_) {
        session_.setLink(openerOf(PtyChoice{port}, options.linkOptions));
        session_.play(file, Playback::Role::Referee, part);
        host_ =
            std::make_unique<HostProcess>(options.hostCommand, session_.linkStatus().address, leaveEventLoop);
    }

    void run() {
        waitUntil([this] { return watcher_.finished(); }, QDeadlineTimer::Forever);
        const bool skipped = hostGone_ && !watcher_.finished();
        if (skipped)
            session_.skipToEnd(os::interrupted);
        if (const auto& error = session_.playback()->error()) {
            result_.fail(*error, TestResult::Outcome::BadInput);
            return;
        }
        const bool endedBeforeHostBegan =
            watcher_.finished() && !runner().firstFailure() && !hostOpenedPort();
        if (endedBeforeHostBegan) {
            waitUntil([this] { return hostOpenedPort(); }, QDeadlineTimer(timeToOpen));
            awaitLastWords();
        }
        result_.judge(runner(), session_.face(), strict_);
        if (passes() && !endedBeforeHostBegan)
            awaitLastWords();
        judgeHost();
        if (endedBeforeHostBegan && passes())
            result_.notes +=
                "    The scenario was over before the host had opened the port. To judge what the host "
                "sends, give an expect a within.\n";
        if (skipped && runner().firstFailure())
            result_.notes += "    The host had ended, so the rest of the scenario ran without waiting.\n";
        result_.noteSendLines(senders(), "host");
        if (!passes())
            result_.notes += trafficNote() + host_->lastOutput();
    }

private:
    const Runner& runner() const { return *session_.playback()->runner(); }
    const Senders& senders() const { return runner().evidence().senders(); }
    bool passes() const { return result_.outcome == TestResult::Outcome::Passed; }
    bool hostOpenedPort() const { return watcher_.opened() || senders().hostCount > 0; }

    /// Also gives up once the host has failed or gone, and on an interrupt.
    void waitUntil(const std::function<bool()>& done, QDeadlineTimer deadline) {
        QTimer wake;
        wake.setSingleShot(true);
        wake.callOnTimeout(leaveEventLoop);
        bool seemedGone = false;
        while (!done() && !hostGone_ && host_->failure().empty() && !os::interrupted() &&
               !deadline.hasExpired()) {
            // It must seem so twice: the port may not have told us yet of the host's last open and bytes.
            const bool seemsGone =
                host_->isGone() && session_.linkStatus().state != LinkStatus::State::Connected;
            hostGone_ = std::exchange(seemedGone, seemsGone) && seemsGone;
            if (hostGone_)
                return;
            if (!host_->running())
                wake.start(lookForSurvivorsEvery);
            else if (!deadline.isForever())
                wake.start(static_cast<int>(deadline.remainingTime()));
            QCoreApplication::exec();
        }
    }

    void awaitLastWords() {
        waitUntil(
            [this] {
                return !host_->running() && session_.linkStatus().state != LinkStatus::State::Connected;
            },
            QDeadlineTimer(timeForLastWords));
    }

    void judgeHost() {
        if (const std::string failure = host_->failure(); !failure.empty())
            result_.fail(name_ + ": the host " + failure + "\n" +
                         (result_.problem.empty() ? drawFace(session_.face(), "    ") : ""));
        else if (os::interrupted())
            result_.fail(name_ + ": interrupted", TestResult::Outcome::Interrupted);
        else if (passes() && !hostOpenedPort())
            result_.fail(name_ + ": nothing was tested, because the host never opened the port");
        else if (passes() && senders().sendsAtTimes && senders().hostCount == 0)
            result_.fail(name_ +
                         ": nothing was tested, because this is a recording and the host sent nothing");
    }

    std::string trafficNote() const {
        if (!hostOpenedPort())
            return "    The host never opened the port. Pass it as {port}, or read SERIALGLOW_PORT.\n";
        if (senders().hostCount == 0)
            return "    The host opened the port but sent nothing.\n";
        return "    Bytes received: " + std::to_string(senders().hostCount) + ", ending in " +
               hexText(senders().hostsLastBytes) + "\n";
    }

    std::string name_;
    bool strict_;
    TestResult& result_;
    HostWatcher watcher_;
    Session session_;
    std::unique_ptr<HostProcess> host_;
    bool hostGone_ = false;
};

} // namespace

void runWithHost(const ScenarioFile& file, Part part, const TestOptions& options, TestResult& result) {
    const QTemporaryDir folder;
    if (!folder.isValid())
        throw LinkError("cannot make a folder for the port: " + folder.errorString());
    // Hosts name their lock files after the port alone, so it shares the folder's unique name.
    HostRun(file, part, options, folder.filePath(QDir(folder.path()).dirName()), result).run();
}

} // namespace serialglow
