#pragma once

#include "app/session/session_observer.h"

namespace serialglow {

/// Is told all that happens in a run, and has no say in its verdict.
class TestObserver : public SessionObserver {
public:
    enum class Time : std::uint8_t { Real, Virtual };

    /// Before the first step. `port` can be opened from now on.
    virtual void onReady(const Settings& settings, const QString& port, Time time) = 0;
    virtual void onHostOutput(std::string_view line) = 0;
};

/// Passes everything on, and also hands each status to `settled`.
class ForwardingObserver final : public SessionObserver {
public:
    ForwardingObserver(SessionObserver& next, std::function<void(const SessionStatus&)> settled)
        : next_(next), settled_(std::move(settled)) {}

    void onDisplayEvent(const DisplayEvent& event) override { next_.onDisplayEvent(event); }
    void onJump(const DisplayEvent& present) override { next_.onJump(present); }
    void onRepeats(Instant at, const Repeats& repeats) override { next_.onRepeats(at, repeats); }
    void onNotice(const Notice& notice) override { next_.onNotice(notice); }
    void onBatchDone(const SessionStatus& status, const Emulator& emulator) override {
        next_.onBatchDone(status, emulator);
        settled_(status);
    }

private:
    SessionObserver& next_;
    std::function<void(const SessionStatus&)> settled_;
};

} // namespace serialglow
