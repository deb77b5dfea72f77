#pragma once

#include "core/capture/line_selection.h"
#include "core/capture/offsets.h"
#include "core/capture/radix_detector.h"

namespace serialglow::capture {

/// The last pass over a log. It collects the bytes, times and errors of the selected lines, and counts the
/// other lines.
class CaptureBuilder {
public:
    CaptureBuilder(const LineSelection& selection, const RadixDetector& radix,
                   const OffsetDetector& offsetDetector, int offsetBase);

    /// Both functions throw InputError.
    void add(const LogLine& line);
    Capture finish();

    /// Whether the number of bytes depends on the base of the offsets.
    bool hasRepeated() const { return sent_.offsets.hasRepeated(); }

private:
    struct Stream {
        Bytes bytes;
        Offsets offsets;
        bool endsInCharacters = false;
    };

    /// Counts the skipped lines of one kind.
    struct Tally {
        std::int64_t count = 0;
        std::string example;

        void add(const LogLine& line, std::string_view text);
    };

    void addTo(Stream& stream, const LogLine& line);
    void addSent(const LogLine& line);
    void addReplied(const LogLine& line);
    void noteTime(const LogLine& line);
    void checkCount();
    void describe();

    const LineSelection& selection_;
    const RadixDetector& radix_;
    const OffsetDetector& offsetDetector_;
    int offsetBase_;
    Capture capture_;
    Stream sent_;
    Stream replied_;
    std::size_t repliesBeforeSending_ = 0;
    std::vector<std::pair<std::size_t, LineError>> errors_;
    std::string whyNoReplies_;

    TimestampClock clock_;
    bool burstIsOpen_ = false;
    std::int64_t timeGoesBackAt_ = 0;

    std::optional<std::int64_t> announced_;
    std::int64_t announcedAt_ = 0;
    std::size_t sizeWhenAnnounced_ = 0;

    bool sideWasNamedWithBytes_ = false;
    bool hasTextColumn_ = false;
    Tally remarks_;
    Tally comments_;
    Tally heads_;
    Tally unnamed_;
};

} // namespace serialglow::capture
