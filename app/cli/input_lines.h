#pragma once

#include <QTimer>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace serialglow {

/// Reads standard input on a thread of its own, so that no wait for it delays a reply.
class InputLines {
public:
    /// Lines are cut off just beyond `longest`. `ready` is called on this thread when there is something to
    /// take.
    InputLines(std::size_t longest, const std::function<void()>& ready);
    ~InputLines();
    InputLines(const InputLines&) = delete;
    InputLines& operator=(const InputLines&) = delete;

    /// In UTF-8 and without their endings. Until this is called, no more is read.
    std::vector<std::string> take();
    /// Whether all has been taken.
    bool hasEnded() const { return hasEnded_; }

private:
    struct Shared;

    std::size_t longest_;
    QTimer wake_;
    std::shared_ptr<Shared> shared_;
    std::string partLine_;
    bool hasEnded_ = false;
};

} // namespace serialglow
