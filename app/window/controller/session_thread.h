#pragma once

#include "app/session/session.h"
#include "app/window/controller/update.h"

#include <QThread>

#include <future>
#include <mutex>

namespace serialglow {

/// Runs the session on the I/O thread, so that replies never wait for painting, a resize or a dialog. The
/// window gets at most one update per screen refresh.
class SessionThread final : public QObject, private SessionObserver {
    Q_OBJECT

public:
    using Job = std::function<void(Session&)>;

    SessionThread();
    ~SessionThread() override;

    /// Makes the session and runs `job`. It waits for the job, and rethrows its exception.
    void start(const Settings& settings, const Job& job);
    /// An exception from `job` becomes a notice on `topic`.
    void post(Job job, Notice::Topic topic);
    /// The emulated time since the display started. It is computed here, so that an idle session does not
    /// have to wake.
    Duration age() const;

Q_SIGNALS:
    void updated(const serialglow::Update& update);
    // These two only wake the other thread. All data passes under our own mutex, where TSan can check it.
    void workWaiting();
    void updateWaiting();

private:
    std::future<void> enqueue(std::function<void()> work);
    void runWaitingWork();
    void onDisplayEvent(const DisplayEvent& event) override;
    void onRepeats(Instant at, const Repeats& repeats) override;
    void onJump(const DisplayEvent& present) override;
    void onFork(Instant at) override;
    void onBatchDone(const SessionStatus& status, const Emulator& emulator) override;
    void onNotice(const Notice& notice) override;
    void takeWaitingEvents();
    void takeEvent(const DisplayEvent& event);
    void noteWarnings(const DisplayEvent& event);
    void announce();
    void deliver();

    QThread thread_;
    QObject onThread_;
    std::promise<void> ended_;
    std::unique_ptr<Session> session_;  // Touched only on the I/O thread.
    std::vector<DisplayEvent> waiting_; // Likewise. They are taken once the host has its replies.
    QTimer refresh_;

    mutable std::mutex mutex_;
    std::vector<std::packaged_task<void()>> work_;
    Update pending_;
    RowMaker rowMaker_;
    ScaledClock clock_;
    bool commandHasWarned_ = false;
    bool hasUpdate_ = false;
    bool windowWillLook_ = false;
};

} // namespace serialglow
