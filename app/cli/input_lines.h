#pragma once

#include <QTimer>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace serialglow {

/// Reads standard input on its own thread, so that waiting for input never delays a reply.
class InputLines {
public:
    /// A line is cut just after `longest` bytes. `ready` is called on the caller's thread when there are
    /// lines to take.
    InputLines(std::size_t longest, const std::function<void()>& ready);
    ~InputLines();
    InputLines(const InputLines&) = delete;
    InputLines& operator=(const InputLines&) = delete;

    /// Returns lines in UTF-8, without their endings. No more input is read until this is called.
    std::vector<std::string> take();
    /// Whether the input has ended and all its lines have been taken.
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
