#include "core/base/instant.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace serialglow {
namespace {

struct TimeUnit {
    std::string_view name;
    Duration length;
};

constexpr std::array<TimeUnit, 7> timeUnits{
    {{"s", 1s}, {"ms", 1ms}, {"us", 1us}, {"min", 1min}, {"h", 1h}, {"µs", 1us}, {"μs", 1us}}};

/// `count` written with a point before its last `decimals` digits.
std::string fixedPoint(std::int64_t count, std::size_t decimals) {
    std::string digits = std::to_string(count);
    if (digits.size() <= decimals)
        digits.insert(0, decimals + 1 - digits.size(), '0');
    digits.insert(digits.size() - decimals, 1, '.');
    return digits;
}

std::string withoutTrailingZeros(std::string number) {
    number.erase(number.find_last_not_of('0') + 1);
    if (number.ends_with('.'))
        number.pop_back();
    return number;
}

} // namespace

Duration parseDuration(std::string_view text) {
    text = trimmed(text);
    const std::string_view number = text.substr(0, text.find_first_not_of("0123456789."));
    const std::string_view unitName = trimmed(text.substr(number.size()));
    if (number.empty() || number == "." || std::ranges::count(number, '.') > 1)
        throw InputError(quote(text) + " is not a duration; write one such as 500ms or 1.5s");
    if (unitName.empty())
        throw InputError(quote(text) + " needs a unit: us, ms, s, min or h");
    if (unitName.starts_with(','))
        throw InputError(quote(text) + " has a comma; write fractions with a point, as in 1.5s");
    const auto* unit = std::ranges::find_if(
        timeUnits, [&](const TimeUnit& candidate) { return sameWord(candidate.name, unitName); });
    if (unit == timeUnits.end())
        throw unknownWord("unit of time", unitName, {"us", "ms", "s", "min", "h"});

    const std::size_t point = std::min(number.find('.'), number.size());
    const auto whole = point == 0 ? 0 : parseInteger(number.substr(0, point));
    if (!whole || *whole > longestDuration / unit->length)
        throw InputError(quote(text) + " is longer than the limit of 10000h");
    Duration result = *whole * unit->length;
    Duration weight = unit->length;
    for (const char digit : number.substr(std::min(point + 1, number.size()))) {
        weight /= 10;
        result += (digit - '0') * weight;
    }
    return result;
}

std::string durationText(Duration duration) {
    if (duration < 1s)
        return withoutTrailingZeros(fixedPoint(duration.count(), 6)) + "ms";
    return withoutTrailingZeros(fixedPoint(duration.count(), 9)) + "s";
}

std::string secondsText(Duration duration) {
    return (duration % 1us == 0ns ? fixedPoint(duration / 1us, 6) : fixedPoint(duration.count(), 9)) + "s";
}

std::string roundedText(Duration duration) {
    if (duration < 1s)
        return withoutTrailingZeros(fixedPoint(duration / 100us, 1)) + " ms";
    return fixedPoint(duration / 1ms, 3) + " s";
}

} // namespace serialglow
