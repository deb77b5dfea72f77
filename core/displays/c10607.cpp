#include "core/displays/c10607.h"

#include "core/emulator/settings.h"

#include <algorithm>

namespace serialglow {
namespace {

constexpr WarningKind duringPowerUp{"during-power-up", "A string came in the first 3 s and was ignored."};
constexpr WarningKind duringSelfTest{"during-self-test",
                                     "A string came during the self test and was ignored."};
constexpr WarningKind unknownCharacter{"unknown-character",
                                       "A character has no shape and shows as three bars."};
constexpr WarningKind shortString{"short-string", "A # came before the last string was complete."};
constexpr WarningKind badPointCode{"bad-point-code",
                                   "The seventh character was not @ to O; the string is dropped."};
constexpr WarningKind tooFast{"too-fast", "Two strings started less than 40 ms apart."};
constexpr WarningKind strayByte{"stray-byte", "A byte other than CR or LF came outside a string."};

constexpr auto powerUpTime = 3s;
constexpr auto stringSpacing = 40ms;
constexpr auto lossOfDataAfter = 1s;
constexpr auto flashPhase = 200ms;
constexpr int flashingPhases = 6 * 2;
constexpr int phasesPerGroup = flashingPhases + 4;
constexpr auto selfTestStep = 500ms;
constexpr auto inputStaysHigh = 100ms;

constexpr Segments threeBars = segments("adg");
constexpr int digitCount = 5;
constexpr int pointCount = 4; // The last digit's point cannot be lit.

constexpr std::array<BitField, 5> pointCodeFields{{{0, 1, "point 0"},
                                                   {1, 1, "point 1"},
                                                   {2, 1, "point 2"},
                                                   {3, 1, "point 3"},
                                                   {4, 4, "the same for @ to O"}}};

using Message = std::array<Segments, digitCount>;

/// Section 5: what is received, and below it what that shows.
std::optional<Segments> shapeOfReceived(std::uint8_t byte) {
    static const auto table = [] {
        constexpr std::u32string_view received = U"0123456789AaBbCcDdEeFfGgHhiIJjLnOoPrStUuWy-_^% ";
        constexpr std::u32string_view displayed = U"0123456789AAbbCcddEEFFG9Hhi1JjLn0oPr5tUu≡y-_^° ";
        std::array<std::optional<Segments>, 256> shapes{};
        for (std::size_t i = 0; i < received.size(); ++i)
            shapes[received[i]] = shapeOf(displayed[i]);
        return shapes;
    }();
    return table[byte];
}

Message spell(std::u32string_view text) {
    Message message{};
    std::ranges::transform(text, message.begin(),
                           [](char32_t each) { return shapeOf(each).value_or(threeBars); });
    return message;
}

Message withPoints(Message message, unsigned points) {
    for (std::size_t i = 0; i < pointCount; ++i)
        message[i] = message[i].with(Segment::Point, ((points >> i) & 1) != 0);
    return message;
}

constexpr unsigned allPoints = 0x0F;
constexpr std::u32string_view makerName = U"Ci9ol";
constexpr std::u32string_view softwareNumber = U"10656";

Message selfTestMessage(std::int64_t step) {
    const std::array opening{withPoints(spell(U"88888"), allPoints), spell(U"-----"), Message{},
                             spell(softwareNumber), spell(makerName)};
    const std::size_t position = static_cast<std::size_t>(step) % (opening.size() + segmentsPerDigit);
    if (position < opening.size())
        return opening[position];
    const auto segment = static_cast<Segment>(position - opening.size());
    if (segment == Segment::Point)
        return withPoints({}, allPoints);
    Message message{};
    message.fill(Segments{}.with(segment));
    return message;
}

class C10607 final : public CopyableDisplay<C10607> {
public:
    void powerOn(const Settings& settings, Instant now, DisplayOutput& out) override {
        now_ = now;
        configure(settings, now, out);
        selfTest_ = j1_ && j2_;
        listensFrom_ = now + powerUpTime;
        if (j1_ != j2_)
            shown_ = spell(j1_ ? makerName : softwareNumber);
    }

    void configure(const Settings& settings, Instant now, DisplayOutput& /*out*/) override {
        if (!(j1_ && j2_))
            sequenceStart_ = now;
        j1_ = settings.value("j1") == "on";
        j2_ = settings.value("j2") == "on";
        adapterDelay_ = settings.duration(adapterDelaySetting);
    }

