#include "core/debug/history.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

// These take about as long as executing this many cycles.
constexpr avr::Cycle workOfStop = 250;
constexpr avr::Cycle workOfInput = 250;

/// A caption or a warning leaves the display and its line as they are. The board's inputs are noted in
/// `give`.
bool changesDisplay(const Action& action) {
    return !std::holds_alternative<Caption>(action) && !std::holds_alternative<LinkWarning>(action) &&
           !std::holds_alternative<MoveButton>(action) && !std::holds_alternative<Reset>(action);
}

} // namespace

std::size_t History::Input::bytes() const {
    const auto* change = std::get_if<Poke>(&inputEvent);
    const auto* setting = std::get_if<Assignment>(std::get_if<Action>(&inputEvent));
    const auto* injected = std::get_if<Inject>(std::get_if<Action>(&inputEvent));
    return sizeof(Input) + (injected != nullptr ? injected->bytes.size() : 0) +
           (change != nullptr ? change->bytes.size() : 0) + (setting != nullptr ? setting->value.size() : 0);
}

History::History(Board& board, Emulator& emulator, Limits limits)
    : board_(board), emulator_(emulator), limits_(limits),
      face_(std::make_shared<const Face>(emulator.face())) {}

void History::press(Button button, bool down) {
    const bool wasHeld = std::erase(held_, button) > 0;
    if (down)
        held_.push_back(button);
    if (down || !emulator_.isInPast())
        return give(MoveButton{button, down});
    // A release is not a new input. It must come after its press, which may still be in the future.
    if (wasHeld) {
        inputs_.push_back({end(), 0, MoveButton{button, false}});
        inputBytes_ += inputs_.back().bytes();
    }
}

std::vector<TimedMove> History::latestMoves() const {
    constexpr std::size_t most = 2000;
    std::vector<TimedMove> moves;
    for (auto input = inputs_.rbegin(); input != inputs_.rend() && moves.size() < most; ++input) {
        if (const auto* move = std::get_if<MoveButton>(std::get_if<Action>(&input->inputEvent)))
            moves.push_back({input->at, *move});
    }
    std::ranges::reverse(moves);
    return moves;
}

void History::pressReset() {
    give(Reset{});
}

void History::poke(const Poke& change) {
    give(change);
}

void History::give(const InputEvent& inputEvent) {
    emulator_.discardFuture();
    note(inputEvent);
    apply(inputEvent);
    releaseWhatNobodyHolds();
}

/// If a switch was down when the future was discarded, its release was discarded too.
void History::releaseWhatNobodyHolds() {
    if (!std::exchange(hasForked_, false))
        return;
    for (const Button button : board_.buttonsDown()) {
        if (std::ranges::count(held_, button) == 0)
            give(MoveButton{button, false});
    }
    for (const Button button : held_) {
        if (!board_.isDown(button))
            give(MoveButton{button, true});
    }
}

void History::note(const InputEvent& inputEvent) {
    if (entries_.empty())
        return; // The first snapshot will include the effect of this input.
    inputs_.push_back({emulator_.now(), board_.chip().cycle(), inputEvent});
    inputBytes_ += inputs_.back().bytes();
    inputsGiven_ = inputCount();
    otherWork_ += workOfInput;
    while (inputBytes_ > limits_.inputBytes)
        forgetOldest();
}

void History::apply(const InputEvent& inputEvent) {
    isApplying_ = true;
    const auto* action = std::get_if<Action>(&inputEvent);
    if (const auto* move = std::get_if<MoveButton>(action))
        board_.press(move->button, move->down);
    else if (std::get_if<Reset>(action) != nullptr)
        board_.pressReset();
    else if (action != nullptr)
        emulator_.repeat(*action);
    else if (const auto* change = std::get_if<Poke>(&inputEvent))
        board_.poke(*change);
    else
        emulator_.repeat(std::get<UartChar>(inputEvent));
    isApplying_ = false;
}

void History::forget() {
    entries_.clear();
    inputs_.clear();
    inputsForgotten_ = inputsGiven_ = snapshotBytes_ = inputBytes_ = 0;
}

void History::forgetOldest() {
    if (entries_.size() < 2)
        return forget();
    snapshotBytes_ -= entries_.front().bytes;
    entries_.erase(entries_.begin());
    for (; inputsForgotten_ < entries_.front().inputsGiven; ++inputsForgotten_) {
        inputBytes_ -= inputs_.front().bytes();
        inputs_.pop_front();
    }
}

void History::onDisplayEvent(const DisplayEvent& event) {
    board_.onDisplayEvent(event);
    provenance_.onDisplayEvent(event, *face_);
    if (event.faceChanged)
        face_ = event.face;
    if (event.startsRun())
        forget();
    if (event.sender == Sender::Program || isApplying_)
        return;
    if (const std::optional<UartChar> input = event.input())
        note(*input);
    else if (event.action != nullptr && changesDisplay(*event.action))
        note(*event.action);
}

