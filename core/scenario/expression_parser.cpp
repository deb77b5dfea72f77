#include "core/scenario/expression_parser.h"

#include "core/scenario/condition_parser.h"

#include <algorithm>

namespace serialglow {
namespace {

/// In the order of Comparison::Operator.
constexpr std::array<std::string_view, 6> operatorSigns{"=", "!=", "<", "<=", ">", ">="};

bool isOperatorSign(const Token& word) {
    return !word.quoted && std::ranges::count(operatorSigns, word.source) > 0;
}

bool isMinus(const Token& word) {
    return word.is("-") || word.is("–");
}

const char* nounOf(ValueKind kind) {
    return kind == ValueKind::Time ? "a time" : "a number";
}

void requireSameKind(ValueKind first, ValueKind second, std::string_view source) {
    if (first != second)
        throw InputError(quote(source) + " mixes " + nounOf(first) + " with " + nounOf(second) +
                         "; give a time its unit, as in 5s, and read digits as a time with 'as MM:SS'");
}

Value parseConstant(std::string_view text) {
    if (const std::optional<std::int64_t> number = parseInteger(text))
        return {*number};
    if (text.find(':') == std::string_view::npos)
        return {parseDuration(text).count(), ValueKind::Time};
    const Words parts = splitAt(text, ":");
    const auto part = [&](std::size_t index, std::int64_t limit) {
        const std::int64_t number = parts.size() == 3 ? parseInteger(parts[index]).value_or(limit) : limit;
        if (number >= limit)
            throw InputError(quote(text) + " is not a time; write HH:MM:SS, as in 23:59:55, or 1.5s");
        return number;
    };
    const Duration time = part(0, longestDuration / 1h) * 1h + part(1, 60) * 1min + part(2, 60) * 1s;
    return {time.count(), ValueKind::Time, "HH:MM:SS"};
}

std::string parseFormat(std::string_view source, std::size_t digitCount) {
    std::string format = upperCase(source);
    std::string letters = format;
    std::erase_if(letters, [](char each) { return each == ':' || each == '.'; });
    std::string fields = format;
    fields.erase(std::unique(fields.begin(), fields.end()), fields.end());
    std::erase_if(fields, [](char each) { return each == ':' || each == '.'; });
    if (std::string_view("HMSF").find(fields) == std::string_view::npos || letters.size() != digitCount ||
        std::ranges::count(letters, 'F') > 9)
        throw InputError(quote(source) + " is not a format for " +
                         counted(static_cast<std::int64_t>(digitCount), "digit") +
                         ". Write H, M, S or F (a fraction of a second) for each digit, in that order, as in "
                         "HH:MM:SS or MM:SS.FF");
    return format;
}

Reading parseReading(Tokens words, const Face& shape) {
    const bool hasFormat = words.size() > 2 && words[words.size() - 2].is("as");
    Reading reading{parseTarget(words.first(words.size() - (hasFormat ? 2 : 0)), shape)};
    const auto& range = reading.digits.range;
    if (hasFormat)
        reading.format = parseFormat(words.back().source, range ? range->second - range->first + 1
                                                                : shape.panels.front().digits.size());
    return reading;
}

std::pair<Expression::Term, ValueKind> parseTerm(Tokens words, const ParseContext& context) {
    if (words.empty() || words.front().quoted)
        throw InputError("a value is missing; write a number, a time, digits A-B, now, or a remembered name, "
                         "without quotes");
    const std::string_view source = sourceOf(words);
    if (words.front().is("digits")) {
        const Reading reading = parseReading(words, context.shape);
        return {{reading}, reading.format.empty() ? ValueKind::Number : ValueKind::Time};
    }
    if (source.find_first_of("+-") != std::string_view::npos)
        throw InputError("put spaces around + and - in " + quote(source) + "; a negative number is 0 - N");
    if (source.front() >= '0' && source.front() <= '9') {
        const Value value = parseConstant(source);
        return {{value}, value.kind};
    }
    if (sameWord(source, "now"))
        return {{Expression::Now{}}, ValueKind::Time};
    if (const auto known = context.names.find(lowerCase(source)); known != context.names.end())
        return {{Expression::Name{known->first}}, known->second};
    Words names{"digits", "now"};
    for (const auto& [name, kind] : context.names)
        names.emplace_back(name);
    const std::string hint = suggestion(source, names);
    throw InputError(quote(source) + " has not been remembered before this line. " +
                     (hint.empty() ? "Write remember NAME = VALUE first" : hint));
}

} // namespace

std::string parseName(const Token& word) {
    static const Words reserved{"digits", "now",   "mod",       "as",    "not",    "within",
                                "for",    "every", "tolerance", "times", "affects"};
    std::string name = lowerCase(word.source);
    if (word.quoted || name.size() > 100 || name.front() <= '9' ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos ||
        std::ranges::count(reserved, name) > 0)
        throw InputError(quote(word.source) +
                         " cannot be a name. A name has up to 100 letters, digits and _, "
                         "begins with a letter, and is none of " +
                         joined(reserved, ", "));
    return name;
}

Expression parseExpression(Tokens words, const ParseContext& context) {
    Expression expression{.terms = {}, .source = printable(sourceOf(words))};
    const auto mod = std::ranges::find_if(words, [](const Token& word) { return word.is("mod"); });
    for (auto first = words.begin();;) {
        const auto end =
            std::find_if(first, mod, [](const Token& word) { return word.is("+") || isMinus(word); });
        auto [term, kind] = parseTerm({first, end}, context);
        term.isSubtracted = first != words.begin() && isMinus(*(first - 1));
        expression.kind = expression.terms.empty() ? kind : expression.kind;
        requireSameKind(expression.kind, kind, expression.source);
        expression.terms.push_back(std::move(term));
        if (end == mod)
            break;
        first = end + 1;
    }
    if (mod == words.end())
        return expression;
    const auto [term, kind] = parseTerm({mod + 1, words.end()}, context);
    const auto* modulus = std::get_if<Value>(&term.operand);
    if (modulus == nullptr || modulus->amount == 0)
        throw InputError("mod comes last and takes a constant above 0, as in shown + 1 mod 24");
    requireSameKind(expression.kind, kind, expression.source);
    expression.modulus = *modulus;
    return expression;
}

bool isComparison(Tokens words) {
    return std::ranges::any_of(words, isOperatorSign);
}

Comparison::Percent parseTolerancePercent(std::string_view text) {
    const auto percent =
        text.ends_with('%') ? parseDecimal(trimmed(text.substr(0, text.size() - 1))) : std::nullopt;
    if (!percent || *percent > 100 * millionthsInOne)
        throw InputError("tolerance takes a percentage from 0% to 100%, such as 10%, not " + quote(text));
    return {*percent};
}

Comparison parseComparison(Tokens words, std::optional<std::string_view> tolerance,
                           const ParseContext& context) {
    if (std::ranges::count_if(words, isOperatorSign) > 1)
        throw InputError("a line can make only one comparison");
    const auto sign = std::ranges::find_if(words, isOperatorSign);
    Comparison comparison{parseExpression({words.begin(), sign}, context),
                          static_cast<Comparison::Operator>(std::ranges::find(operatorSigns, sign->source) -
                                                            operatorSigns.begin()),
                          parseExpression({sign + 1, words.end()}, context)};
    requireSameKind(comparison.left.kind, comparison.right.kind, sourceOf(words));
    if (!tolerance)
        return comparison;
    if (comparison.op > Comparison::Operator::NotEqual)
        throw InputError("tolerance goes only with = and !=");
    if (tolerance->ends_with('%')) {
        comparison.tolerance = parseTolerancePercent(*tolerance);
    } else {
        const Value margin = parseConstant(*tolerance);
        requireSameKind(comparison.left.kind, margin.kind, "tolerance " + std::string(*tolerance));
        comparison.tolerance = margin;
    }
    return comparison;
}

} // namespace serialglow
