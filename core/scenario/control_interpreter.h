#pragma once

#include "core/scenario/verdict.h"

#include <deque>

namespace serialglow {

/// Carries out lines of a scenario as they come, on a display that is running, and answers each in its turn.
/// The lines of a loop are answered as they are read, and its `end` once it has run.
class ControlInterpreter final : public Actor {
public:
    static constexpr std::size_t longestText = std::size_t{1} << 20; ///< Of a line, and of a loop.

    struct Answer {
        Instant at;
        bool isOk = true;
        std::string message{};
    };

    /// `isReceiving` says whether bytes that the host has sent are still on the wire, for `drain`.
    ControlInterpreter(Emulator& emulator, Runner::Hooks hooks, std::function<void(const Answer&)> answer,
                       std::function<bool()> isReceiving = {});

    void add(std::string line);
    bool isIdle() const { return lines_.empty() && !isRunning_; }
    /// The bytes of the lines that wait their turn.
    std::size_t backlog() const { return backlog_; }

    // For when no more lines will come. Each is empty if all is well.
    /// Why the run has not passed, although no answer has said so.
    std::string unreportedFailure() const;
    /// Which lines were answered and never run.
    std::string unfinishedLoop() const;

    std::optional<Instant> nextDue() const override { return earliest(runner_.nextDue(), drainsUntil_); }
    void act() override { proceed(true); }
    bool watchesDisplay() const override { return true; }
    void checkMidBurst() { proceed(false); }

private:
    Runner::Hooks withOwnFailures(Runner::Hooks hooks);
    void proceed(bool isBurstComplete);
    void start(const std::string& line);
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

    std::string loop_; // Its lines so far.
    std::int64_t loopsFirstLine_ = 0;
    int depth_ = 0;

    bool isRunning_ = false;
    bool isJudging_ = false; // The present statement only watches, so it can take the blame for a `never`.
    std::optional<Instant> drainsUntil_;
    Answer present_;
    std::string brokenInvariants_;
};

} // namespace serialglow
