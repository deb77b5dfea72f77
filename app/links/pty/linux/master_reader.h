#pragma once

#include "app/links/port.h"

#include <array>
#include <utility>

namespace serialglow::os {

/// Reads a host's bytes from a pty's master, and drops those that the host has discarded with tcflush.
///
/// The kernel keeps those bytes. In packet mode it reports the flush, but ahead of all waiting bytes, whether
/// they were written before or after it. So only the bytes that were counted before the flush are dropped.
class MasterReader {
public:
    explicit MasterReader(int master);

    /// The result is valid until the next call. `most` may be 0.
    std::span<const char> read(std::size_t most);
    /// Notes and returns how many bytes are waiting.
    std::size_t countWaiting();
    /// Whether the host has started its output again since the last call.
    bool takeRestart() { return std::exchange(hasRestarted_, false); }
    bool hasDiscarded() const { return hasDiscarded_; }
    void forgetDiscarded() { hasDiscarded_ = false; }

private:
    int master_;
    std::size_t counted_ = 0;
    bool hasRestarted_ = false;
    bool hasDiscarded_ = false;
    std::array<char, 1 + Port::largestRead> packet_{};
};

} // namespace serialglow::os
