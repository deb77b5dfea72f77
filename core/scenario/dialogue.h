#pragma once

#include "core/scenario/runner.h"

#include <deque>

namespace serialglow {

/// Carries out lines of a scenario as they come, on a display that is running, and answers each in its turn.
/// The lines of a loop are answered as they are read, and its `end` once it has run.
class Dialogue final : public Actor {
public:
    static constexpr std::size_t longestText = std::size_t{1} << 20; ///< Of a line, and of a loop.

    struct Answer {
        Instant at;
        bool isOk = true;
        std::string message{};
    };

    Dialogue(Emulator& emulator, Runner::Hooks hooks, std::function<void(const Answer&)> answer);

    void add(std::string line);
    bool isIdle() const { return lines_.empty() && !isRunning_; }
    /// The bytes of the lines that wait their turn.
    std::size_t backlog() const { return backlog_; }

    std::optional<Instant> nextDue() const override { return runner_.nextDue(); }
    void act() override { proceed(true); }
    bool watchesDisplay() const override { return true; }
    void glance() { proceed(false); }

private:
    Runner::Hooks withOwnFailures(Runner::Hooks hooks);
    void proceed(bool isSettled);
    void start(const std::string& line);
    void conclude();
    std::string status() const;

    Emulator& emulator_;
    std::function<void(const Answer&)> answer_;
    Runner runner_;
    std::deque<std::string> lines_;
    std::size_t backlog_ = 0;
    std::int64_t lineNumber_ = 0;

    std::string loop_; // Its lines so far.
    std::int64_t loopsFirstLine_ = 0;
    int depth_ = 0;

    bool isRunning_ = false;
    bool isJudging_ = false; // The present statement only watches, so it can take the blame for a `never`.
    Answer present_;
    std::string brokenBans_;
};

} // namespace serialglow
