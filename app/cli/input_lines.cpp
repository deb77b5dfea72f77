#include "app/cli/input_lines.h"

#include "app/files/text_file.h"
#include "app/platform/console.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace serialglow {

/// Shared with the reader, which may be stuck in a read for as long as the process lives.
struct InputLines::Shared {
    void readAll() {
        for (bool isAtEnd = false; !isAtEnd;) {
            const std::string bytes = os::readInput().toStdString();
            isAtEnd = bytes.empty();
            std::unique_lock lock(mutex);
            chunk = bytes;
            if (wake != nullptr) // By name, because TSan would take a functor in Qt's queue for a race.
                QMetaObject::invokeMethod(wake, "start", Qt::QueuedConnection);
            taken.wait(lock, [&] { return !chunk || wake == nullptr; });
            isAtEnd = isAtEnd || wake == nullptr;
        }
    }

    std::mutex mutex;
    std::condition_variable taken;
    std::optional<std::string> chunk; ///< An empty one is the end.
    QTimer* wake = nullptr;
};

InputLines::InputLines(std::size_t longest, const std::function<void()>& ready)
    : longest_(longest), shared_(std::make_shared<Shared>()) {
    wake_.setSingleShot(true);
    wake_.callOnTimeout(ready);
    shared_->wake = &wake_;
    std::thread([shared = shared_] { shared->readAll(); }).detach();
}

InputLines::~InputLines() {
    const std::lock_guard lock(shared_->mutex);
    shared_->wake = nullptr;
    shared_->taken.notify_all();
}

std::vector<std::string> InputLines::take() {
    std::unique_lock lock(shared_->mutex);
    std::optional<std::string> chunk = std::exchange(shared_->chunk, std::nullopt);
    lock.unlock();
    std::vector<std::string> lines;
    if (!chunk)
        return lines;
    shared_->taken.notify_all();
    hasEnded_ = chunk->empty();
    if (hasEnded_ && !partLine_.empty())
        *chunk = "\n";
    for (const char each : *chunk) {
        if (each != '\n') {
            partLine_.append(partLine_.size() <= longest_ + 1 ? 1 : 0, each);
            continue;
        }
        std::string_view line = partLine_;
        line.remove_prefix(line.starts_with("\xEF\xBB\xBF") ? 3 : 0);
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        lines.push_back(decodedText(line));
        partLine_.clear();
    }
    return lines;
}

} // namespace serialglow
