#include "core/displays/clock_mistakes.h"

#include "core/displays/clock_wiring.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

/// Well above the 16 ms for which a USB adapter holds bytes back.
constexpr auto shortestPause = 50ms;
/// A host that sends a frame in small pieces is slow, not wrong.
constexpr int shortestBurst = 5;
/// One short frame or pause can be an accident.
constexpr int repeatsBeforeWarning = 3;

/// What each byte would mean if the host used a certain wrong table: a digit, ' ', or 0 for nothing.
using HostTable = std::array<char, 256>;

template <typename ShapeOfByte>
HostTable segmentTable(ShapeOfByte shapeOfByte) {
    HostTable table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
        const char32_t read = characterOf(shapeOfByte(static_cast<std::uint8_t>(byte)));
        table[byte] = read == ' ' || (read >= '0' && read <= '9') ? static_cast<char>(read) : '\0';
    }
    return table;
}

HostTable countingTable(std::size_t zero) {
    HostTable table{};
    table[0] = table[' '] = table[':'] = zero == '0' ? ' ' : '\0';
    for (std::size_t digit = 0; digit < 10; ++digit)
        table[zero + digit] = static_cast<char>('0' + digit);
    return table;
}

struct HostTables {
    HostTable right = segmentTable(clock_wiring::decode);
    HostTable usualOrder = segmentTable([](std::uint8_t byte) { return Segments{byte}; });
    HostTable inverted = segmentTable(
        [](std::uint8_t byte) { return clock_wiring::decode(static_cast<std::uint8_t>(~byte)); });
    HostTable usualInverted =
        segmentTable([](std::uint8_t byte) { return Segments{static_cast<std::uint8_t>(~byte)}; });
    HostTable ascii = countingTable('0');
    HostTable raw = countingTable(0);
};

template <typename Test>
int countDigits(const ClockFrame& frame, Test test) {
    return static_cast<int>(std::ranges::count_if(frame.digits, test));
}

bool fits(const ClockFrame& frame, const HostTable& table) {
    return std::ranges::all_of(frame.digits, [&](std::uint8_t byte) { return table[byte] != '\0'; });
}

/// Four digits, as in HH:MM, are too many for a coincidence.
bool spellsATime(const ClockFrame& frame, const HostTable& table) {
    return fits(frame, table) &&
           countDigits(frame, [&](std::uint8_t byte) { return table[byte] != ' '; }) >= 4;
}

/// Whether a digit shows neither a character nor a lone segment, which an animation might.
bool showsGarbage(const ClockFrame& frame) {
    return std::ranges::any_of(frame.digits, [](std::uint8_t byte) {
        const bool severalSegments = (byte & (byte - 1)) != 0;
        return byte > 0x7F || (severalSegments && characterOf(clock_wiring::decode(byte)) == '?');
    });
}

bool hasColon(const ClockFrame& frame) {
    return frame.leftColon || frame.rightColon;
}

bool looksLikeUsualOrder(const ClockFrame& frame, const HostTable& table) {
    // Zero from that table happens to read as A here, and 00:00:00 is most programs' first frame.
    const bool zeros = countDigits(frame, [](std::uint8_t byte) { return byte == 0x3F; }) >= 4;
    return spellsATime(frame, table) && (showsGarbage(frame) || hasColon(frame) || zeros);
}

bool looksLikeNumbers(const ClockFrame& frame, const HostTable& table) {
    if (!fits(frame, table))
        return false;
    if (showsGarbage(frame))
        return hasColon(frame) || countDigits(frame, [](std::uint8_t byte) { return byte != 0; }) >= 3;
    // 1, 2, 4 and 8 are lone segments. Only a mix of them between colons is a time, such as 12:00:00.
    const std::uint8_t largest = std::ranges::max(frame.digits);
    return hasColon(frame) &&
           countDigits(frame, [&](std::uint8_t byte) { return byte != 0 && byte != largest; }) > 0;
}

HexRun corrected(const ClockFrame& frame, const HostTable& table) {
    HexRun run{};
    std::ranges::transform(frame.digits, run.bytes.begin(), [&](std::uint8_t byte) {
        return clock_wiring::encode(table[byte] == ' ' ? Segments{} : digitShape(table[byte] - '0'));
    });
    return run;
}

bool showsFarColonOnly(const ClockFrame& frame, const HostTable& table) {
    const auto blank = [&](std::size_t position) { return table[frame.digits[position]] == ' '; };
    return frame.rightColon && !frame.leftColon && !blank(1) && !blank(2) && !blank(3) && blank(4) &&
           blank(5);
}

} // namespace

