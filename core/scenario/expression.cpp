#include "core/scenario/expression.h"

#include "core/emulator/action.h"
#include "core/scenario/tokens.h"

#include <algorithm>

namespace serialglow {
namespace {

/// Far below where adding two values overflows.
constexpr std::int64_t largestAmount = 1'000'000'000'000'000'000;

/// A run of one letter in a format.
struct Field {
    std::size_t width = 0;
    std::int64_t unit = 0; ///< In nanoseconds.
};

/// Takes the field at the front of `format`.
Field takeField(std::string_view& format) {
    const char letter = format.front();
    Field field{std::min(format.find_first_not_of(letter), format.size()),
                Duration(letter == 'H' ? 1h : (letter == 'M' ? 1min : 1s)).count()};
    for (std::size_t place = 0; letter == 'F' && place < field.width; ++place)
        field.unit /= 10;
    format.remove_prefix(field.width);
    return field;
}

bool isSeparator(char each) {
    return each == ':' || each == '.';
}

std::optional<std::int64_t> numberIn(std::string_view digits) {
    digits.remove_prefix(std::min(digits.find_first_not_of(' '), digits.size()));
    return parseInteger(digits);
}

std::optional<Value> valueOf(const Expression::Term& term, const ExpressionContext& context) {
    using Result = std::optional<Value>;
    return std::visit(Overloaded{
                          [](const Value& value) { return Result(value); },
                          [&](const Expression::Name& each) {
                              const auto found = context.values.find(each.name);
                              return found != context.values.end() ? Result(found->second) : std::nullopt;
                          },
                          [&](Expression::Now) {
                              return Result({context.now.count(), ValueKind::Time});
                          },
                          [&](const Reading& reading) { return reading.of(context.face); },
                      },
                      term.operand);
}

} // namespace

std::string Value::text() const {
    if (kind == ValueKind::Number)
        return std::to_string(amount);
    if (format.empty() || amount < 0)
        return (amount < 0 ? "-" : "") + roundedText(Duration(std::abs(amount)));
    std::string written;
    std::int64_t rest = amount;
    for (std::string_view left = format; !left.empty();) {
        if (isSeparator(left.front())) {
            written += left.front();
            left.remove_prefix(1);
            continue;
        }
        const Field field = takeField(left);
        const std::string number = std::to_string(rest / field.unit);
        written.append(field.width - std::min(field.width, number.size()), '0').append(number);
        rest %= field.unit;
    }
    return written;
}

std::string Value::source() const {
    if (format == "HH:MM:SS" && amount >= 0 && Duration(amount) % 1s == 0s)
        return text();
    const bool isTime = kind == ValueKind::Time;
    return (amount >= 0 ? "" : (isTime ? "0s - " : "0 - ")) +
           (isTime ? durationText(Duration(std::abs(amount))) : std::to_string(std::abs(amount)));
}

std::optional<Value> Reading::of(const Face& face) const {
    const std::string shown = digits.digits(face);
    std::string_view left = shown;
    if (format.empty()) {
        const std::size_t first = left.find_first_not_of(' ');
        const bool isNegative = first != std::string_view::npos && left[first] == '-';
        const std::optional<std::int64_t> number = numberIn(left.substr(isNegative ? first + 1 : 0));
        return number ? std::optional(Value{isNegative ? -*number : *number}) : std::nullopt;
    }
    Value time{0, ValueKind::Time, format};
    std::int64_t largerUnit = largestAmount;
    for (std::string_view fields = format; !fields.empty();) {
        if (isSeparator(fields.front())) {
            fields.remove_prefix(1);
            continue;
        }
        const Field field = takeField(fields);
        const auto number = left.size() >= field.width ? numberIn(left.substr(0, field.width)) : std::nullopt;
        if (!number || *number >= largerUnit / field.unit) // 00:60 is no time.
            return std::nullopt;
        time.amount += *number * field.unit;
        largerUnit = field.unit;
        left.remove_prefix(field.width);
    }
    return time;
}

std::optional<Value> Expression::evaluate(const ExpressionContext& context) const {
    Value sum{0, kind};
    for (const Term& term : terms) {
        const std::optional<Value> value = valueOf(term, context);
        if (!value || std::abs(value->amount) > largestAmount)
            return std::nullopt;
        sum.amount += term.isSubtracted ? -value->amount : value->amount;
        if (std::abs(sum.amount) > largestAmount)
            return std::nullopt;
        if (!value->format.empty())
            sum.format = term.isSubtracted ? "" : value->format;
    }
    if (modulus)
        sum.amount = (sum.amount % modulus->amount + modulus->amount) % modulus->amount;
    return sum;
}

std::string Expression::whyNoValue(const ExpressionContext& context) const {
    const auto term = std::ranges::find_if(terms, [&](const Term& each) { return !valueOf(each, context); });
    if (term == terms.end())
        return "a sum that is too large";
    if (const auto* reading = std::get_if<Reading>(&term->operand))
        return quotedText(reading->digits.digits(context.face));
    return "that " + std::get<Name>(term->operand).name + " has not been remembered";
}

bool Expression::isConstant() const {
    return std::ranges::all_of(terms,
                               [](const Term& term) { return std::holds_alternative<Value>(term.operand); });
}

const Reading* Expression::soleReading() const {
    return terms.size() == 1 && !modulus ? std::get_if<Reading>(&terms.front().operand) : nullptr;
}

std::int64_t percentOf(std::int64_t amount, Comparison::Percent percent) {
    constexpr std::int64_t whole = 100 * millionthsInOne;
    return amount / whole * percent.millionths + amount % whole * percent.millionths / whole;
}

bool Comparison::holds(const ExpressionContext& context) const {
    const std::optional<Value> found = left.evaluate(context);
    const std::optional<Value> wanted = found ? right.evaluate(context) : std::nullopt;
    if (!found || !wanted)
        return false;
    const std::int64_t difference = found->amount - wanted->amount;
    std::int64_t distance = std::abs(difference);
    // 59 is next to 0 among the remainders of 60, but 60 is not one of them.
    if (right.modulus && found->amount >= 0 && found->amount < right.modulus->amount)
        distance = std::min(distance, right.modulus->amount - distance);
    const auto* percent = std::get_if<Percent>(&tolerance);
    const bool isEqual = distance <= (percent != nullptr ? percentOf(std::abs(wanted->amount), *percent)
                                                         : std::get<Value>(tolerance).amount);
    const std::array results{isEqual, !isEqual, difference<0, difference <= 0, difference> 0,
                             difference >= 0};
    return results.at(static_cast<std::size_t>(op));
}

std::string Comparison::expectedText(const ExpressionContext& context, bool isNegated) const {
    constexpr std::array verbs{" to be ",         " to differ from ",  " to be less than ",
                               " to be at most ", " to be more than ", " to be at least "};
    const Reading* reading = left.soleReading();
    const std::optional<Value> wanted = right.evaluate(context);
    std::string margin;
    if (const auto* percent = std::get_if<Percent>(&tolerance))
        margin = decimalText(percent->millionths) + "%";
    else if (std::get<Value>(tolerance).amount > 0)
        margin = std::get<Value>(tolerance).source();
    const bool isDoubleNegative = isNegated && op == Operator::NotEqual;
    return (reading != nullptr ? reading->digits.name() : left.source) +
           (isNegated && !isDoubleNegative ? " not" : "") +
           verbs.at(static_cast<std::size_t>(isDoubleNegative ? Operator::Equal : op)) +
           (wanted ? wanted->text() : right.source) +
           (margin.empty() ? "" : " (plus or minus " + margin + ")");
}

std::string
withPlaceholdersFilled(std::string_view text,
                       const std::function<std::optional<std::string>(const std::string&)>& valueOf) {
    std::string filled;
    for (std::size_t close = 0; (close = text.find('}')) != std::string_view::npos;
         text.remove_prefix(close + 1)) {
        const std::size_t open = text.rfind('{', close);
        const std::optional<std::string> value =
            open != std::string_view::npos ? valueOf(lowerCase(text.substr(open + 1, close - open - 1)))
                                           : std::nullopt;
        filled.append(text.substr(0, value ? open : close + 1)).append(value.value_or(""));
    }
    return filled.append(text);
}

} // namespace serialglow
