#include "core/scenario/constant_condition.h"

#include "core/emulator/action.h"
#include "core/emulator/face_text.h"

namespace serialglow {
namespace {

using Positions = std::vector<Pattern::Position>;

const Pattern::Position& positionOfDigit() {
    static const Pattern::Position position = [] {
        std::u32string characters;
        for (std::uint8_t bits = 0; bits < 0x80; ++bits) {
            if (characters.find(characterOf({bits})) == std::u32string::npos)
                characters += characterOf({bits});
        }
        return Pattern::Position{characters};
    }();
    return position;
}

Positions positionsOfRow(const Face& shape, std::size_t row) {
    if (shape.textRows() > 0)
        return Positions(shape.textColumns());
    Positions positions;
    for (const Digit& digit : shape.panels[row].digits) {
        positions.push_back(positionOfDigit());
        if (digit.hasPoint)
            positions.push_back({U".", true});
        if (digit.colonAfter != Colon::Absent)
            positions.push_back({U":", true});
    }
    return positions;
}

std::optional<bool> constantValueOfRow(const Pattern& pattern, const Face& shape, std::size_t row) {
    if (!pattern.canMatch(positionsOfRow(shape, row), true))
        return false;
    return pattern.hasOnlyStars() ? std::optional(true) : std::nullopt;
}

std::size_t digitCountOf(const ExpectDigits& expected, const Face& shape) {
    const auto& range = expected.digits.range;
    return range ? range->second - range->first + 1 : shape.panels.front().digits.size();
}

std::string whyConstant(const Condition& condition, const Face& shape) {
    if (const auto* light = std::get_if<ExpectLight>(&condition.test))
        return "with these settings the display has no " + light->light.name();
    if (std::holds_alternative<Comparison>(condition.test))
        return "it compares two constants";
    if (constantValueOf({condition.test}, shape) == true)
        return "its pattern matches everything";
    if (const auto* digits = std::get_if<ExpectDigits>(&condition.test))
        return digits->digits.name() + " cannot match " + digits->pattern.text() + ". That is " +
               counted(static_cast<std::int64_t>(digitCountOf(*digits, shape)), "digit") +
               ", each one character that seven segments can show, without colons and points";
    return std::holds_alternative<ExpectSegments>(condition.test)
               ? "that digit has no point"
               : "the display cannot show that text. Compare its length, characters, colons and points with "
                 "the display's";
}

} // namespace

std::optional<bool> constantValueOf(const Condition& condition, const Face& shape) {
    using Constant = std::optional<bool>;
    const Constant value = std::visit(
        Overloaded{
            [&](const ExpectText& each) {
                return constantValueOfRow(Pattern::literal(each.text), shape, each.row);
            },
            [&](const ExpectTextLike& each) { return constantValueOfRow(each.pattern, shape, each.row); },
            [&](const ExpectDigits& each) {
                if (!each.pattern.canMatch(Positions(digitCountOf(each, shape), positionOfDigit()), false))
                    return Constant(false);
                return each.pattern.hasOnlyWildcards() ? Constant(true) : std::nullopt;
            },
            [&](const ExpectSegments& each) {
                const bool lacksPoint = !shape.panels.front().digits[each.digit].hasPoint;
                return each.lit.has(Segment::Point) && lacksPoint ? Constant(false) : std::nullopt;
            },
            [&](const ExpectLight& each) {
                const Lamp* lamp = findLamp(shape, each.light.lamp);
                return lamp != nullptr && lamp->style == LampStyle::NotFitted ? Constant(!each.lit)
                                                                              : std::nullopt;
            },
            [&](const Comparison& each) {
                return each.left.isConstant() && each.right.isConstant()
                           ? Constant(each.holds({shape, {}, {}}))
                           : std::nullopt;
            },
            [](const auto&) { return Constant(); },
        },
        condition.test);
    return value ? Constant(*value != condition.isNegated) : std::nullopt;
}

InputError cannotFailError(const Condition& condition, const Face& shape, std::int64_t line) {
    return InputError("this line can never fail: " + whyConstant(condition, shape), line);
}

} // namespace serialglow
