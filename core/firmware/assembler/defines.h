#pragma once

#include "core/firmware/assembler/lexer.h"

#include <map>

namespace serialglow::assembly {

/// The macros of #define, which work as in C. Every function throws InputError.
class Defines {
public:
    /// `definition` is what follows #define, and starts with the name.
    void add(LexemeSpan definition);
    void remove(const std::string& name) { macros_.erase(name); }
    bool has(const std::string& name) const { return macros_.contains(name); }

    Lexemes expanded(LexemeSpan lexemes);

private:
    struct Macro {
        std::optional<std::vector<std::string>> parameters;
        Lexemes body;
        bool isExpanding = false;
    };

    void expandInto(Lexemes& out, LexemeSpan lexemes, int depth);
    Lexemes bodyWith(const Macro& macro, const std::vector<LexemeSpan>& arguments, int depth);
    void countWork(LexemeSpan lexemes);

    std::map<std::string, Macro> macros_;
    std::size_t work_ = 0;
};

} // namespace serialglow::assembly
