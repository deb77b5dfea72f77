#pragma once

#include "core/board/board.h"
#include "core/debug/provenance.h"

#include <deque>

namespace serialglow {

/// The past of a board and its display: snapshots, and the inputs that lead from one to the next. It stands
/// in for the board as actor and listener, and starts afresh with the display.
///
/// In the past it gives each input again at its time. A new one ends that, and all that came after.
class History final : public Actor, public Listener {
public:
    struct Limits {
        /// Beyond this, snapshots thin out: evenly over the run, and least near the present.
        std::size_t snapshotBytes = 16 << 20;
        /// Beyond this, the oldest part of the run is forgotten.
        std::size_t inputBytes = 4 << 20;
        /// Between snapshots, in executed cycles. This many take a millisecond or two.
        avr::Cycle work = 400'000;
    };

    History(Board& board, Emulator& emulator, Limits limits);

    void press(Button button, bool down);
    void pressReset();
    void poke(const Poke& change);
    /// For a change to the board that is no input.
    void forget();

    Instant begin() const { return entries_.empty() ? emulator_.now() : entries_.front().at; }
    Instant end() const { return emulator_.furthestTime(); }
    /// The time of the latest snapshot before `time`, or else `begin`.
    Instant snapshotBefore(Instant time) const;
    const Provenance& provenance() const { return provenance_; }
    std::size_t bytes() const { return snapshotBytes_ + inputBytes_; }

    /// Only during an RewindScope, and not beyond `end`.
    void goTo(Instant time);
    /// From the present, and no further than the board's traps allow.
    void runTo(Instant time);

    std::optional<Instant> nextDue() const override;
    Instant runTowards(Instant limit) override;
    void act() override;
    bool watchesDisplay() const override { return true; }
    void onDisplayEvent(const DisplayEvent& event) override;
    void onFork(Instant at) override;

private:
    using InputEvent = std::variant<UartChar, Action, Poke>;

    struct Input {
        std::size_t bytes() const;

        Instant at;
        avr::Cycle cycle;
        InputEvent inputEvent;
    };

    struct Snapshot {
        Emulator::Snapshot display;
        Board::Snapshot board;
        Provenance provenance;
    };

    struct Entry {
        Instant at;
        avr::Cycle cycle;
        std::size_t inputsGiven;
        std::size_t bytes;
        std::unique_ptr<const Snapshot> snapshot;
    };

    std::size_t inputCount() const { return inputsForgotten_ + inputs_.size(); }
    void give(const InputEvent& inputEvent);
    void note(const InputEvent& inputEvent);
    void apply(const InputEvent& inputEvent);
    void releaseWhatNobodyHolds();
    void countWorkFromNow();
    void takeSnapshot();
    void thinOut();
    void forgetOldest();

    Board& board_;
    Emulator& emulator_;
    Limits limits_;
    Provenance provenance_;
    std::shared_ptr<const Face> face_;
    std::vector<Entry> entries_; // By time.
    std::deque<Input> inputs_;
    std::size_t inputsForgotten_ = 0;
    std::size_t inputsGiven_ = 0; // Since the start, and up to the present.
    std::size_t snapshotBytes_ = 0;
    std::size_t inputBytes_ = 0;
    std::vector<Button> held_; // By a hand now, whatever the time.
    bool isApplying_ = false;
    bool hasForked_ = false;
    // Since the last snapshot.
    Instant workSince_;
    avr::Cycle executedBefore_ = 0;
    avr::Cycle otherWork_ = 0;
};

} // namespace serialglow