    void receive(std::uint8_t byte, Instant now, DisplayOutput& out) override {
        if (selfTest_)
            receiveInSelfTest(byte, now, out);
        else if (byte == '#')
            startString(now, out);
        else if (received_ == 0)
            ignoreBetweenStrings(byte, now, out);
        else if (stringStart_ < listensFrom_)
            skipDuringPowerUp(out);
        else if (received_ <= digitCount)
            takeCharacter(byte, out);
        else
            takePointCode(byte, now, out);
    }

    void advance(Instant now, DisplayOutput& out) override {
        if (const auto change = nextChange(); change && *change <= now)
            out.redraw();
        if (shownAt_ && now_ < lossOfData() && lossOfData() <= now)
            out.explain("no string for 1 s: flashing the last data");
        now_ = now;
    }

    std::optional<Instant> nextChange() const override {
        if (selfTest_ && j1_ && j2_)
            return sequenceStart_ + ((now_ - sequenceStart_) / selfTestStep + 1) * selfTestStep;
        if (selfTest_)
            return now_ < inputHighUntil_ ? std::optional(inputHighUntil_) : std::nullopt;
        if (!shownAt_)
            return now_ < listensFrom_ ? std::optional(listensFrom_) : std::nullopt;
        if (now_ < lossOfData())
            return lossOfData();
        const auto phase = (now_ - lossOfData()) / flashPhase;
        const auto inGroup = phase % phasesPerGroup;
        const auto phasesLeft = inGroup < flashingPhases - 1 ? 1 : phasesPerGroup - inGroup;
        return lossOfData() + (phase + phasesLeft) * flashPhase;
    }

    Face face() const override {
        Face face;
        SegmentPanel& panel = face.panels.emplace_back();
        for (const Segments lit : selfTest_ ? selfTestDisplay() : dataDisplay())
            panel.digits.push_back({lit, panel.digits.size() < pointCount});
        return face;
    }

    LazyMessage progress() const override {
        if (selfTest_)
            return "self test";
        if (now_ < listensFrom_)
            return "powering up";
        return received_ == 0 ? LazyMessage("waiting for #")
                              : LazyMessage("character {} of 7 received", received_);
    }

    int bytesPending() const override { return received_; }

    Instant acceptsFrom() const override {
        return received_ == 0 && lastStringStart_ ? *lastStringStart_ + stringSpacing : listensFrom_;
    }

private:
    Instant lossOfData() const { return shownAt_.value_or(Instant{}) + lossOfDataAfter; }

    Message dataDisplay() const {
        if (!shownAt_ || now_ < lossOfData())
            return shown_;
        const auto phase = (now_ - lossOfData()) / flashPhase % phasesPerGroup;
        return phase < flashingPhases && phase % 2 == 0 ? withPoints(shown_, allPoints) : Message{};
    }

    Message selfTestDisplay() const {
        if (j1_ && j2_)
            return selfTestMessage((now_ - sequenceStart_) / selfTestStep);
        if (j1_ || j2_)
            return spell(j1_ ? U" J 1 " : U" J 2 ");
        return spell(now_ < inputHighUntil_ ? U"hi9h" : U"lo");
    }

    void receiveInSelfTest(std::uint8_t byte, Instant now, DisplayOutput& out) {
        inputHighUntil_ = now + inputStaysHigh;
        out.explain("self test: counts only as activity on the input");
        out.redraw();
        if (byte == '#' && (j1_ || j2_))
            out.warn(duringSelfTest,
                     "Strings are ignored in the self test. Take J1 or J2 off and cycle the power.");
    }

    void startString(Instant now, DisplayOutput& out) {
        if (now < listensFrom_) {
            out.explain("start of a string: ignored during power-up");
            out.warn(duringPowerUp,
                     {"The string is ignored: the display listens from 3 s after power-on, which "
                      "is in {}.",
                      listensFrom_ - now});
        } else {
            out.explain("start of a string");
            out.explainBits({wholeCharacter});
            if (received_ > 0 && stringStart_ >= listensFrom_)
                out.warn(shortString,
                         {"A new string began after {} of the 7 characters of the last, which is "
                          "dropped. A string is #, five characters and a point code such as @.",
                          received_});
        }
        stringStart_ = now;
        received_ = 1;
    }

