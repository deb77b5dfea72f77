#pragma once

#include "core/scenario/verdict.h"

#include <deque>

namespace serialglow {

/// Runs the scenario lines of --control as they arrive, and answers each one in order. The lines inside a
/// loop are answered when they are read. The loop's `end` is answered after the loop has run.
class ControlInterpreter final : public Actor {
public:
    /// The size limit of one line, and of one loop.
    static constexpr std::size_t longestText = std::size_t{1} << 20;

    struct Answer {
        Instant at;
        bool isOk = true;
        std::string message{};
    };

    /// `isReceiving` returns whether bytes from the host are still on the wire. `drain` waits for that.
    ControlInterpreter(Emulator& emulator, Runner::Hooks hooks, std::function<void(const Answer&)> answer,
                       std::function<bool()> isReceiving = {});

    void add(std::string line);
    bool isIdle() const { return lines_.empty() && !isRunning_; }
    /// The size in bytes of the lines that have not run yet.
    std::size_t backlog() const { return backlog_; }

    // Call these two at the end of the input. Each returns an empty text if all is well.
    /// Why the run has failed, if no answer has reported that.
    std::string unreportedFailure() const;
    std::string remark() const { return remarkOn(runner_); }
    /// Says which lines were answered but never run, because their loop has no `end`.
    std::string unfinishedLoop() const;

    std::optional<Instant> nextDue() const override { return earliest(runner_.nextDue(), drainsUntil_); }
    void act() override { proceed(true); }
    bool watchesDisplay() const override { return true; }
    void checkMidBurst() { proceed(false); }

private:
    Runner::Hooks withOwnFailures(Runner::Hooks hooks);
    void proceed(bool isBurstComplete);
    void start(const std::string& line);
    bool runOwnCommand(Tokens words);
    bool isDraining();
    void conclude();
    std::string status() const;

    Emulator& emulator_;
    std::function<void(const Answer&)> answer_;
    std::function<bool()> isReceiving_;
    Runner runner_;
    std::deque<std::string> lines_;
    std::size_t backlog_ = 0;
    std::int64_t lineNumber_ = 0;

    std::string loop_; // The lines of the loop that is being read.
    std::int64_t loopsFirstLine_ = 0;
    Names names_;
    int depth_ = 0;

    bool isRunning_ = false;
    // The present statement only watches the display, so its answer can report a broken `never`.
    bool isJudging_ = false;
    std::optional<Instant> drainsUntil_;
    Answer present_;
    std::string brokenInvariants_;
};

} // namespace serialglow
