#pragma once

#include "core/avr/peripherals/cycle.h"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

/// The two wires at PD0 and PD1. Each is high when idle, and is stored as the cycles at which its level
/// changes.
namespace serialglow::avr {

/// The edges that have yet to arrive at RXD.
class RxdLine {
public:
    /// An edge is never placed before the edges that are already waiting.
    void flipAt(Cycle time) { edges_.push_back(edges_.empty() ? time : std::max(time, edges_.back())); }

    void advanceTo(Cycle time) {
        for (; !edges_.empty() && edges_.front() <= time; edges_.pop_front())
            isHigh_ = !isHigh_;
    }
    bool isHigh() const { return isHigh_; }
    std::size_t edgesWaiting() const { return edges_.size(); }
    Cycle nextEdge() const { return edges_.empty() ? never : edges_.front(); }
    Cycle nextFall() const {
        const std::size_t index = isHigh_ ? 0 : 1;
        return index < edges_.size() ? edges_[index] : never;
    }

    bool operator==(const RxdLine&) const = default;

private:
    std::deque<Cycle> edges_;
    bool isHigh_ = true;
};

/// The edges that TXD has sent and that the board has not yet collected.
class TxdLine {
public:
    void set(bool high, Cycle time) {
        if (std::exchange(isHigh_, high) != high)
            edges_.push_back(time);
    }
    const std::vector<Cycle>& edges() const { return edges_; }
    void forgetEdges() { edges_.clear(); }

    bool operator==(const TxdLine&) const = default;

private:
    std::vector<Cycle> edges_;
    bool isHigh_ = true;
};

} // namespace serialglow::avr
