#pragma once

#include "app/session/session.h"
#include "app/window/traffic_row.h"

#include <QThread>

#include <future>
#include <mutex>

namespace serialglow {

struct WarningCount {
    Warning latest;
    Instant at;
    qint64 count = 0;
};

/// The newest state of the session, and what has happened since the last update.
struct Update {
    std::shared_ptr<const Face> face;
    std::shared_ptr<const Settings> settings;
    SessionStatus status;
    Phrase progress;

    bool restarted = false;    ///< Earlier warnings and captions are about another run.
    bool reconfigured = false; ///< A host has connected, or a setting has changed.
    bool received = false;
    bool replied = false;
    TrafficRows rows;
    std::vector<WarningCount> warnings; ///< Those that count together as one; the latest comes last.
    std::vector<Repeats> repeats;
    std::optional<QString> caption;
    std::optional<QString> notice;
};

/// Keeps the session on the I/O thread, where replies never wait for painting, a resize or a dialog.
/// The window hears from it at most once per screen refresh.
class SessionThread final : public QObject, private SessionObserver {
    Q_OBJECT

public:
    using Job = std::function<void(Session&)>;

    SessionThread();
    ~SessionThread() override;

    /// Makes the session and runs `job`, waiting for it and passing on what it throws.
    void start(const Settings& settings, const Job& job);
    /// What `job` throws becomes a notice.
    void post(Job job);

Q_SIGNALS:
    void updated(const serialglow::Update& update);
    // These two only wake the other thread. All data passes under our own mutex, where TSan can check it.
    void workWaiting();
    void newsWaiting();

private:
    std::future<void> enqueue(std::function<void()> work);
    void runWaitingWork();
    void onStep(const Step& step) override;
    void onRepeats(Instant at, const Repeats& repeats) override;
    void onSettled(const SessionStatus& status, const Emulator& emulator) override;
    void onNotice(const Notice& notice) override;
    void announce();
    void deliver();

    QThread thread_;
    QObject onThread_;
    std::promise<void> ended_;
    std::unique_ptr<Session> session_; // Touched only on the I/O thread.
    QTimer refresh_;

    std::mutex mutex_;
    std::vector<std::packaged_task<void()>> work_;
    Update pending_;
    bool hasNews_ = false;
    bool windowWillLook_ = false;
};

} // namespace serialglow
