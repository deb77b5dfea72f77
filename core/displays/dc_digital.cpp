#include "core/displays/dc_digital.h"

#include "core/displays/dc_digital_unit.h"
#include "core/emulator/settings.h"

#include <algorithm>

namespace serialglow {
namespace {

using DcFunction = DcCommand::Function;

constexpr WarningKind invalidCommand{"invalid-command", "Bytes belong to no valid command string."};

bool between(int value, int low, int high) {
    return value >= low && value <= high;
}

/// What the set value's byte at `position` must be, or null if it is.
const char* faultInSetValue(const DcCommand& command, std::size_t position) {
    const std::uint8_t byte = command.bytes[position];
    if (command.pauses() || command.resumes())
        return nullptr;
    if (command.function() == DcFunction::Static)
        return between(byte, '0', ':') ? nullptr : "each digit must be 0 to 9, or : for a blank";

    const bool left = position < 5;
    const bool firstOfPair = position % 2 == 1;
    const auto pairWithin = [&](int low, int high, const char* rule) {
        const int pair = left ? command.leftPair() : command.rightPair();
        const bool fine =
            between(byte, '0', '9') && (firstOfPair ? byte - '0' <= high / 10 : between(pair, low, high));
        return fine ? nullptr : rule;
    };
    if (command.function() == DcFunction::CountDown)
        return pairWithin(0, 99, left ? "the minutes must be 00 to 99" : "the seconds must be 00 to 99");
    if (command.function() == DcFunction::CountUp)
        return pairWithin(0, 59, left ? "the minutes must be 00 to 59" : "the seconds must be 00 to 59");
    if (!left)
        return pairWithin(0, 59, "the minutes must be 00 to 59");
    return command.is24Hour() ? pairWithin(0, 23, "the hours must be 00 to 23")
                              : pairWithin(1, 12, "the hours must be 01 to 12 in 12-hour mode");
}

/// What the byte at `position` must be, or null if it is. The bytes before it are valid.
const char* faultAt(const DcCommand& command, std::size_t position) {
    const std::uint8_t byte = command.bytes[position];
    const bool addresses = byte == '*' || between(byte, 'A', 'Z');
    switch (position) {
    case 0:
        return byte == 'T' ? nullptr : "a command must start with T";
    case 1:
        return byte == 'C' || byte == 'S' || command.isTimer() ? nullptr
                                                               : "the function must be C, U, D or S";
    case 2:
        if (command.isTimer())
            return between(byte, '0', '3') ? nullptr : "the mode must be 0 to 3";
        return between(byte, '0', '2') ? nullptr : "the mode must be 0 to 2";
    case 7:
        return addresses ? nullptr : "the group must be A to Z or *";
    case 8:
        return addresses ? nullptr : "the channel must be A to Z or *";
    default:
        return faultInSetValue(command, position);
    }
}

LazyMessage functionAndMode(const DcCommand& command, std::size_t position) {
    static constexpr std::array clockModes{"12-hour, PM", "12-hour, AM", "24-hour format"};
    static constexpr std::array timerModes{"set and hold value", "set and start timer", "pause timer",
                                           "resume timer"};
    static constexpr std::array staticModes{"number", "number with colon", "number with decimal"};
    const bool clock = command.function() == DcFunction::Clock;
    if (position == 1) {
        const char* timer = command.function() == DcFunction::CountUp ? "count up timer" : "count down timer";
        const char* other = clock ? "time-of-day clock" : "static number display";
        return {"function: {}", command.isTimer() ? timer : other};
    }
    const auto mode = static_cast<std::size_t>(command.mode());
    return {"mode: {}", command.isTimer() ? timerModes[mode] : (clock ? clockModes : staticModes)[mode]};
}

void explainSetValue(const DcCommand& command, std::size_t position, DisplayOutput& out) {
    static constexpr std::array pairNames{"hours", "minutes", "seconds"};
    const std::uint8_t byte = command.bytes[position];
    const int digit = static_cast<int>(position) - 3;
    if (command.pauses() || command.resumes()) {
        out.explain("filler: any byte may be sent");
    } else if (command.function() == DcFunction::Static) {
        const Segments shape = byte == ':' ? Segments{} : digitShape(byte - '0');
        out.explain({"digit {}: {}", digit + 1, shape}, FacePosition{digit});
        out.explainBits({wholeCharacter, shape});
    } else {
        const std::size_t pair = (position - 3) / 2 + (command.isTimer() ? 1 : 0);
        out.explain({"{}, {} digit: {}", pairNames[pair], digit % 2 == 0 ? "left" : "right", byte - '0'},
                    FacePosition{digit});
        out.explainBits({wholeCharacter, digitShape(byte - '0')});
    }
}

std::string checkUnits(std::string_view value) {
    constexpr std::size_t mostUnits = 64;
    const std::string upper = upperCase(value);
    const Words units = splitAt(upper, ", \t");
    if (units.empty() || units.size() > mostUnits)
        throw InputError("units takes 1 to 64 addresses, such as AA,AB,BA");
    for (const std::string_view unit : units) {
        if (unit.size() != 2 || !between(unit[0], 'A', 'Z') || !between(unit[1], 'A', 'Z'))
            throw InputError("a unit is a group and a channel letter, such as AB, not " + quote(unit));
        if (std::ranges::count(units, unit) > 1)
            throw InputError("the unit " + quote(unit) + " is listed twice");
    }
    return joined(units, ",");
}

class DcDigital final : public CopyableDisplay<DcDigital> {
public:
    void powerOn(const Settings& settings, Instant now, DisplayOutput& out) override {
        now_ = now;
        configure(settings, now, out);
    }

