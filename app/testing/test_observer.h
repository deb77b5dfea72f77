#pragma once

#include "app/session/session_observer.h"

namespace serialglow {

/// Is told everything that happens in a run. It cannot affect the verdict.
class TestObserver : public SessionObserver {
public:
    enum class Time : std::uint8_t { Real, Virtual };

    /// Called before the first event. A host can open `port` from now on.
    virtual void onReady(const Settings& settings, const QString& port, Time time) = 0;
    virtual void onHostOutput(std::string_view line) = 0;
};

/// Passes every call on to `next`, and also passes each status to `batchDone`.
class ForwardingObserver final : public SessionObserver {
public:
    ForwardingObserver(SessionObserver& next, std::function<void(const SessionStatus&)> batchDone)
        : next_(next), batchDone_(std::move(batchDone)) {}

    void onDisplayEvent(const DisplayEvent& event) override { next_.onDisplayEvent(event); }
    void onJump(const DisplayEvent& present) override { next_.onJump(present); }
    void onRepeats(Instant at, const Repeats& repeats) override { next_.onRepeats(at, repeats); }
    void onNotice(const Notice& notice) override { next_.onNotice(notice); }
    void onBatchDone(const SessionStatus& status, const Emulator& emulator) override {
        next_.onBatchDone(status, emulator);
        batchDone_(status);
    }

private:
    SessionObserver& next_;
    std::function<void(const SessionStatus&)> batchDone_;
};

} // namespace serialglow
