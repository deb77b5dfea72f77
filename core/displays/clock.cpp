#include "core/displays/clock.h"

#include "core/displays/clock_mistakes.h"
#include "core/displays/clock_wiring.h"
#include "core/emulator/settings.h"

#include <algorithm>

namespace serialglow {
namespace {

constexpr WarningKind unusedByte{"unused-byte",
                                 "FF has no meaning: it is skipped, unanswered and uncounted."};
constexpr WarningKind highBit{"high-bit", "A data byte had bit 7 set; the bit is ignored."};

constexpr auto digitFields = fieldsOfSegments(clock_wiring::segmentOfBit);

constexpr std::array<BitField, 4> indicatorFields(const char* bit1, const char* bit2) {
    return {{{0, 1, "ALARM"}, {1, 1, bit1}, {2, 1, bit2}, {3, 1, "buzzer"}}};
}
constexpr auto manualIndicatorFields = indicatorFields("left colon", "right colon");
constexpr auto javaIndicatorFields = indicatorFields("right colon", "left colon");

class AlarmClock final : public CopyableDisplay<AlarmClock> {
public:
    void powerOn(const Settings& settings, Instant now, DisplayOutput& out) override {
        configure(settings, now, out);
        if (java_) {
            shown_.digits.fill(clock_wiring::encode(digitShape(8)));
            shown_.alarm = shown_.leftColon = shown_.rightColon = true;
        }
    }

    void configure(const Settings& settings, Instant /*now*/, DisplayOutput& /*out*/) override {
        java_ = settings.value("dialect") == "java";
    }

    void receive(std::uint8_t byte, Instant now, DisplayOutput& out) override {
        if (byte == unused) {
            out.explain("not used in this protocol: skipped");
            out.warn(unusedByte,
                     "FF is not used in this protocol. It gets no reply and does not count as one of "
                     "the seven bytes; 7F lights all seven segments.");
        } else if (byte == restart || byte == restartAndClear) {
            lengths_.noteRestart(received_, out);
            restartFrame(byte, out);
            pauses_.noteByte(now, 0, true);
        } else {
            lengths_.noteData(byte, out);
            takeData(byte, out);
            pauses_.noteByte(now, received_);
        }
    }

    void advance(Instant now, DisplayOutput& out) override { pauses_.advance(now, out); }
    std::optional<Instant> nextChange() const override { return pauses_.nextCheck(); }

    Face face() const override {
        SegmentPanel panel;
        panel.digits.reserve(shown_.digits.size());
        for (const std::uint8_t byte : shown_.digits)
            panel.digits.push_back({clock_wiring::decode(byte)});
        panel.digits[1].colonAfter = shown_.leftColon ? Colon::Lit : Colon::Dark;
        panel.digits[3].colonAfter = shown_.rightColon ? Colon::Lit : Colon::Dark;
        panel.lamps = {{"alarm", "ALARM", LampStyle::Word, shown_.alarm},
                       {"buzzer", "BUZZER", LampStyle::Buzzer, shown_.buzzer}};
        Face face;
        face.panels.push_back(std::move(panel));
        return face;
    }

    LazyMessage progress() const override {
        return received_ == 0 ? LazyMessage("waiting for a frame")
                              : LazyMessage("byte {} of 7 received", received_);
    }
    int bytesPending() const override { return received_; }

private:
    static constexpr std::uint8_t restart = 0x80;
    static constexpr std::uint8_t restartAndClear = 0x81;
    static constexpr std::uint8_t unused = 0xFF;
    static constexpr std::uint8_t frameReceived = 0x01;
    static constexpr std::uint8_t handled = 0x02;
    static constexpr std::uint8_t restarted = 0x03;

    void restartFrame(std::uint8_t byte, DisplayOutput& out) {
        const char* effect =
            byte == restart ? "start a new frame" : "clear the display and start a new frame";
        out.explain(received_ == 0 ? LazyMessage(effect)
                                   : LazyMessage("{}; {} of 7 bytes are dropped", effect, received_));
        out.explainBits({wholeCommand});
        received_ = 0;
        if (byte == restartAndClear) {
            shown_ = {};
            out.redraw();
        }
        out.reply(restarted, "the bytes received so far are erased");
    }

