#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// What a line of source code leaves open for the next.
struct Nesting {
    int depth = 0;
    bool inComment = false;

    bool isOpen() const { return depth > 0 || inComment; }
};

struct ValueRules {
    Value::Kind radix = Value::Kind::Bare; ///< Outside brackets.
    std::optional<Notation> notation;
    bool quotesHoldHex = false; ///< As in a table or in JSON, where quotes only delimit.
};

/// Takes bytes as people and programs write them: numbers in any base, arrays, and quoted or escaped text.
/// They go into `line`. What is left of `text` starts with the first word that is none of these.
void takeValues(std::string_view& text, const ValueRules& rules, Nesting& nesting, LogLine& line);

} // namespace serialglow::capture
