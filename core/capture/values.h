#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// The brackets and comments that a line of source code leaves open.
struct Nesting {
    int depth = 0;
    bool inComment = false;

    bool isOpen() const { return depth > 0 || inComment; }
};

struct ValueRules {
    Value::Kind radix = Value::Kind::Bare; ///< Applies to numbers outside brackets.
    std::optional<Notation> notation;
    bool quotesHoldHex = false; ///< Quotes only mark where a cell ends, as in a table or in JSON.
};

/// Takes bytes as people and programs write them: numbers in any base, arrays, and quoted or escaped text. It
/// stores them in `line`. Afterwards `text` starts at the first word that is not a value.
void takeValues(std::string_view& text, const ValueRules& rules, Nesting& nesting, LogLine& line);

} // namespace serialglow::capture
