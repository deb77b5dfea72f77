#pragma once

#include "app/platform/console.h"

#include <functional>
#include <memory>
#include <string>

namespace serialglow {

/// Writes to standard output or error on a thread of its own, so that a reader who stalls never delays a
/// reply. When the queue is full the oldest entries go: the newest face is the one that matters.
class OutputQueue {
public:
    struct Hooks {
        /// Words the line that stands for lost entries.
        std::function<std::string(std::size_t count)> dropped;
        /// The reader has gone, or the stream takes no more. Called on the writing thread.
        std::function<void()> closed;
    };

    OutputQueue(os::Stream stream, Hooks hooks);
    /// Waits until all is written; after an interrupt, only while the reader keeps up.
    ~OutputQueue();
    OutputQueue(const OutputQueue&) = delete;
    OutputQueue& operator=(const OutputQueue&) = delete;

    /// Whole lines.
    void add(std::string text);
    /// These are never dropped.
    void addWithoutDropping(std::string text);
    /// Whether so much waits that a writer who can pause should.
    bool isBehind() const;
    /// Wakes the writer for what has been added.
    void flush();
    /// Waits until all is written; after an interrupt, not for long.
    void drain();

private:
    struct Shared;

    void startWriter();

    std::shared_ptr<Shared> shared_;
};

} // namespace serialglow
