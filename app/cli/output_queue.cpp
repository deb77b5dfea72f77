#include "app/cli/output_queue.h"

#include "app/cli/console.h"
#include "app/platform/console.h"
#include "app/platform/interrupts.h"
#include "core/base/instant.h"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

namespace serialglow {

/// Shared with the writer, which may be stuck in a write for as long as the process lives.
struct OutputQueue::Shared {
    static constexpr std::size_t mostQueued = std::size_t{8} << 20;
    /// What a pipe takes in one piece, so that an exit never leaves half a line in it.
    static constexpr std::size_t largestWrite = 4096;

    void writeUntilStopped() {
        std::unique_lock lock(mutex);
        for (;;) {
            changed.wait(lock, [&] { return stopping || !isEmpty(); });
            if (isEmpty())
                break;
            const std::string batch = takeBatch();
            isWriting = true;
            lock.unlock();
            const bool written = stream == os::Stream::Output ? print(batch) : !os::write(stream, batch);
            lock.lock();
            ++batchesWritten;
            isWriting = false;
            if (isDrained)
                changed.notify_all();
            if (!written)
                break;
        }
        if (!stopping && hooks.closed)
            hooks.closed();
        finished = true;
        changed.notify_all();
    }

    struct Entry {
        std::string text;
        bool isKept = false;
    };

    bool isEmpty() const { return entries.empty() && kept.empty(); }

    std::string takeBatch() {
        std::string batch =
            droppedCount > 0 && hooks.dropped ? hooks.dropped(std::exchange(droppedCount, 0)) : "";
        const bool areKept = !kept.empty();
        std::deque<Entry>& from = areKept ? kept : entries;
        do {
            batch += from.front().text;
            queuedSize -= areKept ? 0 : from.front().text.size();
            from.pop_front();
        } while (!from.empty() && batch.size() + from.front().text.size() <= largestWrite);
        return batch;
    }

    void add(Entry entry) {
        const std::lock_guard lock(mutex);
        queuedSize += entry.text.size();
        entries.push_back(std::move(entry));
        for (; queuedSize > mostQueued && entries.size() > 1; entries.pop_front()) {
            queuedSize -= entries.front().text.size();
            if (entries.front().isKept)
                kept.push_back(std::move(entries.front()));
            else
                ++droppedCount;
        }
    }

    os::Stream stream{};
    Hooks hooks;
    std::mutex mutex;
    std::condition_variable changed;
    std::deque<Entry> entries;
    /// Entries that must not be dropped. They are older than all of `entries`.
    std::deque<Entry> kept;
    std::size_t queuedSize = 0;
    std::size_t droppedCount = 0;
    std::size_t batchesWritten = 0;
    bool isWriting = false;
    bool isDrained = false; ///< Somebody waits for the queue to be empty.
    bool stopping = false;
    bool finished = false;
    std::thread writer;
};

OutputQueue::OutputQueue(os::Stream stream, Hooks hooks) : shared_(std::make_shared<Shared>()) {
    shared_->stream = stream;
    shared_->hooks = std::move(hooks);
}

void OutputQueue::start() {
    if (!shared_->writer.joinable())
        shared_->writer = std::thread([shared = shared_] { shared->writeUntilStopped(); });
}

OutputQueue::~OutputQueue() {
    if (!shared_->writer.joinable())
        return;
    std::unique_lock lock(shared_->mutex);
    shared_->stopping = true;
    shared_->changed.notify_all();
    for (bool stalled = false; !shared_->finished && !(stalled && os::interrupted());) {
        const std::size_t before = shared_->batchesWritten;
        shared_->changed.wait_for(lock, 300ms, [&] { return shared_->finished; });
        stalled = shared_->batchesWritten == before;
    }
    const bool finished = shared_->finished;
    lock.unlock();
    if (finished)
        shared_->writer.join();
    else
        shared_->writer.detach();
}

void OutputQueue::add(std::string text) {
    start();
    shared_->add({std::move(text)});
}

void OutputQueue::addWithoutDropping(std::string text) {
    start();
    shared_->add({std::move(text), true});
}

bool OutputQueue::isBehind() const {
    const std::lock_guard lock(shared_->mutex);
    return !shared_->finished && (shared_->queuedSize > Shared::mostQueued / 2 || !shared_->kept.empty());
}

void OutputQueue::drain() {
    std::unique_lock lock(shared_->mutex);
    shared_->isDrained = true;
    shared_->changed.notify_all();
    const auto isDone = [&] { return shared_->finished || (shared_->isEmpty() && !shared_->isWriting); };
    while (!shared_->changed.wait_for(lock, 300ms, isDone) && !os::interrupted()) {
    }
    shared_->isDrained = false;
}

void OutputQueue::flush() {
    if (const std::lock_guard lock(shared_->mutex); shared_->isEmpty())
        return;
    shared_->changed.notify_all();
}

} // namespace serialglow