    void configure(const Settings& settings, Instant /*now*/, DisplayOutput& /*out*/) override {
        std::vector<DcUnit> units;
        for (const std::string_view address : splitAt(settings.value("units"), ",")) {
            const auto present = std::ranges::find(units_, address, &DcUnit::address);
            units.push_back(present == units_.end() ? DcUnit(address[0], address[1]) : *present);
        }
        units_ = std::move(units);
        schedule();
    }

    void receive(std::uint8_t byte, Instant now, DisplayOutput& out) override {
        if (received_ == 0 && (byte == '\r' || byte == '\n')) {
            out.explain("line ending between commands: ignored");
            restOfBadCommand_ = 0;
            return;
        }
        const bool alreadyReported = restOfBadCommand_ > 0;
        out.explainBits({wholeCharacter});
        restOfBadCommand_ -= alreadyReported ? 1 : 0;
        const std::size_t position = received_++;
        command_.bytes[position] = byte;
        if (const char* fault = faultAt(command_, position))
            reject(fault, alreadyReported, out);
        else if (received_ == DcCommand::length)
            execute(now, out);
        else
            explainByte(position, out);
    }

    void advance(Instant now, DisplayOutput& out) override {
        now_ = now;
        if (nextChange_ && *nextChange_ <= now) {
            out.redraw();
            schedule();
        }
    }

    std::optional<Instant> nextChange() const override { return nextChange_; }

    Face face() const override {
        Face face;
        for (const DcUnit& unit : units_)
            face.panels.push_back(unit.panel(now_));
        return face;
    }

    LazyMessage progress() const override {
        return received_ == 0 ? LazyMessage("waiting for T")
                              : LazyMessage("byte {} of 9 received", static_cast<int>(received_));
    }
    int bytesPending() const override { return static_cast<int>(received_); }

private:
    void schedule() {
        nextChange_.reset();
        for (const DcUnit& unit : units_)
            nextChange_ = earliest(nextChange_, unit.nextChange(now_));
    }

    void explainByte(std::size_t position, DisplayOutput& out) const {
        if (position == 0)
            out.explain("start of a command string");
        else if (position < 3)
            out.explain(functionAndMode(command_, position));
        else if (position < 7)
            explainSetValue(command_, position, out);
        else
            out.explain(command_.group() == '*' ? LazyMessage("all groups")
                                                : LazyMessage("group {}", Ascii{command_.group()}));
    }

    void execute(Instant now, DisplayOutput& out) {
        int responding = 0;
        for (DcUnit& unit : units_)
            responding += unit.obey(command_, now) ? 1 : 0;
        out.explain({"channel {}{}; displays that respond: {}", Ascii{command_.channel()},
                     command_.channel() == '*' ? " (all)" : "", responding});
        received_ = restOfBadCommand_ = 0;
        out.redraw();
        schedule();
    }

    void reject(const char* fault, bool alreadyReported, DisplayOutput& out) {
        if (alreadyReported) {
            out.explain("rest of an invalid command: ignored");
        } else {
            out.explain({"invalid: {}", fault});
            out.warn(invalidCommand,
                     {"{} cannot be byte {} of a command: {}. No display responds.",
                      Ascii{command_.bytes[received_ - 1]}, static_cast<int>(received_), fault});
            // One warning is enough for a whole bad command.
            restOfBadCommand_ = received_ > 1 ? DcCommand::length - received_ : 0;
        }
        // There are no delimiters, so a command may have begun at any later byte.
        do {
            std::shift_left(command_.bytes.begin(), command_.bytes.end(), 1);
            --received_;
        } while (!startsACommand());
    }

    bool startsACommand() const {
        for (std::size_t position = 0; position < received_; ++position) {
            if (faultAt(command_, position) != nullptr)
                return false;
        }
        return true;
    }

    std::vector<DcUnit> units_;
    Instant now_;
    std::optional<Instant> nextChange_;
    DcCommand command_;
    std::size_t received_ = 0;
    std::size_t restOfBadCommand_ = 0;
};

std::optional<SegmentEncoding> dcDigitalEncoding(Segments lit) {
    const std::uint8_t mode = lit.has(Segment::Point) ? '2' : '0';
    for (std::uint8_t byte = '0'; byte <= ':'; ++byte) {
        if ((byte == ':' ? Segments{} : digitShape(byte - '0')) == lit.with(Segment::Point, false))
            return SegmentEncoding{byte, {'T', 'S', mode, ':', byte, ':', ':', '*', '*'}};
    }
    return std::nullopt;
}

} // namespace

DisplaySpec dcDigitalSpec() {
    return {
        .id = "dc-digital",
        .title = "DC-Digital",
        .summary = "Clocks, timers and static numbers on a shared line; commands of nine bytes",
        .sample = R"("TU10000**")",
        .style = {LedColour::Red, Housing::MetalCase},
        .settings = {{"units",
                      "AA",
                      {"AA", "AA,AB,BA,BB"},
                      "The group and channel of each display on the line; at most 64.",
                      checkUnits},
                     baudSetting("2400"),
                     formatSetting()},
        .warnings = {&invalidCommand},
        .make = makeDisplay<DcDigital>,
        .encodingOf = dcDigitalEncoding,
        .baudIsAssumed = true,
    };
}

} // namespace serialglow
