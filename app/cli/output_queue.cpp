#include "app/cli/output_queue.h"

#include "app/links/system.h"

#include <QFile>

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

    void writeUntilStopped(int descriptor) {
        QFile file; // Unbuffered, and without the lock of stdio, which exit would wait for.
        file.open(descriptor, QIODevice::WriteOnly | QIODevice::Unbuffered);
        std::unique_lock lock(mutex);
        for (;;) {
            changed.wait(lock, [&] { return stopping || !entries.empty(); });
            if (entries.empty())
                break;
            const std::string batch = takeBatch();
            lock.unlock();
            const bool written = file.write(batch.data(), std::ssize(batch)) == std::ssize(batch);
            lock.lock();
            ++batchesWritten;
            if (!written)
                break;
        }
        file.close();
        if (!stopping && hooks.closed)
            hooks.closed();
        finished = true;
        changed.notify_all();
    }

    std::string takeBatch() {
        std::string batch =
            droppedCount > 0 && hooks.dropped ? hooks.dropped(std::exchange(droppedCount, 0)) : "";
        do {
            batch += entries.front();
            popFront();
        } while (!entries.empty() && batch.size() + entries.front().size() <= largestWrite);
        return batch;
    }

    void popFront() {
        queuedSize -= entries.front().size();
        entries.pop_front();
    }

    Hooks hooks;
    std::mutex mutex;
    std::condition_variable changed;
    std::deque<std::string> entries;
    std::size_t queuedSize = 0;
    std::size_t droppedCount = 0;
    std::size_t batchesWritten = 0;
    bool stopping = false;
    bool finished = false;
    std::thread writer;
};

OutputQueue::OutputQueue(std::FILE* stream, Hooks hooks) : shared_(std::make_shared<Shared>()) {
    shared_->hooks = std::move(hooks);
    shared_->writer = std::thread(
        [shared = shared_, descriptor = fileno(stream)] { shared->writeUntilStopped(descriptor); });
}

OutputQueue::~OutputQueue() {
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
    const std::lock_guard lock(shared_->mutex);
    shared_->queuedSize += text.size();
    shared_->entries.push_back(std::move(text));
    for (; shared_->queuedSize > Shared::mostQueued && shared_->entries.size() > 1; ++shared_->droppedCount)
        shared_->popFront();
}

void OutputQueue::flush() {
    if (const std::lock_guard lock(shared_->mutex); shared_->entries.empty())
        return;
    shared_->changed.notify_all();
}

} // namespace serialglow
