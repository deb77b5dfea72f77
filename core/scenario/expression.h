#pragma once

#include "core/base/instant.h"
#include "core/scenario/target.h"

#include <functional>
#include <map>
#include <variant>

/// Numbers and times that a scenario reads from the display, remembers and compares.
namespace serialglow {

enum class ValueKind : std::uint8_t { Number, Time };

struct Value {
    /// For people: "7", "2.500 s", or "23:59:55" for a time that was read or written in that format.
    std::string text() const;
    /// The exact value, as an expression.
    std::string source() const;

    std::int64_t amount = 0; ///< A time is in nanoseconds.
    ValueKind kind = ValueKind::Number;
    std::string format{}; ///< Such as "HH:MM:SS". Empty for a number, and for a time between two others.
};

/// Both are indexed by a name in lower case.
using Values = std::map<std::string, Value, std::less<>>;
using Names = std::map<std::string, ValueKind, std::less<>>;

/// What an expression can refer to.
struct ExpressionContext {
    const Face& face;
    Duration now; ///< Since the scenario started.
    const Values& values;
};

/// Digits of the display as a number, or as a time if there is a format.
struct Reading {
    /// Empty while the digits are dark, or show something else. Leading zeros may be dark.
    std::optional<Value> of(const Face& face) const;

    Target digits;
    std::string format{}; ///< H, M, S or F for each digit, and any of `:` and `.` between them.
};

/// A sum, and perhaps the remainder of dividing it by a constant.
struct Expression {
    struct Name {
        std::string name;
    };
    struct Now {};
    struct Term {
        std::variant<Value, Name, Now, Reading> operand;
        bool isSubtracted = false;
    };

    /// Empty if digits cannot be read, a name has no value yet, or the sum is too large.
    std::optional<Value> evaluate(const ExpressionContext& context) const;
    /// Why `evaluate` is empty, as what was found in place of a value.
    std::string whyNoValue(const ExpressionContext& context) const;
    bool isConstant() const;
    /// Null unless the expression is nothing but one reading.
    const Reading* soleReading() const;

    std::vector<Term> terms;
    std::optional<Value> modulus{};
    ValueKind kind = ValueKind::Number;
    std::string source{};
};

struct Comparison {
    enum class Operator : std::uint8_t { Equal, NotEqual, Less, AtMost, More, AtLeast };
    struct Percent {
        std::int64_t millionths = 0;
    };

    /// False if either side has no value.
    bool holds(const ExpressionContext& context) const;
    /// "digits 1-2 to be 23"
    std::string expectedText(const ExpressionContext& context, bool isNegated) const;

    Expression left;
    Operator op = Operator::Equal;
    Expression right;
    std::variant<Value, Percent> tolerance{}; ///< A percentage is of the right side.
};

/// `percent` of `amount`, without overflow.
std::int64_t percentOf(std::int64_t amount, Comparison::Percent percent);

/// Replaces each {NAME} for which `valueOf` has a text. Other braces stay as they are.
std::string
withPlaceholdersFilled(std::string_view text,
                       const std::function<std::optional<std::string>(const std::string&)>& valueOf);

} // namespace serialglow
