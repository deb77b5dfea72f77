#pragma once

#include "core/board/board.h"
#include "core/debug/presses.h"
#include "core/debug/provenance.h"

#include <deque>

namespace serialglow {

/// The past of a board and its display: snapshots, and the inputs that lead from one to the next. It takes
/// the board's place as actor and listener. It is cleared when the display restarts.
///
/// While time is in the past, it repeats each recorded input at its time. A new input discards everything
/// that was recorded after it.
class History final : public Actor, public Listener {
public:
    struct Limits {
        /// Above this size, snapshots are removed evenly over the run. Those near the present are kept
        /// longest.
        std::size_t snapshotBytes = 16 << 20;
        /// Above this size, the oldest part of the run is forgotten.
        std::size_t inputBytes = 4 << 20;
        /// The executed cycles between two snapshots. This many take one or two milliseconds.
        avr::Cycle work = 400'000;
    };

    History(Board& board, Emulator& emulator, Limits limits);

    void press(Button button, bool down);
    void pressReset();
    void poke(const Poke& change);
    /// Clears the history. Call this after a change to the board that cannot be replayed as an input.
    void forget();

    Instant begin() const { return entries_.empty() ? emulator_.now() : entries_.front().at; }
    Instant end() const { return emulator_.furthestTime(); }
    /// The time of the latest snapshot before `time`, or else `begin`.
    Instant snapshotBefore(Instant time) const;
    const Provenance& provenance() const { return provenance_; }
    /// The last 2000 moves of buttons, in their order.
    std::vector<TimedMove> latestMoves() const;
    std::size_t bytes() const { return snapshotBytes_ + inputBytes_; }

    /// Call this only inside a RewindScope. `time` must not be after `end()`.
    void goTo(Instant time);
    /// Runs forward from the present. The board's traps can stop it earlier.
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
    std::vector<Entry> entries_; // Sorted by time.
    std::deque<Input> inputs_;
    std::size_t inputsForgotten_ = 0;
    std::size_t inputsGiven_ = 0; // The number of inputs between the start of the run and the present.
    std::size_t snapshotBytes_ = 0;
    std::size_t inputBytes_ = 0;
    // The buttons that the user is really holding, whatever the simulated time is.
    std::vector<Button> held_;
    bool isApplying_ = false;
    bool hasForked_ = false;
    // These three count the work since the last snapshot.
    Instant workSince_;
    avr::Cycle executedBefore_ = 0;
    avr::Cycle otherWork_ = 0;
};

} // namespace serialglow
