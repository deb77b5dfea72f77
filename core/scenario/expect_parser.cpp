#include "core/scenario/expect_parser.h"

#include "core/scenario/condition_parser.h"
#include "core/scenario/constant_condition.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

/// A wait visits every blink on the way, so it gets a tighter limit than other durations.
constexpr Duration longestWatch = 48h;

/// An expectation cut into its parts.
class Clauses {
public:
    enum Name : std::uint8_t { Within, For, Every, Tolerance };

    explicit Clauses(Tokens words) {
        for (; !words.empty() && words.front().is("not"); words = words.subspan(1))
            isNegated = !isNegated;
        for (std::size_t index = words.size(); index-- > 0;) {
            const auto* name =
                std::ranges::find_if(names, [&](const char* each) { return words[index].is(each); });
            if (name == names.end())
                continue;
            if (std::exchange(values_[name - names.begin()], sourceOf(words.subspan(index + 1))))
                throw InputError(std::string(*name) + " comes twice");
            words = words.first(index);
        }
        subject = words;
    }

    bool has(Name name) const { return values_[name].has_value(); }
    bool isAbout(std::string_view word) const { return !subject.empty() && subject.front().is(word); }

    Duration duration(Name name) const {
        const std::string_view value = values_[name].value_or("0s");
        // "1s fro 5s" is a misspelt word, and no unit of time.
        if (const Words parts = splitAt(value, " \t"); parts.size() > 2)
            throw unknownWord("word", parts[parseDecimal(parts[0]) ? 2 : 1],
                              Words(names.begin(), names.end()));
        const Duration parsed = parseDuration(value);
        if (parsed > longestWatch)
            throw InputError(std::string(names[name]) +
                             " takes at most 48h; use a wait for the rest of the time");
        return parsed;
    }

    std::optional<std::string_view> tolerance() const { return values_[Tolerance]; }

    void allowOnly(std::initializer_list<Name> allowed, const char* usage) const {
        for (const Name name : {Within, For, Every, Tolerance}) {
            if (has(name) && std::ranges::count(allowed, name) == 0)
                throw InputError(std::string(names[name]) + " does not fit here; write " + usage);
        }
    }

    Tokens subject;
    bool isNegated = false;

private:
    static constexpr std::array names{"within", "for", "every", "tolerance"};
    std::array<std::optional<std::string_view>, names.size()> values_;
};

ExpectPeriod parsePeriod(const Clauses& clauses, Target target) {
    constexpr const char* usage = "expect changes TARGET every D [tolerance P%] for D";
    if (!clauses.has(Clauses::Every) || !clauses.has(Clauses::For))
        throw InputError(std::string("something is missing; write ") + usage);
    if (clauses.isNegated)
        throw InputError("'not' cannot be used with 'every'; write expect not changes TARGET within D");
    const Duration period = clauses.duration(Clauses::Every);
    if (period == 0s || clauses.duration(Clauses::For) == 0s)
        throw InputError("'every' and 'for' take a duration above 0");
    return {std::move(target), period,
            Duration(percentOf(period.count(), parseTolerancePercent(clauses.tolerance().value_or("5%"))))};
}

ExpectEffect parseEffect(const Clauses& clauses, const Face& shape, Duration shortestTap) {
    constexpr const char* usage = "BUTTON affects TARGET within D, as in SW0 affects digits 3-4 within 3s";
    clauses.allowOnly({Clauses::Within}, usage);
    const Duration within = clauses.duration(Clauses::Within);
    if (within == 0s || within > 1min)
        throw InputError(std::string("affects looks ahead for up to 1min; write ") + usage);
    Target target = parseTarget(clauses.subject.subspan(2), shape);
    if (target.kind == Target::Kind::Led)
        throw InputError("affects looks at the display, so it takes text, digits or a lamp, and no LED");
    return {{parseButton(clauses.subject.front().source), shortestTap}, std::move(target), clauses.isNegated};
}