    void ignoreBetweenStrings(std::uint8_t byte, Instant now, DisplayOutput& out) const {
        if (byte == '\r' || byte == '\n') {
            out.explain({"optional {}", byte == '\r' ? "CR" : "LF"});
            return;
        }
        out.explain("outside a string: ignored");
        if (now < listensFrom_)
            out.warn(duringPowerUp, "The byte is ignored: the display listens from 3 s after power-on.");
        else
            out.warn(strayByte,
                     {"{} is ignored: a string starts with # and ends at its point code.", Ascii{byte}});
    }

    void skipDuringPowerUp(DisplayOutput& out) {
        out.explain("part of a string that began during power-up: ignored");
        received_ = received_ <= digitCount ? received_ + 1 : 0;
    }

    void takeCharacter(std::uint8_t byte, DisplayOutput& out) {
        const int digit = received_++ - 1;
        const std::optional<Segments> shape = shapeOfReceived(byte);
        incoming_[static_cast<std::size_t>(digit)] = shape.value_or(threeBars);
        out.explain({"digit {}: {}", digit, shape.value_or(threeBars)}, FacePosition{digit});
        out.explainBits({wholeCharacter, shape.value_or(threeBars)});
        if (!shape)
            out.warn(unknownCharacter,
                     {"{} is not in the character table, so digit {} shows three bars.{}", Ascii{byte}, digit,
                      byte == '.' ? " Points are set by the seventh character." : ""});
    }

    void takePointCode(std::uint8_t byte, Instant now, DisplayOutput& out) {
        received_ = 0;
        if (byte < '@' || byte > 'O') {
            out.explain("not a decimal point code: the string is dropped");
            out.warn(badPointCode,
                     {"The seventh character must be a point code from @ (no points) to O (all four), "
                      "not {}. The string is dropped.",
                      Ascii{byte}});
            return;
        }
        static constexpr std::array litPoints{"none", "0",       "1",       "0, 1",    "2",    "0, 2",
                                              "1, 2", "0, 1, 2", "3",       "0, 3",    "1, 3", "0, 1, 3",
                                              "2, 3", "0, 2, 3", "1, 2, 3", "all four"};
        out.explain({"decimal points: {}; the string is displayed", litPoints[byte & allPoints]});
        out.explainBits({pointCodeFields});
        if (lastStringStart_ && stringStart_ - *lastStringStart_ + adapterDelay_ < stringSpacing)
            out.warn(tooFast,
                     {"This string began {} after the last. The manual asks for at least 40 ms between "
                      "their first characters.",
                      stringStart_ - *lastStringStart_});
        lastStringStart_ = stringStart_;
        shown_ = withPoints(incoming_, byte);
        shownAt_ = now;
        out.redraw();
    }

    bool j1_ = false;
    bool j2_ = false;
    bool selfTest_ = false;
    Duration adapterDelay_{};
    Instant now_;
    Instant listensFrom_;
    Instant sequenceStart_;
    Instant inputHighUntil_;

    int received_ = 0; // Characters of the present string, its # included.
    Instant stringStart_;
    Message incoming_{};
    Message shown_{};
    std::optional<Instant> shownAt_;
    std::optional<Instant> lastStringStart_;
};

std::optional<SegmentEncoding> c10607Encoding(Segments lit) {
    const std::uint8_t pointCode = lit.has(Segment::Point) ? 'A' : '@';
    for (std::uint8_t byte = ' '; byte <= 'z'; ++byte) {
        if (shapeOfReceived(byte) == lit.with(Segment::Point, false))
            return SegmentEncoding{byte, {'#', byte, ' ', ' ', ' ', ' ', pointCode}};
    }
    return std::nullopt;
}

} // namespace

DisplaySpec c10607Spec() {
    return {
        .id = "c10607",
        .title = "C10607",
        .summary = "Five digits, receive only; ASCII strings that start with #",
        .sample = R"("#12345B")",
        .style = {LedColour::Green, Housing::CircuitBoard},
        .settings =
            {{"j1", "off", {"off", "on"}, "Jumper J1: shows Cigol at power-on; with J2, the self test."},
             {"j2", "off", {"off", "on"}, "Jumper J2: shows the software number at power-on."},
             {adapterDelaySetting,
              "0ms",
              {"0ms", "16ms"},
              "Allowance in the 40 ms rule for a USB adapter that holds bytes back; 16ms on a serial port.",
              checkShortDuration},
             baudSetting("2400"),
             formatSetting()},
        .warnings = {&duringPowerUp, &duringSelfTest, &unknownCharacter, &shortString, &badPointCode,
                     &tooFast, &strayByte},
        .make = makeDisplay<C10607>,
        .encodingOf = c10607Encoding,
    };
}

} // namespace serialglow
