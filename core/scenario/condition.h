#pragma once

#include "core/base/text.h"
#include "core/base/warnings.h"
#include "core/scenario/expression.h"
#include "core/scenario/pattern.h"
#include "core/scenario/tapper.h"

#include <variant>

/// The conditions that a scenario can expect.
namespace serialglow {

struct ExpectText {
    std::size_t row = 0; ///< From 0.
    std::string text;
};

struct ExpectTextLike {
    std::size_t row = 0;
    Pattern pattern;
};

struct ExpectDigits {
    Target digits;
    Pattern pattern;
};

struct ExpectSegments {
    std::size_t digit = 0; ///< From 0.
    Segments lit;
};

/// A lamp or an LED.
struct ExpectLight {
    Target light;
    bool lit = false;
};

/// `reply` or `received`.
struct ExpectBytes {
    enum class Side : std::uint8_t { Replied, Received };
    enum class Match : std::uint8_t {
        Exact,
        Contains,
        /// Like Contains, but the first bytes may be ones that an earlier `expect` has matched.
        Forbidden,
    };

    Side side = Side::Replied;
    Bytes bytes;
    Match match = Match::Exact;
};

struct ExpectExit {
    int status = 0;
};

struct ExpectWarnings {
    std::vector<const WarningKind*> kinds; ///< Empty for `none`.
    WarningKind::Severity severity = WarningKind::Severity::Warning;
};

/// True or false at any one moment.
struct Condition {
    std::variant<ExpectText, ExpectTextLike, ExpectDigits, ExpectSegments, ExpectLight, ExpectBytes,
                 ExpectExit, ExpectWarnings, Comparison>
        test;
    bool isNegated = false;

    bool needsLeds() const {
        const auto* expected = std::get_if<ExpectLight>(&test);
        return expected != nullptr && expected->light.kind == Target::Kind::Led;
    }
};

/// `changes TARGET every D for D`.
struct ExpectPeriod {
    Target target;
    Duration period{};
    Duration tolerance{};
};

/// `blinks TARGET` or `changes TARGET`, within some time.
struct ExpectChange {
    enum class Kind : std::uint8_t { Blinks, Changes };

    Kind kind = Kind::Blinks;
    Target target;
    bool isNegated = false;
};

/// `BUTTON affects TARGET within D`. It looks ahead, so no time passes.
struct ExpectEffect {
    Tapper::Tap tap;
    Target target;
    bool isNegated = false;
};

/// Everything that follows `expect`, `until`, `while` or `if`. Judging it may take time.
struct Expect {
    std::variant<Condition, ExpectPeriod, ExpectChange, ExpectEffect> claim;
    Duration within{};
    Duration lasting{}; ///< The duration after `for`.
    bool isAlwaysMet = false;
    std::string source{};

    bool takesTime() const { return within > 0s || lasting > 0s; }
    bool needsLeds() const {
        return std::visit(
            [](const auto& each) {
                if constexpr (requires { each.target; })
                    return each.target.kind == Target::Kind::Led;
                else
                    return each.needsLeds();
            },
            claim);
    }
};

} // namespace serialglow
