#include "core/displays/dc_digital_unit.h"

#include <algorithm>

namespace serialglow {

using Function = DcCommand::Function;

bool DcUnit::obey(const DcCommand& command, Instant now) {
    const auto matches = [](std::uint8_t wanted, std::uint8_t own) { return wanted == '*' || wanted == own; };
    if (!matches(command.group(), group_) || !matches(command.channel(), channel_))
        return false;
    if (command.pauses() || command.resumes()) {
        if (command.function() != setBy_.function())
            return false;
        if (command.pauses()) {
            constexpr auto hundredth = 10ms;
            counted_ = elapsed(now) / hundredth * hundredth;
            runningSince_.reset();
        } else if (!runningSince_) {
            runningSince_ = now;
        }
        return true;
    }
    setBy_ = command;
    counted_ = {};
    const bool runs = command.function() != Function::Static && !command.holds();
    runningSince_ = runs ? std::optional(now) : std::nullopt;
    return true;
}

Duration DcUnit::elapsed(Instant now) const {
    return counted_ + (runningSince_ ? now - *runningSince_ : Duration{});
}

std::optional<Instant> DcUnit::nextChange(Instant now) const {
    if (!runningSince_ || (setBy_.function() == Function::CountDown && count(now) == 0))
        return std::nullopt;
    const Duration tick = setBy_.function() == Function::Clock ? 1min : 1s;
    return now + tick - elapsed(now) % tick;
}

int DcUnit::count(Instant now) const {
    const auto pairs = [](std::int64_t sixtieths) {
        return static_cast<int>(sixtieths / 60 * 100 + sixtieths % 60);
    };
    const std::int64_t start = setBy_.leftPair() * std::int64_t{60} + setBy_.rightPair();
    const std::int64_t seconds = elapsed(now) / 1s;
    if (setBy_.function() == Function::CountUp)
        return pairs((start + seconds) % (1h / 1s));
    if (setBy_.function() == Function::CountDown) {
        // Seconds above 59 count down as they were given: 01:90, 01:89 ...
        if (seconds <= setBy_.rightPair())
            return setBy_.leftPair() * 100 + setBy_.rightPair() - static_cast<int>(seconds);
        return pairs(std::max<std::int64_t>(0, start - seconds));
    }
    const std::int64_t minutes = start + seconds / 60;
    if (setBy_.is24Hour())
        return pairs(minutes % (24h / 1min));
    const int time = pairs(minutes % (12h / 1min));
    return time < 100 ? time + 1200 : time;
}

SegmentPanel DcUnit::panel(Instant now) const {
    const Function function = setBy_.function();
    SegmentPanel panel{address(), std::vector<Digit>(4), {}};
    bool colon = function != Function::None;
    if (function == Function::Static) {
        for (std::size_t i = 0; i < panel.digits.size(); ++i) {
            const std::uint8_t character = setBy_.bytes[3 + i];
            panel.digits[i].lit = character == ':' ? Segments{} : digitShape(character - '0');
        }
        colon = setBy_.mode() == 1;
        panel.digits[1].lit = panel.digits[1].lit.with(Segment::Point, setBy_.mode() == 2);
    } else if (function != Function::None) {
        const int value = count(now);
        for (int weight = 1000; Digit & digit : panel.digits) {
            digit.lit = digitShape(value / weight % 10);
            weight /= 10;
        }
        if (function == Function::Clock && !setBy_.is24Hour() && value < 1000)
            panel.digits[0].lit = {};
    }
    panel.digits[1].hasPoint = true;
    panel.digits[1].colonAfter = colon ? Colon::Lit : Colon::Dark;
    panel.lamps = {
        {address() + ".up", "count up", LampStyle::UpperLeftDot, function == Function::CountUp},
        {address() + ".down", "count down", LampStyle::LowerRightDot, function == Function::CountDown}};
    return panel;
}

} // namespace serialglow
