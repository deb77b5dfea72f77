#pragma once

#include "core/capture/log.h"

#include <map>

namespace serialglow::capture {

/// The first pass over a log: which of its lines went to the display, and which came back.
class LineSelection {
public:
    enum class Use : std::uint8_t { PassOver, Sent, Replied };

    /// Throws InputError if the log has no bytes, or needs a choice that `options` does not make.
    LineSelection(const Log& log, const CaptureOptions& options);

    Use useOf(const LogLine& line) const;
    bool hasReplies() const { return hasReplies_; }
    /// Sentences that say what was chosen, if there was a choice.
    const std::vector<std::string>& choices() const { return choices_; }

private:
    struct Group {
        Certainty certainty = Certainty::Doubtful;
        LogLine::Device device = LogLine::Device::StandardStream;
        std::int64_t firstLine = 0;
        std::string_view firstText;
        std::size_t leastSize = 0;
        bool isTraffic = false;
        Use use = Use::PassOver;
    };

    void scan(const LogLine& line);
    void watchForStrayText(const LogLine& line);
    void findTraffic();
    void chooseSide(std::optional<Side> wanted);
    void chooseChannel(const std::string& wanted);
    std::string nameOf(const Source& source) const;

    std::map<Source, Group> groups_;
    std::optional<Side> side_; // Empty if the log names no side.
    std::string channel_;
    bool hasOffsets_ = false;
    bool hasReplies_ = false;
    std::vector<std::string> choices_;

    std::optional<InputError> firstRemark_;
    // Text after a line of bare bytes. It may be a mistyped line of bytes.
    std::optional<InputError> strayText_;
    bool strayTextIsSentence_ = false;
    bool afterBareBytes_ = false;
};

} // namespace serialglow::capture