void nameFrameMistakes(const ClockFrame& frame, const char* otherDialect, DisplayOutput& out) {
    using namespace clock_mistakes;
    static const HostTables tables;
    const auto name = [&](const WarningKind& kind, const char* cause, const HostTable& table) {
        out.warn(kind, {"{} Send {} in place of {}. The digits 0 to 9 are 77 24 5D 6D 2E 6B 7B 25 7F 6F.",
                        cause, corrected(frame, table), HexRun{frame.digits}});
    };
    constexpr auto commonAnode =
        "These digits come from a common-anode table, but here a 1 lights a segment.";

    if (fits(frame, tables.right)) {
        if (showsFarColonOnly(frame, tables.right))
            out.warn(colonsSwapped,
                     {"HH:MM is shown with only the right colon lit. The two dialects swap the "
                      "colon bits: set dialect={}, or exchange bits 1 and 2 of the seventh byte.",
                      otherDialect});
    } else if (looksLikeUsualOrder(frame, tables.usualOrder)) {
        name(segmentOrder,
             "These digits come from the usual a-to-g table, but this clock orders its bits differently.",
             tables.usualOrder);
    } else if (spellsATime(frame, tables.ascii) && showsGarbage(frame)) {
        name(asciiDigits, "These are ASCII characters, but the clock takes a bit for each segment.",
             tables.ascii);
    } else if (looksLikeNumbers(frame, tables.raw)) {
        name(rawDigits, "These are plain numbers, but the clock takes a bit for each segment.", tables.raw);
    } else if (spellsATime(frame, tables.inverted) && showsGarbage(frame)) {
        name(invertedSegments, commonAnode, tables.inverted);
    } else if (spellsATime(frame, tables.usualInverted) && showsGarbage(frame)) {
        name(invertedSegments, commonAnode, tables.usualInverted);
    }
}

void LengthChecker::noteRestart(int dropped, DisplayOutput& out) {
    constexpr int shortestFrame = 4;
    const bool isShort = std::exchange(sinceRestart_, 0) == dropped && dropped >= shortestFrame;
    shortFramesInARow_ = isShort && dropped == std::exchange(shortLength_, dropped)
                             ? std::min(shortFramesInARow_ + 1, repeatsBeforeWarning)
                             : 0;
    isOutOfStep_ = false;
    if (shortFramesInARow_ == repeatsBeforeWarning)
        out.warn(clock_mistakes::frameLength, {"The host keeps starting a new frame after only {} of its 7 "
                                               "bytes, so the clock shows none of them. "
                                               "A frame is six digits and one byte of indicators.",
                                               dropped});
}

void LengthChecker::noteData(std::uint8_t byte, DisplayOutput& out) {
    constexpr int frameBytes = 7;
    std::shift_left(recent_.begin(), recent_.end(), 1);
    recent_.back() = byte;
    // From here on, the count only tells the place in the frame.
    constexpr int enough = 5 * frameBytes;
    sinceRestart_ = sinceRestart_ == enough + frameBytes - 1 ? enough : sinceRestart_ + 1;
    if (sinceRestart_ != enough)
        return;
    const auto repeatsEvery = [&](int length) {
        return std::equal(recent_.begin() + length, recent_.end(), recent_.begin());
    };
    // A shorter period, or a dark face with one lit digit, is a pattern that the host moves along on purpose.
    constexpr int shortest = 5, longest = 10;
    int length = 1;
    while (length <= longest && !repeatsEvery(length))
        ++length;
    if (repeatsEvery(frameBytes))
        isOutOfStep_ = false;
    else if (length >= shortest && length <= longest &&
             3 * std::ranges::count(recent_, 0) < 2 * std::ssize(recent_)) {
        isOutOfStep_ = true;
        out.warn(clock_mistakes::frameLength,
                 {"The host's bytes repeat every {} bytes, but a frame has 7: six digits and one byte of "
                  "indicators. So the digits move at every frame. Send seven bytes, with 80 before them to "
                  "stay in step.",
                  length});
    }
}

void PauseChecker::noteByte(Instant now, int position, bool isRestart) {
    if (now - lastByte_ >= shortestPause) {
        if (position_ == 0)
            pausesInARow_ = 0;
        burstLength_ = 0;
        hasRestart_ = false;
    }
    hasRestart_ = hasRestart_ || isRestart;
    constexpr int longestCounted = 1'000'000;
    burstLength_ = std::min(burstLength_ + 1, longestCounted);
    lastByte_ = now;
    position_ = position;
}

std::optional<Instant> PauseChecker::nextCheck() const {
    if (position_ == 0 || burstLength_ < shortestBurst)
        return std::nullopt;
    return lastByte_ + shortestPause;
}

void PauseChecker::advance(Instant now, DisplayOutput& out) {
    if (const auto check = nextCheck(); !check || now < *check)
        return;
    pausesInARow_ = std::min(pausesInARow_ + 1, repeatsBeforeWarning);
    if (pausesInARow_ == repeatsBeforeWarning)
        out.warn(clock_mistakes::frameLength,
                 {"The host keeps pausing in mid-frame: it sent {} bytes and stopped after byte {} of 7. A "
                  "frame is six digits and one byte of indicators.{}",
                  burstLength_, position_, hasRestart_ ? "" : " Send 80 before each frame to stay in step."});
    burstLength_ = 0;
}

} // namespace serialglow
