#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace serialglow {

/// Text in UTF-8, a line at a time, so that a file of any length needs little memory.
class LineSource {
public:
    virtual ~LineSource() = default;
    /// Without its line ending, and valid until the next call. May throw InputError.
    virtual std::optional<std::string_view> nextLine() = 0;
};

class StringLines final : public LineSource {
public:
    explicit StringLines(std::string text) : text_(std::move(text)) {}

    std::optional<std::string_view> nextLine() override {
        if (position_ >= text_.size())
            return std::nullopt;
        const std::string_view rest = std::string_view(text_).substr(position_);
        const std::string_view line = rest.substr(0, rest.find('\n'));
        position_ += line.size() + 1;
        return line;
    }

private:
    std::string text_;
    std::size_t position_ = 0;
};

} // namespace serialglow