void History::onFork(Instant at) {
    for (; inputCount() > inputsGiven_; inputs_.pop_back())
        inputBytes_ -= inputs_.back().bytes();
    for (; !entries_.empty(); entries_.pop_back()) {
        const Entry& last = entries_.back();
        if (last.at <= at && last.cycle <= board_.chip().cycle() && last.inputsGiven <= inputsGiven_)
            break;
        snapshotBytes_ -= last.bytes;
    }
    hasForked_ = true;
}

std::optional<Instant> History::nextDue() const {
    if (hasForked_)
        return emulator_.now();
    if (inputsGiven_ == inputCount())
        return board_.nextDue();
    return earliest(board_.nextDue(), inputs_[inputsGiven_ - inputsForgotten_].at);
}

Instant History::runTowards(Instant limit) {
    if (entries_.empty())
        takeSnapshot();
    return board_.runTowards(limit);
}

void History::act() {
    board_.act();
    const Instant now = emulator_.now();
    while (inputsGiven_ < inputCount() && inputs_[inputsGiven_ - inputsForgotten_].at <= now) {
        const Input& input = inputs_[inputsGiven_++ - inputsForgotten_];
        board_.runAheadTo(input.cycle);
        apply(input.inputEvent);
        otherWork_ += workOfInput;
    }
    releaseWhatNobodyHolds();
    otherWork_ += workOfStop;
    if (board_.executedCycles() - executedBefore_ + otherWork_ < limits_.work)
        return;
    // A replay passes the snapshots that are there already.
    if (entries_.empty() || snapshotBefore(now + 1ns) <= workSince_)
        return takeSnapshot();
    countWorkFromNow();
}

void History::countWorkFromNow() {
    workSince_ = emulator_.now();
    executedBefore_ = board_.executedCycles();
    otherWork_ = 0;
}

void History::takeSnapshot() {
    // A display does not tell its size, which grows with its face.
    constexpr std::size_t ofDisplay = 1000, ofPanel = 300;
    const Instant now = emulator_.now();
    auto snapshot = std::make_unique<const Snapshot>(Snapshot{emulator_.save(), board_.save(), provenance_});
    const std::size_t bytes =
        snapshot->board.bytes() + provenance_.bytes() + ofDisplay + ofPanel * emulator_.face().panels.size();
    entries_.insert(std::ranges::upper_bound(entries_, now, {}, &Entry::at),
                    {now, board_.chip().cycle(), inputsGiven_, bytes, std::move(snapshot)});
    snapshotBytes_ += bytes;
    countWorkFromNow();
    while (snapshotBytes_ > limits_.snapshotBytes && entries_.size() > 2)
        thinOut();
}

/// Drops the snapshot that leaves the smallest gap in relation to its distance from the present. Snapshots
/// further away than a thirtieth of the run count as equally far, because every moment must be quick to
/// reach.
void History::thinOut() {
    const Duration far = (entries_.back().at - entries_.front().at) / 30;
    std::size_t cheapest = 1;
    double leastLoss = std::numeric_limits<double>::max();
    for (std::size_t index = 1; index + 1 < entries_.size(); ++index) {
        const Duration gap = entries_[index + 1].at - entries_[index - 1].at;
        const Duration distance = std::min(far, std::chrono::abs(entries_[index].at - emulator_.now()));
        const double loss = static_cast<double>(gap.count()) / static_cast<double>(distance.count() + 1);
        if (loss < leastLoss)
            std::tie(cheapest, leastLoss) = std::pair(index, loss);
    }
    snapshotBytes_ -= entries_[cheapest].bytes;
    entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(cheapest));
}

Instant History::snapshotBefore(Instant time) const {
    const auto later = std::ranges::lower_bound(entries_, time, {}, &Entry::at);
    return later == entries_.begin() ? begin() : std::prev(later)->at;
}

void History::goTo(Instant time) {
    constexpr auto runUp = 1ms;
    if (entries_.empty())
        takeSnapshot();
    time = std::max(time, begin());
    auto entry = std::prev(std::ranges::upper_bound(entries_, time, {}, &Entry::at));
    while (entry != entries_.begin() && entry->cycle > board_.crystal().cycleAt(time))
        --entry;
    emulator_.restore(entry->snapshot->display);
    board_.restore(entry->snapshot->board);
    provenance_ = entry->snapshot->provenance;
    face_ = std::make_shared<const Face>(emulator_.face());
    inputsGiven_ = entry->inputsGiven;
    countWorkFromNow();
    // One step back is usually followed by another, which then has a snapshot close by.
    if (time - entry->at > 2 * runUp) {
        runTo(time - runUp);
        takeSnapshot();
    }
    runTo(time);
}

void History::runTo(Instant time) {
    Timeline timeline(emulator_, Timeline::Stops::WhereNeeded);
    timeline.add(*this);
    while (!timeline.reached(time) && !board_.isHeld())
        timeline.step(time);
}

} // namespace serialglow
