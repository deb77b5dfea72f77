#pragma once

#include "core/action.h"
#include "core/board/buttons.h"

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace serialglow {

/// `send`, or `line-error` as one damaged symbol.
struct Send {
    std::vector<Symbol> symbols;
};

struct Wait {
    Duration duration{};
};

struct Press {
    Button button;
    Duration duration{};
};

/// The board's reset button.
struct Reset {};

struct ExpectText {
    std::size_t row = 0; ///< From 0.
    std::string text;
};

struct ExpectSegments {
    std::size_t digit = 0; ///< From 0.
    Segments lit;
};

struct ExpectLamp {
    std::string name;
    bool lit = false;
};

struct ExpectReply {
    Bytes bytes;
};

struct ExpectWarnings {
    std::vector<const WarningKind*> kinds; ///< Empty for `none`.
    WarningKind::Severity severity = WarningKind::Severity::Warning;
};

struct Expect {
    std::variant<ExpectText, ExpectSegments, ExpectLamp, ExpectReply, ExpectWarnings> condition;
    Duration within{};
};

struct Statement {
    std::int64_t line = 0;
    std::optional<Duration> at;
    std::variant<Send, Wait, Press, Reset, Expect, Action> body;
};

} // namespace serialglow
