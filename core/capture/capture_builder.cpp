#include "core/capture/capture_builder.h"

#include <algorithm>
#include <utility>

namespace serialglow::capture {

void CaptureBuilder::Tally::add(const LogLine& line, std::string_view text) {
    if (count++ == 0)
        example = "line " + std::to_string(line.number) + ": " + quote(trimmed(text));
}

CaptureBuilder::CaptureBuilder(const LineSelection& selection, const RadixDetector& radix,
                               const OffsetDetector& offsetDetector, int offsetBase)
    : selection_(selection), radix_(radix), offsetDetector_(offsetDetector),
      offsetBase_(offsetBase), sent_{{}, Offsets(offsetBase)}, replied_{{}, Offsets(offsetBase)} {}

void CaptureBuilder::add(const LogLine& line) {
    if (line.kind == LogLine::Kind::Comment)
        comments_.add(line, line.text);
    if (line.kind == LogLine::Kind::Nothing || line.kind == LogLine::Kind::Comment)
        return;
    if (!line.continues) {
        checkCount();
        burstIsOpen_ = sideWasNamedWithBytes_ = false;
    }
    const LineSelection::Use use = selection_.useOf(line);
    if (use == LineSelection::Use::PassOver || line.kind == LogLine::Kind::Remark ||
        (line.kind == LogLine::Kind::Heading && !line.count))
        remarks_.add(line, line.text);
    if (use == LineSelection::Use::Sent)
        addSent(line);
    else if (use == LineSelection::Use::Replied)
        addReplied(line);
}

void CaptureBuilder::addTo(Stream& stream, const LogLine& line) {
    if (!line.problem.empty())
        throw InputError(line.problem);
    if (line.offsetField && offsetDetector_.hasOffsets())
        stream.offsets.seek(line, radix_.swapsBytes() || stream.endsInCharacters, stream.bytes);
    if (line.kind == LogLine::Kind::Repeat)
        stream.offsets.noteRepeat();
    if (line.kind != LogLine::Kind::Values)
        return;
    const std::size_t before = stream.bytes.size();
    radix_.append(line, stream.bytes);
    checkCaptureSize(stream.bytes.size());
    stream.offsets.noteRow(stream.bytes.size() - before);
    stream.endsInCharacters = line.hasCharacters;
}

void CaptureBuilder::addSent(const LogLine& line) {
    const std::size_t before = sent_.bytes.size();
    if (line.count) {
        announced_ = line.count;
        announcedAt_ = line.number;
        sizeWhenAnnounced_ = before;
    }
    addTo(sent_, line);
    if (line.error != LineError::None && !sent_.bytes.empty())
        errors_.emplace_back(sent_.bytes.size() - 1, line.error);
    if (sent_.bytes.size() == before)
        return;
    if (line.continues && line.source.side && !line.offsetField && !line.text.starts_with(' ') &&
        sideWasNamedWithBytes_)
        unnamed_.add(line, line.text);
    if (!line.continues)
        sideWasNamedWithBytes_ = true;
    if (before == 0)
        repliesBeforeSending_ = replied_.bytes.size();
    if (!std::exchange(burstIsOpen_, true) || capture_.bursts.empty())
        noteTime(line);
    capture_.bursts.back().end = sent_.bytes.size();
    burstIsOpen_ = line.timestamp || line.offsetField; // Without either, each line is a burst of its own.
    hasTextColumn_ = hasTextColumn_ || line.hasTextColumn;
    if (!line.passedOver.empty())
        heads_.add(line, line.passedOver);
}

/// An error in the replies only turns off the comparison of the replies.
void CaptureBuilder::addReplied(const LogLine& line) {
    if (!whyNoReplies_.empty() || (sent_.bytes.empty() && !line.problem.empty()))
        return;
    try {
        addTo(replied_, line);
    } catch (const InputError& error) {
        whyNoReplies_ = "line " + std::to_string(line.number) + ": " + error.what();
    }
}

void CaptureBuilder::noteTime(const LogLine& line) {
    const std::optional<Duration> at =
        line.timestamp && timeGoesBackAt_ == 0 ? clock_.elapsed(*line.timestamp) : std::nullopt;
    if (line.timestamp && !at && timeGoesBackAt_ == 0)
        timeGoesBackAt_ = line.number;
    capture_.bursts.push_back({0, at});
}

void CaptureBuilder::checkCount() {
    const std::optional<std::int64_t> announced = std::exchange(announced_, std::nullopt);
    const auto found =
        static_cast<std::int64_t>(sent_.bytes.size() - std::min(sizeWhenAnnounced_, sent_.bytes.size()));
    if (announced && found > 0 && found != *announced)
        throw InputError("the line announces " + counted(*announced, "byte") + ", but the log shows " +
                             std::to_string(found) + "; it was cut short or edited",
                         announcedAt_);
}

Capture CaptureBuilder::finish() {
    checkCount();
    sent_.offsets.finish();
    if (sent_.bytes.empty())
        throw InputError(
            "there are no bytes in it; paste hex such as 80 77 24, or use --binary for raw bytes");
    capture_.characters.reserve(sent_.bytes.size());
    for (const std::uint8_t byte : sent_.bytes)
        capture_.characters.push_back({byte});
    for (const auto& [index, error] : errors_) {
        if (index < capture_.characters.size())
            capture_.characters[index].error = std::max(error, capture_.characters[index].error);
    }
    for (Burst& burst : capture_.bursts) {
        burst.end = std::min(burst.end, capture_.characters.size());
        burst.at = timeGoesBackAt_ == 0 ? burst.at : std::nullopt;
    }
    capture_.tick = clock_.tick();
    if (selection_.hasReplies() && whyNoReplies_.empty())
        capture_.replies.emplace(replied_.bytes.begin() + static_cast<std::ptrdiff_t>(std::min(
                                                              repliesBeforeSending_, replied_.bytes.size())),
                                 replied_.bytes.end());
    describe();
    return std::move(capture_);
}

void CaptureBuilder::describe() {
    std::vector<std::string>& sentences = capture_.reading;
    const std::string offsets =
        offsetBase_ == 16 ? "offsets" : (offsetBase_ == 8 ? "octal offsets" : "decimal offsets");
    Words columns;
    if (offsetDetector_.hasOffsets())
        columns.emplace_back(offsets);
    if (offsetDetector_.hasOtherNumbers())
        columns.emplace_back("a first column of numbers that are not bytes");
    if (hasTextColumn_)
        columns.emplace_back("a text column");
    const std::string notation = radix_.text();
    sentences.push_back("read " + counted(std::ssize(capture_.characters), "byte") +
                        (notation.empty() ? "" : " " + notation) +
                        (columns.empty() ? "" : ", beside " + joined(columns, " and ")) +
                        (radix_.assumesHex() ? "; if the numbers are decimal, add --as decimal" : ""));
    sentences.insert(sentences.end(), selection_.choices().begin(), selection_.choices().end());

    if (timeGoesBackAt_ > 0)
        sentences.push_back("the times are not used, and so no timing rule is judged: they go back at line " +
                            std::to_string(timeGoesBackAt_));
    else if (std::ranges::any_of(capture_.bursts, [](const Burst& burst) { return burst.at.has_value(); }))
        sentences.push_back(
            "the log's times are used" +
            (capture_.tick >= 1ms ? ", which are only exact to " + durationText(capture_.tick) : ""));
    if (const auto damaged = std::ranges::count_if(
            capture_.characters, [](UartChar character) { return character.error != LineError::None; }))
        sentences.push_back("the log marks " + counted(damaged, "byte") + " as damaged");
    if (!whyNoReplies_.empty())
        sentences.push_back("the other side is not compared with our replies, because of " + whyNoReplies_);
    else if (repliesBeforeSending_ > 0)
        sentences.push_back("passed over " +
                            counted(static_cast<std::int64_t>(repliesBeforeSending_), "byte") +
                            " of the other side from before the first byte");
    if (unnamed_.count > 0)
        sentences.push_back("a line that names no side continues the one before, as does " +
                            unnamed_.example);
    if (heads_.count > 0)
        sentences.push_back("skipped the words before the bytes, as in " + heads_.example);
    for (const auto& [tally, noun] : {std::pair(&remarks_, "other line"), std::pair(&comments_, "comment")}) {
        if (tally->count > 0)
            sentences.push_back("passed over " + counted(tally->count, noun) +
                                (tally->count > 1 ? ", such as " : ", ") + tally->example);
    }
}

} // namespace serialglow::capture
