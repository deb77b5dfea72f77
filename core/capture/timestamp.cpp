#include "core/capture/timestamp.h"

#include "core/base/scanning.h"

#include <array>
#include <utility>

namespace serialglow::capture {
namespace {

/// The difference of two such times still fits a Duration.
constexpr std::int64_t mostNanoseconds = 4'000'000'000'000'000'000;

bool takeName(std::string_view& text, std::initializer_list<std::string_view> abbreviations) {
    return isOneOf(text.substr(0, 3), abbreviations) && !takeWhile(text, isLetter).empty();
}

/// In a shape, # is a digit, ? an optional one, / any separator of dates, M a month's name and W a weekday's.
bool takeShape(std::string_view& text, std::string_view shape) {
    std::string_view rest = text;
    const auto takePart = [&](char part) {
        switch (part) {
        case '#':
        case '?':
            return takeOneOf(rest, "0123456789") || part == '?';
        case '/':
            return takeOneOf(rest, "-/.");
        case ' ':
            return !takeBlanks(rest).empty();
        case 'M':
            return takeName(
                rest, {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"});
        case 'W':
            return takeName(rest, {"mon", "tue", "wed", "thu", "fri", "sat", "sun"});
        default:
            return take(rest, {&part, 1});
        }
    };
    if (!std::ranges::all_of(shape, takePart))
        return false;
    text = rest;
    return true;
}

int numberAt(std::string_view text, std::size_t start, std::size_t length) {
    return static_cast<int>(parseInteger(text.substr(start, length)).value_or(0));
}

/// The digits of WHOLE.FRACTION times ten to `exponent`, as nanoseconds.
std::optional<Timestamp> scaled(std::string_view whole, std::string_view fraction, std::int64_t exponent) {
    constexpr std::int64_t mostDigits = 40;
    const std::int64_t length = std::ssize(whole) + exponent;
    if (length > mostDigits)
        return std::nullopt;
    std::string digits = std::string(whole).append(fraction.substr(0, mostDigits));
    digits.resize(static_cast<std::size_t>(std::max<std::int64_t>(length, 0)), '0');
    const auto count = parseInteger("0" + digits);
    if (!count || *count > mostNanoseconds)
        return std::nullopt;
    Duration tick = 1ns;
    for (std::int64_t power = exponent - std::ssize(fraction); power > 0 && tick < 1s; --power)
        tick *= 10;
    return Timestamp{.time = Duration(*count), .tick = tick};
}

/// What may follow the seconds: ".120", Python's ",120", ":120", or Zephyr's ".120,450".
std::string takeFraction(std::string_view& text) {
    std::string_view rest = text;
    const std::string_view mark = takeFirst(rest, 1);
    std::string digits(takeWhile(rest, isDigit));
    const bool wholeGroups = !digits.empty() && digits.size() % 3 == 0;
    const bool endsField = startsWithOneOf(rest, " \t])|;:");
    if (!(mark == "." && !digits.empty()) && !(mark == ":" && wholeGroups) &&
        !(mark == "," && wholeGroups && endsField))
        return {};
    if (std::string_view more = rest; takeShape(more, ",###]"))
        digits += takeFirst(rest, 4).substr(1);
    text = rest;
    return digits;
}

void takeZone(std::string_view& text, bool hasDate) {
    for (const std::string_view shape :
         {"Z", "+##:##", "+####", "-##:##", "-####", " +##:##", " +####", " UTC"}) {
        if (std::string_view rest = text;
            hasDate && takeShape(rest, shape) && !startsWithA(rest, isAlphanumeric)) {
            text = rest;
            return;
        }
    }
}

std::optional<Timestamp> takeTimeOfDay(std::string_view& text, std::string_view date) {
    std::string_view rest = text;
    if (!takeShape(rest, "#?:##:##"))
        return std::nullopt;
    const std::size_t width = text.find(':');
    int hours = numberAt(text, 0, width);
    const int minutes = numberAt(text, width + 1, 2);
    const std::string fraction = takeFraction(rest);
    std::optional<Timestamp> timestamp = scaled(text.substr(width + 4, 2), fraction, 9);
    const bool moreHex = fraction.empty() && rest.starts_with(':') && startsWithA(rest.substr(1), isHexDigit);
    if (!timestamp || (hours > 23 && fraction.empty() && rest.empty()) || minutes > 59 ||
        timestamp->time >= 61s || moreHex)
        return std::nullopt;
    std::string_view half = rest;
    takeBlanks(half);
    if (const std::string_view word = takeWhile(half, isLetter); isOneOf(word, {"am", "pm"})) {
        hours = hours % 12 + (sameWord(word, "pm") ? 12 : 0);
        rest = half;
    }
    takeZone(rest, !date.empty());
    if (startsWithA(rest, isAlphanumeric))
        return std::nullopt;
    // C's ctime puts the year last.
    if (std::string_view year = rest, weekday = date; takeShape(weekday, "W") && takeShape(year, " ####"))
        rest = year;
    text = rest;
    return Timestamp{Timestamp::Kind::TimeOfDay, hours * 1h + minutes * 1min + timestamp->time,
                     timestamp->tick, date};
}

std::optional<Timestamp> takeDateAndTime(std::string_view& text) {
    // Most fields are not times, so this test saves the search through the shapes.
    constexpr std::size_t longestDate = 40;
    const std::size_t colon = text.substr(0, longestDate).find(':');
    if (std::string_view minutes = text.substr(std::min(colon, text.size())); !takeShape(minutes, ":##:##"))
        return std::nullopt;
    if (colon <= 2)
        return takeTimeOfDay(text, {});
    for (const std::string_view shape :
         {"####/##/##", "#?/#?/####", "#?/#?/##", "##-##", "########", "#?/M/####", "#? M ####",
          "W, #? M ####", "W M #?", "M #?, ####", "M #? ####", "M #?"}) {
        std::string_view rest = text;
        if (!takeShape(rest, shape))
            continue;
        const std::string_view date = text.substr(0, text.size() - rest.size());
        takeOneOf(rest, "T_,-");
        takeBlanks(rest);
        if (const auto timestamp =
                rest.data() == date.data() + date.size() ? std::nullopt : takeTimeOfDay(rest, date)) {
            text = rest;
            return timestamp;
        }
    }
    return std::nullopt;
}

/// "01:02.345", which is minutes and seconds.
std::optional<Timestamp> takeMinutes(std::string_view& text) {
    std::string_view rest = text;
    if (!takeShape(rest, "#?:##.#"))
        return std::nullopt;
    const std::size_t width = text.find(':');
    const Duration minutes = numberAt(text, 0, width) * 1min;
    rest = text.substr(width + 1);
    std::optional<Timestamp> timestamp = takeElapsed(rest, 1s);
    if (timestamp) {
        timestamp->time += minutes;
        text = rest;
    }
    return timestamp;
}

std::optional<Timestamp> takeSeconds(std::string_view& text) {
    constexpr std::size_t digitsOfEpochMilliseconds = 13;
    std::string_view rest = text;
    if (std::string_view after = text; takeWhile(after, isDigit).size() < digitsOfEpochMilliseconds &&
                                       !after.starts_with('-') &&
                                       !startsWithOneOf(trimmed(after.substr(0, 2)), ".,smun\xC2\xCE"))
        return std::nullopt;
    if (!takeElapsed(rest, 1ns))
        return std::nullopt;
    const std::string_view number = text.substr(0, text.size() - rest.size());
    std::string_view afterUnit = rest;
    take(afterUnit, " ");
    std::optional<Duration> unit =
        takeAny(afterUnit, {"µs", "μs"}) ? 1us : timeUnitOf(takeWhile(afterUnit, isLetter));
    if (unit)
        rest = afterUnit;
    // A comma is a decimal mark only where something else separates the columns.
    const bool hasComma = contains(number, ",");
    if (!unit && (contains(number, ".") || (hasComma && startsWithOneOf(rest, ";\t"))))
        unit = 1s;
    if (!unit && number.size() == digitsOfEpochMilliseconds && number.starts_with('1') &&
        consistsOf(number, isDigit))
        unit = 1ms;
    if (!unit || startsWithA(rest, isAlphanumeric) || rest.starts_with('.'))
        return std::nullopt;
    std::string_view digits = number;
    const auto timestamp = takeElapsed(digits, *unit);
    if (timestamp)
        text = rest;
    return timestamp;
}

/// ESP-IDF's "I (1234)": the level, and milliseconds since the start.
std::optional<Timestamp> takeLevelAndMilliseconds(std::string_view& text) {
    std::string_view rest = text;
    if (!takeOneOf(rest, "EWIDV") || !take(rest, " ("))
        return std::nullopt;
    const auto timestamp = takeElapsed(rest, 1ms);
    if (!timestamp || !take(rest, ") "))
        return std::nullopt;
    text = rest;
    return timestamp;
}

std::optional<std::chrono::sys_days> dayOf(std::string_view date) {
    if (std::string_view rest = date; !takeShape(rest, "####/##/##"))
        return std::nullopt;
    return std::chrono::year(numberAt(date, 0, 4)) / numberAt(date, 5, 2) / numberAt(date, 8, 2);
}

} // namespace

std::optional<Duration> timeUnitOf(std::string_view word) {
    constexpr std::array<std::pair<std::string_view, Duration>, 6> units{
        {{"s", 1s}, {"sec", 1s}, {"ms", 1ms}, {"millis", 1ms}, {"us", 1us}, {"ns", 1ns}}};
    const auto* found =
        std::ranges::find_if(units, [&](const auto& unit) { return sameWord(unit.first, word); });
    return found == units.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Timestamp> takeElapsed(std::string_view& text, Duration unit) {
    std::string_view rest = text;
    const bool negative = take(rest, "-");
    const std::string_view whole = takeWhile(rest, isDigit);
    std::string_view fraction;
    if (startsWithOneOf(rest, ".,") && startsWithA(rest.substr(1), isDigit)) {
        rest.remove_prefix(1);
        fraction = takeWhile(rest, isDigit);
    }
    std::int64_t exponent = std::ssize(std::to_string(unit.count())) - 1;
    if (std::string_view power = rest; !fraction.empty() && takeOneOf(power, "eE")) {
        const int sign = power.starts_with('-') ? -1 : 1;
        takeOneOf(power, "+-");
        if (const std::string_view digits = takeWhile(power, isDigit);
            !digits.empty() && digits.size() <= 3) {
            exponent += sign * numberAt(digits, 0, 3);
            rest = power;
        }
    }
    std::optional<Timestamp> timestamp = whole.empty() ? std::nullopt : scaled(whole, fraction, exponent);
    if (timestamp) {
        timestamp->time *= negative ? -1 : 1;
        text = rest;
    }
    return timestamp;
}

std::optional<Timestamp> takeTimestamp(std::string_view& text) {
    for (const auto reader : {takeDateAndTime, takeMinutes, takeSeconds, takeLevelAndMilliseconds}) {
        if (const auto timestamp = reader(text))
            return timestamp;
    }
    return std::nullopt;
}

std::optional<Duration> TimestampClock::elapsed(const Timestamp& timestamp) {
    constexpr std::int64_t mostDays = longestDuration / 24h;
    if (!std::exchange(started_, true))
        last_ = timestamp;
    const std::int64_t days = std::min(daysSinceLast(timestamp), mostDays + 2);
    if (timestamp.kind != last_.kind || days < 0)
        return std::nullopt;
    const Duration step = days * 24h + timestamp.time - last_.time;
    if (step < 0s)
        return std::nullopt;
    elapsed_ += step;
    if (elapsed_ > mostDays * 24h)
        throw InputError("the capture is longer than the limit of " + std::to_string(mostDays) +
                         " days; decode it in parts");
    last_ = timestamp;
    tick_ = std::min(tick_, timestamp.tick);
    return elapsed_;
}

std::int64_t TimestampClock::daysSinceLast(const Timestamp& timestamp) const {
    if (timestamp.kind != Timestamp::Kind::TimeOfDay)
        return 0;
    if (const auto day = dayOf(timestamp.date), before = dayOf(last_.date); day && before)
        return (*day - *before).count();
    // Nothing says whether 01/02 is in January, so any other date counts as the next day.
    const bool pastMidnight = timestamp.date.empty() && last_.time - timestamp.time > 12h;
    return pastMidnight || timestamp.date != last_.date ? 1 : 0;
}

} // namespace serialglow::capture
