#pragma once

#include "app/session/session.h"
#include "app/testing/test_options.h"

#include <QEventLoop>
#include <QTemporaryDir>

namespace serialglow {

/// A display on the link that a test asks for. It works on any thread, with an event loop of its own. It
/// leaves that loop when the port is first opened in a run, and when the scenario has ended.
class LivePort {
public:
    /// Throws LinkError.
    LivePort(const Settings& settings, const TestOptions& options);

    QEventLoop& loop() { return loop_; }
    Session& session() { return session_; }
    QString address() const { return session_.linkStatus().address; }
    /// The URL for pyserial's serial_for_url.
    QString url() const;
    /// On a cable, only received bytes show that a host is there.
    bool isCable() const { return std::holds_alternative<SerialChoice>(choice_); }
    bool isConnected() const {
        return !isCable() && session_.linkStatus().state == LinkStatus::State::Connected;
    }

    /// Returns whether this is the first run.
    bool beginRun();
    bool wasOpened() const { return wasOpened_; }

private:
    void notice(const SessionStatus& status);

    QEventLoop loop_; // It comes first, because it gives a worker thread the dispatcher that timers need.
    std::optional<QTemporaryDir> folder_;
    LinkChoice choice_;
    int runs_ = 0;
    bool wasOpened_ = false;
    bool hasFinished_ = false;
    ForwardingObserver forwarder_;
    Session session_;
};

} // namespace serialglow