Condition conditionOf(const Clauses& clauses, const ParseContext& context) {
    const bool compares = isComparison(clauses.subject);
    Condition condition = compares ? Condition{parseComparison(clauses.subject, clauses.tolerance(), context)}
                                   : parseCondition(clauses.subject, context.spec, context.shape);
    if (!compares && clauses.tolerance())
        throw InputError("tolerance does not fit here; it goes with 'changes ... every', and with =");
    condition.isNegated = clauses.isNegated;
    return condition;
}

/// Forbidden bytes match whatever comes before and after them.
void findAmongOthers(Condition& condition) {
    if (auto* expected = std::get_if<ExpectBytes>(&condition.test);
        expected != nullptr && !expected->bytes.empty())
        expected->match = ExpectBytes::Match::Forbidden;
}

} // namespace

Expect parseExpect(Tokens words, const ParseContext& context, Duration shortestTap) {
    const Face& shape = context.shape;
    const Clauses clauses(words);
    Expect expect{.claim = {},
                  .within = clauses.duration(Clauses::Within),
                  .lasting = clauses.duration(Clauses::For),
                  .source = phraseOf(words)};
    if (clauses.subject.size() > 1 && clauses.subject[1].is("affects")) {
        expect.claim = parseEffect(clauses, shape, shortestTap);
        return expect;
    }
    const bool blinks = clauses.isAbout("blinks");
    if (!blinks && !clauses.isAbout("changes")) {
        Condition condition = conditionOf(clauses, context);
        clauses.allowOnly({Clauses::Within, Clauses::For, Clauses::Tolerance},
                          "expect CONDITION [within D] [for D]");
        // A scenario that was made from a capture can have a million exact texts, and each can fail.
        const bool isExactText = !condition.isNegated && std::holds_alternative<ExpectText>(condition.test);
        expect.isAlwaysMet = !isExactText && constantValueOf(condition, shape) == true;
        if (condition.isNegated && expect.isAlwaysMet && !std::holds_alternative<Comparison>(condition.test))
            throw cannotFailError(condition, shape);
        if (condition.isNegated && expect.lasting > 0s)
            findAmongOthers(condition);
        expect.claim = std::move(condition);
        return expect;
    }
    Target target = parseTarget(clauses.subject.subspan(1), shape);
    if (!blinks && (clauses.has(Clauses::Every) || !clauses.has(Clauses::Within))) {
        expect.claim = parsePeriod(clauses, std::move(target));
        return expect;
    }
    const char* usage = blinks ? "expect blinks TARGET within D" : "expect changes TARGET within D";
    clauses.allowOnly({Clauses::Within}, usage);
    if (expect.within == 0s)
        throw InputError(std::string("that takes time; write ") + usage);
    expect.claim = ExpectChange{blinks ? ExpectChange::Kind::Blinks : ExpectChange::Kind::Changes,
                                std::move(target), clauses.isNegated};
    return expect;
}

Condition parseNever(Tokens words, const ParseContext& context) {
    const Clauses clauses(words);
    if (clauses.isAbout("blinks") || clauses.isAbout("changes"))
        throw InputError("'never' takes a condition about one moment; write expect not " +
                         lowerCase(clauses.subject.front().source) + " TARGET within D");
    clauses.allowOnly({Clauses::Tolerance},
                      "never CONDITION, which lasts to the end of the check, or expect not CONDITION for D");
    Condition condition = conditionOf(clauses, context);
    if (!condition.isNegated)
        findAmongOthers(condition);
    return condition;
}

Expect parseRemembered(Tokens words, const ParseContext& context) {
    const Clauses clauses(words);
    constexpr const char* usage = "remember NAME = VALUE [within D]";
    clauses.allowOnly({Clauses::Within}, usage);
    if (clauses.isNegated)
        throw InputError(std::string("not does not fit here; write ") + usage);
    const Expression value = parseExpression(clauses.subject, context);
    return {.claim = Condition{Comparison{value, Comparison::Operator::Equal, value}},
            .within = clauses.duration(Clauses::Within),
            .source = phraseOf(words)};
}

} // namespace serialglow
