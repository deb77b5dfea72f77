#include "core/firmware/assembler/expression.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace serialglow::assembly {
namespace {

using Result = std::optional<Number>;

/// Through unsigned, so that an overflow wraps round.
Number wholeNumber(std::uint64_t bits) {
    return {static_cast<std::int64_t>(bits)};
}

Result realNumber(double value) {
    constexpr double largest = 9e18;
    return std::abs(value) < largest ? Result({static_cast<std::int64_t>(value), value}) : std::nullopt;
}

Result fractionOf(const std::string& text) {
    const std::size_t point = text.find('.');
    const auto digits = parseInteger(text.substr(0, point) + text.substr(point + 1));
    return digits ? realNumber(static_cast<double>(*digits) / std::pow(10.0, text.size() - point - 1))
                  : std::nullopt;
}

/// As in C, from 1 for the loosest. 0 for what is no binary operator.
int precedenceOf(const Lexeme& symbol) {
    constexpr std::array levels{"||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"};
    for (std::size_t level = 0; symbol.kind == Lexeme::Kind::Symbol && level < levels.size(); ++level) {
        if (std::ranges::count(splitAt(levels[level], " "), symbol.text) > 0)
            return static_cast<int>(level) + 1;
    }
    return 0;
}

Result compared(std::string_view how, Number a, Number b) {
    const std::partial_ordering order = a.exact || b.exact ? a.real() <=> b.real() : a.whole <=> b.whole;
    const char needed = std::is_lt(order) ? '<' : (std::is_gt(order) ? '>' : '=');
    return Number{how == "!=" ? needed != '=' : how.find(needed) != std::string_view::npos};
}

Result combined(std::string_view how, Number a, Number b) {
    const bool isReal = a.exact || b.exact;
    const auto x = static_cast<std::uint64_t>(a.whole);
    const auto y = static_cast<std::uint64_t>(b.whole);
    const bool divides = b.whole != 0 && (b.whole != -1 || a.whole != INT64_MIN);
    if (how == "&&" || how == "||")
        return Number{how == "&&" ? x != 0 && y != 0 : x != 0 || y != 0};
    if (how == "<<" || how == ">>")
        return y >= 64 ? Number{} : (how == "<<" ? wholeNumber(x << y) : Number{a.whole >> y});
    // clang-format off
    switch (how.front()) {
    case '+': return isReal ? realNumber(a.real() + b.real()) : wholeNumber(x + y);
    case '-': return isReal ? realNumber(a.real() - b.real()) : wholeNumber(x - y);
    case '*': return isReal ? realNumber(a.real() * b.real()) : wholeNumber(x * y);
    case '/':
        if (isReal)
            return b.real() == 0 ? Result() : realNumber(a.real() / b.real());
        return divides ? Number{a.whole / b.whole} : Result();
    case '%': return divides ? Number{a.whole % b.whole} : Result();
    case '&': return wholeNumber(x & y);
    case '|': return wholeNumber(x | y);
    case '^': return wholeNumber(x ^ y);
    default: return compared(how, a, b);
    }
    // clang-format on
}

Result applied(const std::string& function, Number argument) {
    struct Field {
        std::string_view function;
        int shift;
        std::uint64_t mask;
    };
    constexpr auto fields = std::to_array<Field>({{"low", 0, 0xFF},
                                                  {"byte1", 0, 0xFF},
                                                  {"high", 8, 0xFF},
                                                  {"byte2", 8, 0xFF},
                                                  {"byte3", 16, 0xFF},
                                                  {"byte4", 24, 0xFF},
                                                  {"lwrd", 0, 0xFFFF},
                                                  {"hwrd", 16, 0xFFFF},
                                                  {"page", 16, 0x3F},
                                                  {"int", 0, UINT64_MAX}});
    const auto bits = static_cast<std::uint64_t>(argument.whole);
    if (const auto* field = std::ranges::find(fields, function, &Field::function); field != fields.end())
        return wholeNumber(bits >> field->shift & field->mask);
    if (function == "exp2")
        return combined("<<", {1}, argument);
    if (function == "log2")
        return wholeNumber(std::bit_width(bits | 1) - 1);
    if (function == "abs")
        return argument.real() < 0 ? combined("-", {}, argument) : argument;
    if (function == "frac")
        return realNumber(argument.real() - static_cast<double>(argument.whole));
    if (function != "q7" && function != "q15")
        return std::nullopt;
    const std::int64_t one = function == "q7" ? 0x80 : 0x8000;
    const Result scaled = realNumber(argument.real() * static_cast<double>(one));
    return scaled ? Number{scaled->whole & (2 * one - 1)} : Result();
}

class Parser {
public:
    Parser(LexemeSpan lexemes, const NumberOfName& numberOf) : rest_(lexemes), numberOf_(numberOf) {}

    Result whole() {
        const Result result = choice(0);
        return rest_.empty() ? result : std::nullopt;
    }

private:
    const Lexeme& take() {
        const Lexeme& first = rest_.front();
        rest_ = rest_.subspan(1);
        return first;
    }
    bool take(std::string_view symbol) {
        return !rest_.empty() && rest_.front().is(symbol) && take().is(symbol);
    }

    Result choice(int depth) {
        const Result condition = binary(1, depth);
        if (!condition || !take("?"))
            return condition;
        const Result yes = choice(depth + 1);
        const Result no = yes && take(":") ? choice(depth + 1) : std::nullopt;
        return no && condition->whole != 0 ? yes : no;
    }

    Result binary(int loosest, int depth) {
        Result left = operand(depth);
        while (left && !rest_.empty() && precedenceOf(rest_.front()) >= loosest) {
            const Lexeme& symbol = take();
            const Result right = binary(precedenceOf(symbol) + 1, depth + 1);
            left = right ? combined(symbol.text, *left, *right) : std::nullopt;
        }
        return left;
    }

    Result untilClosed(int depth) {
        const Result inner = choice(depth + 1);
        return take(")") ? inner : std::nullopt;
    }

    Result operand(int depth) {
        constexpr int deepest = 100;
        if (rest_.empty() || depth > deepest)
            return std::nullopt;
        const Lexeme& first = take();
        if (first.kind == Lexeme::Kind::Integer)
            return Number{parseInteger(first.text).value_or(0)};
        if (first.kind == Lexeme::Kind::Fraction)
            return fractionOf(first.text);
        if (first.isName() && take("(")) {
            const Result argument = untilClosed(depth);
            return argument ? applied(lowerCase(first.text), *argument) : std::nullopt;
        }
        if (first.isName())
            return numberOf_(first.text);
        if (first.is("("))
            return untilClosed(depth);
        const bool isUnary = first.is("-") || first.is("+") || first.is("~") || first.is("!");
        const Result value = isUnary ? operand(depth + 1) : std::nullopt;
        if (value && first.is("~"))
            return Number{~value->whole};
        return value ? combined(first.is("!") ? "==" : first.text, {}, *value) : std::nullopt;
    }

    LexemeSpan rest_;
    const NumberOfName& numberOf_;
};

} // namespace

std::optional<Number> evaluate(LexemeSpan expression, const NumberOfName& numberOf) {
    return Parser(expression, numberOf).whole();
}

} // namespace serialglow::assembly
