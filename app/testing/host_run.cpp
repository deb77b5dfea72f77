#include "app/testing/host_run.h"

#include "app/platform/interrupts.h"
#include "app/testing/host_process.h"
#include "core/emulator/face_text.h"

#include <QDeadlineTimer>
#include <QElapsedTimer>

namespace serialglow {
namespace {

/// A host that fails just after its last byte has still failed.
constexpr auto timeForLastBytes = 300ms;
/// For a host that is still starting when its scenario is over.
constexpr auto timeToOpen = 5s;
/// Under --explore, a host whose scenario has failed may still be about to report its error.
constexpr auto timeToGiveUp = 2s;
constexpr auto lookEvery = 25ms;
/// An interrupt wakes only the main thread.
constexpr auto lookForInterruptEvery = 200ms;

/// Runs one test case against one host.
class HostRun {
public:
    HostRun(const ScenarioFile& file, const TestCase& testCase, const TestOptions& options, LivePort& port,
            TestResult& result)
        : name_(printable(file.path().toStdString())), options_(options),
          asksForExit_(file.info().exitLine != 0), result_(result), port_(port), session_(port.session()) {
        const bool isFirst = port.beginRun();
        awaitsHost_ = options.hostCommand.isEmpty() && (port.isCable() ? isFirst : !port.isConnected());
        session_.play(file, awaitsHost_ ? Playback::Role::VerifyAfterConnect : Playback::Role::Verify,
                      testCase);
        if (options.hostCommand.isEmpty())
            return;
        std::function<void(std::string_view)> show;
        if (options.showsHostOutput)
            show = [&options](std::string_view line) { options.observer->onHostOutput(line); };
        host_ = std::make_unique<HostProcess>(
            options.hostCommand, port.address(), port.url(), options.speed, [&port] { port.loop().quit(); },
            show);
    }

    void run() {
        if (awaitsHost_ && !isOver())
            awaitHost();
        waitUntil([this] { return isOver(); }, QDeadlineTimer::Forever);
        const bool skipped = hostGone_ && !isOver();
        if (skipped)
            session_.stepper().skipToEnd(os::interrupted);
        if (const auto& error = session_.playback()->error()) {
            result_.fail(*error, TestResult::Outcome::BadInput);
            return;
        }
        const bool endedBeforeHostBegan = host_ && isOver() && !runner().firstFailure() && !hostOpenedPort();
        if (endedBeforeHostBegan) {
            waitUntil([this] { return hostOpenedPort(); }, QDeadlineTimer(timeToOpen));
            awaitLastBytes();
        }
        result_.takeVerdict(runner(), options_);
        if (host_ && passes() && !endedBeforeHostBegan)
            awaitLastBytes();
        if (result_.testCase.fault && !passes())
            awaitHostsOwnEnd();
        judgeHost();
        if (endedBeforeHostBegan && passes() && !asksForExit_)
            result_.notes += "    The scenario was over before the host had opened the port. To wait for "
                             "what the host sends, add a time such as within 5s to an expect line.\n";
        if (skipped && runner().firstFailure())
            result_.notes += "    The host had ended, so the rest of the scenario ran without waiting.\n";
        if (!passes() && host_ && options_.speed != 1)
            result_.notes +=
                "    With --speed, the host's start and its computing take more of the scenario's "
                "time, and some hosts keep the real clock. See Test your host in the manual.\n";
        result_.noteSendLines(senders(), "host");
        if (!passes())
            result_.notes += trafficNote() + (host_ && !options_.showsHostOutput ? host_->lastOutput() : "");
    }

private:
    /// What is still happening after the host's own process has ended.
    struct HostActivity {
        std::int64_t bytes = 0;
        bool isClosed = false;
        bool isGone = false;

        bool operator==(const HostActivity&) const = default;
    };

    const Runner& runner() const { return *session_.playback()->runner(); }
    const SenderStats& senders() const { return runner().runLog().senders(); }
    bool isOver() const { return session_.playback()->finished(); }
    bool passes() const { return result_.passed(); }
    bool hostOpenedPort() const { return port_.wasOpened() || senders().hostCount > 0; }

    void awaitHost() {
        options_.observer->onNotice(
            {Notice::Topic::Link,
             QString::fromStdString("waiting up to " + durationText(options_.hostTimeout) +
                                    " for a host on ") +
                 port_.url(),
             Notice::Kind::Info});
        waitUntil([this] { return hostOpenedPort(); }, QDeadlineTimer(options_.hostTimeout));
        session_.stopAwaitingHost();
    }

