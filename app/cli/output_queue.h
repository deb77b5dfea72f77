#pragma once

#include "app/platform/console.h"

#include <functional>
#include <memory>
#include <string>

namespace serialglow {

/// Writes to standard output or standard error on its own thread, so that a slow reader never delays a reply.
/// When the queue is full, the oldest entries are dropped, because the newest face matters most.
class OutputQueue {
public:
    struct Hooks {
        /// Returns the line that is printed in place of dropped entries.
        std::function<std::string(std::size_t count)> dropped;
        /// Called on the writing thread when the stream can no longer be written.
        std::function<void()> closed;
    };

    OutputQueue(os::Stream stream, Hooks hooks);
    /// Waits until everything is written. After an interrupt, it waits only while the reader keeps reading.
    ~OutputQueue();
    OutputQueue(const OutputQueue&) = delete;
    OutputQueue& operator=(const OutputQueue&) = delete;

    /// Starts the writing thread. Otherwise it starts with the first text.
    void start();
    /// `text` must be whole lines.
    void add(std::string text);
    /// Like `add`, but these lines are never dropped.
    void addWithoutDropping(std::string text);
    /// Whether the queue is so full that the caller should pause if it can.
    bool isBehind() const;
    /// Wakes the writing thread.
    void flush();
    /// Waits until everything is written. After an interrupt, it waits only briefly.
    void drain();

private:
    struct Shared;

    std::shared_ptr<Shared> shared_;
};

} // namespace serialglow
