#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace serialglow {

/// Text in UTF-8, a line at a time, so that a file of any length needs little memory.
class LineSource {
public:
    virtual ~LineSource() = default;
    /// Returns the next line without its line ending. The view is valid until the next call. May throw
    /// InputError.
    virtual std::optional<std::string_view> nextLine() = 0;
    /// The position at which the line from the last `nextLine` begins.
    virtual std::int64_t lineStart() const = 0;
    /// Moves forward to a position that `lineStart` returned for the same text, without reading the lines
    /// between.
    virtual void skipTo(std::int64_t position) = 0;
};

class StringLines final : public LineSource {
public:
    explicit StringLines(std::string text) : text_(std::move(text)) {}

    std::optional<std::string_view> nextLine() override {
        if (position_ >= text_.size())
            return std::nullopt;
        const std::string_view rest = std::string_view(text_).substr(position_);
        const std::string_view line = rest.substr(0, rest.find('\n'));
        lineStart_ = std::exchange(position_, position_ + line.size() + 1);
        return line;
    }

    std::int64_t lineStart() const override { return static_cast<std::int64_t>(lineStart_); }
    void skipTo(std::int64_t position) override { position_ = static_cast<std::size_t>(position); }

private:
    std::string text_;
    std::size_t position_ = 0;
    std::size_t lineStart_ = 0;
};

} // namespace serialglow
