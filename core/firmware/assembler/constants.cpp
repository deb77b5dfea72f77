#include "core/firmware/assembler/constants.h"

#include <algorithm>

namespace serialglow::assembly {

std::string textOf(LexemeSpan lexemes) {
    std::string text;
    for (std::size_t index = 0; index < lexemes.size(); ++index) {
        const Lexeme& each = lexemes[index];
        if (index > 0 && lexemes[index - 1].is("defined") && each.isName())
            text += "(" + each.text + ")";
        else if (each.kind == Lexeme::Kind::String)
            text += "\"" + each.text + "\"";
        else if (index > 0 && each.kind != Lexeme::Kind::Symbol &&
                 lexemes[index - 1].kind != Lexeme::Kind::Symbol)
            text += " " + each.text;
        else if (!each.is("\\")) // At the end, avra would join the next line to it.
            text += each.text;
    }
    return text;
}

Constants::Constants(const std::vector<Statement>& statements, const std::set<std::string>& ownNames) {
    std::set<std::string> ahead = ownNames;
    int nesting = 0;
    for (const Statement& statement : statements) {
        LexemeSpan line = statement.lexemes;
        for (const std::string& label : takeLabels(line))
            ahead.erase(lowerCase(label));
        const std::string verb = line.empty() ? "" : lowerCase(line[0].text);
        nesting += (verb.starts_with(".if") || verb == ".macro" ? 1 : 0) - (verb.starts_with(".end") ? 1 : 0);
        if (line.size() < 4 || !line[2].is("="))
            continue;
        const std::string name = lowerCase(line[1].text);
        const LexemeSpan expression = line.subspan(3);
        const auto isAhead = [&](const Lexeme& each) {
            return each.isName() && ahead.contains(lowerCase(each.text));
        };
        const bool isFixed = verb == ".equ" && nesting == 0 && ahead.contains(name);
        if (isFixed && std::ranges::any_of(expression, isAhead) &&
            std::ranges::none_of(expression, [](const Lexeme& each) { return each.is("pc"); })) {
            expressions_[name] = expression;
            lookingAhead_.insert(&statement);
            // The constant is still undefined here, so constants that use it are filled in too.
            continue;
        }
        ahead.erase(name);
        if (const std::optional<Number> value = isFixed ? valueOf(expression) : std::nullopt)
            values_[name] = *value;
    }
}

std::optional<Number> Constants::valueOf(LexemeSpan expression) const {
    return evaluate(expression, [&](const std::string& name) {
        const auto found = values_.find(lowerCase(name));
        return found == values_.end() ? std::nullopt : std::optional(found->second);
    });
}

std::string Constants::folded(LexemeSpan expression) const {
    const std::optional<Number> value = valueOf(expression);
    return value ? std::to_string(static_cast<std::int32_t>(value->whole)) : textOf(expression);
}

Lexemes Constants::filledIn(LexemeSpan lexemes) const {
    Lexemes out;
    fillInto(out, lexemes, 0);
    return out;
}

void Constants::fillInto(Lexemes& out, LexemeSpan lexemes, int depth) const {
    constexpr int deepest = 32;
    constexpr std::size_t longest = 400;
    for (; !lexemes.empty(); lexemes = lexemes.subspan(1)) {
        const Lexeme& first = lexemes.front();
        const auto found = first.isName() ? expressions_.find(lowerCase(first.text)) : expressions_.end();
        if (found == expressions_.end()) {
            out.push_back(first);
            continue;
        }
        if (depth == deepest || (depth > 0 && out.size() > longest))
            throw InputError(quote(first.text) + " depends on itself, or on too many later constants");
        out.push_back({Lexeme::Kind::Symbol, "("});
        fillInto(out, found->second, depth + 1);
        out.push_back({Lexeme::Kind::Symbol, ")"});
    }
}

} // namespace serialglow::assembly