    /// It also returns when the host has gone or has failed unexpectedly, and on an interrupt.
    void waitUntil(const std::function<bool()>& done, QDeadlineTimer deadline) {
        QTimer wake;
        wake.setSingleShot(true);
        wake.callOnTimeout(&port_.loop(), &QEventLoop::quit);
        while (!done() && !hostGone_ && (!host_ || asksForExit_ || host_->failure().empty()) &&
               !os::interrupted() && !deadline.hasExpired()) {
            if (host_ && !host_->running())
                followEndedHost();
            if (hostGone_ || done())
                return;
            wake.start(!deadline.isForever() || (host_ && !host_->running()) ? lookEvery
                                                                             : lookForInterruptEvery);
            port_.loop().exec();
        }
    }

    /// The scenario learns of the end only once the host's last bytes are in.
    void followEndedHost() {
        // The port may not have told us yet of the last open and bytes, so all must stay as it is for a
        // while.
        session_.takeInWaitingBytes();
        const bool isClosed = !port_.isConnected() && !port_.isCable();
        const HostActivity activity{senders().hostCount, isClosed, isClosed && host_->isGone()};
        // A host that has failed may have done so because its bytes are late.
        if (std::exchange(lastActivity_, activity) != activity || session_.isLinkBusy() ||
            (session_.hasLateBytes() && host_->failure().empty())) {
            quietFor_.start();
            return;
        }
        if (quietFor_.elapsed() < (isClosed ? lookEvery : timeForLastBytes).count())
            return;
        session_.noteHostEnd(host_->end());
        hostGone_ = activity.isGone;
    }

    void awaitLastBytes() {
        waitUntil([this] { return !host_->running() && !port_.isConnected(); },
                  QDeadlineTimer(timeForLastBytes));
    }

    void awaitHostsOwnEnd() {
        if (!host_->running())
            return;
        waitUntil([this] { return !host_->running(); }, QDeadlineTimer(timeToGiveUp));
        if (!host_->running() && host_->failure().empty())
            result_.notes +=
                "    The host was still at work when the scenario failed. It then ended with status "
                "0, and the display showed " +
                summariseFace(session_.face()) + ".\n";
    }

    void judgeHost() {
        session_.takeInWaitingBytes();
        if (host_)
            result_.host = HostState{host_->running() ? std::nullopt : std::optional(host_->end())};
        const HostReport host{host_ ? host_->failure() : "",
                              !hostOpenedPort() && (awaitsHost_ || !port_.isCable())};
        std::optional<Failure> failure = judgeHostEnd(runner(), host);
        if (!failure && os::interrupted())
            return result_.fail(name_ + ": interrupted", TestResult::Outcome::Interrupted);
        if (!failure && passes())
            failure = judgeHostActivity(runner(), host, result_.rules(options_.strict));
        if (failure && !passes())
            failure->face = {}; // The first failure has drawn the face already.
        if (failure)
            result_.fail(failure->report(name_));
    }

    std::string trafficNote() const {
        if (!hostOpenedPort() && (!host_ || port_.isCable()))
            return awaitsHost_ ? "    No host came within " + durationText(options_.hostTimeout) +
                                     ". For longer, give --wait.\n"
                               : "    No byte came.\n";
        if (!hostOpenedPort())
            return "    The host never opened the port. Pass it as {port} or {url}, or read "
                   "SERIALGLOW_PORT.\n";
        return senders().hostCount == 0 ? "    The host opened the port but sent nothing.\n"
                                        : "    " + senders().hostsText() + "\n";
    }

    std::string name_;
    const TestOptions& options_;
    bool asksForExit_;
    TestResult& result_;
    LivePort& port_;
    Session& session_;
    bool awaitsHost_ = false;
    std::unique_ptr<HostProcess> host_;
    std::optional<HostActivity> lastActivity_;
    QElapsedTimer quietFor_;
    bool hostGone_ = false;
};

} // namespace

void runWithHost(const ScenarioFile& file, const TestCase& testCase, const TestOptions& options,
                 LivePort& port, TestResult& result) {
    HostRun(file, testCase, options, port, result).run();
}

} // namespace serialglow