    void takeData(std::uint8_t byte, DisplayOutput& out) {
        static constexpr std::array digitNames{"hours, left digit",   "hours, right digit",
                                               "minutes, left digit", "minutes, right digit",
                                               "seconds, left digit", "seconds, right digit"};
        if ((byte & 0x80) != 0)
            out.warn(highBit, {"{} has bit 7 set, which only the commands 80 and 81 use. It counts as {}.",
                               Hex{byte}, Hex{static_cast<std::uint8_t>(byte & 0x7F)}});
        const auto position = static_cast<std::size_t>(received_);
        if (position == incoming_.size()) {
            completeFrame(byte, out);
            return;
        }
        out.explain({"{}: {}", digitNames[position], clock_wiring::decode(byte)}, FacePosition{received_});
        out.explainBits({digitFields, clock_wiring::decode(byte)});
        incoming_[position] = byte;
        ++received_;
        if (java_)
            out.reply(handled, "byte handled");
    }

    void completeFrame(std::uint8_t indicators, DisplayOutput& out) {
        const auto bit = [&](int number) { return ((indicators >> number) & 1) != 0; };
        const auto state = [](bool on) { return on ? "on" : "off"; };
        shown_ = {.digits = incoming_,
                  .alarm = bit(0),
                  .leftColon = bit(java_ ? 2 : 1),
                  .rightColon = bit(java_ ? 1 : 2),
                  .buzzer = bit(3)};
        received_ = 0;
        out.explain({"ALARM {}, left colon {}, right colon {}, buzzer {}", state(shown_.alarm),
                     state(shown_.leftColon), state(shown_.rightColon), state(shown_.buzzer)});
        out.explainBits({java_ ? javaIndicatorFields : manualIndicatorFields});
        out.redraw();
        out.reply(frameReceived, "seven bytes received");
        if (!java_)
            out.reply(handled, "request handled");
        if (!lengths_.isOutOfStep())
            nameFrameMistakes(shown_, java_ ? "manual" : "java", out);
    }

    bool java_ = false;
    ClockFrame shown_;
    ClockDigits incoming_{};
    int received_ = 0;
    PauseChecker pauses_;
    LengthChecker lengths_;
};

std::optional<SegmentEncoding> clockEncoding(Segments lit) {
    if (lit.has(Segment::Point))
        return std::nullopt;
    const std::uint8_t byte = clock_wiring::encode(lit);
    return SegmentEncoding{byte, {0x80, byte, 0, 0, 0, 0, 0, 0}};
}

std::optional<int> clockBit(Segment segment) {
    const auto& wiring = clock_wiring::segmentOfBit;
    const auto* found = std::ranges::find(wiring, segment);
    return found == wiring.end() ? std::nullopt : std::optional(static_cast<int>(found - wiring.begin()));
}

} // namespace

DisplaySpec clockSpec() {
    using namespace clock_mistakes;
    return {
        .id = "clock",
        .title = "Alarm clock",
        .summary = "Six digits, colons, ALARM and a buzzer; frames of seven bytes",
        .sample = "80 77 24 5D 6D 2E 6B 06",
        .style = {LedColour::Red, Housing::RoundedCase},
        .settings =
            {{"dialect",
              "manual",
              {"manual", "java"},
              "Follow the manual, or the course's Java program: it answers every byte and swaps the colons."},
             baudSetting("19200"),
             formatSetting()},
        .warnings = {&unusedByte, &highBit, &segmentOrder, &invertedSegments, &asciiDigits, &rawDigits,
                     &frameLength, &colonsSwapped},
        .make = makeDisplay<AlarmClock>,
        .encodingOf = clockEncoding,
        .bitOf = clockBit,
        .frameLength = 7,
    };
}

} // namespace serialglow
