#include "core/firmware/assembler/defines.h"

#include <algorithm>

namespace serialglow::assembly {
namespace {

/// What is inside the parentheses that `lexemes` starts with.
LexemeSpan enclosed(LexemeSpan lexemes) {
    int depth = 0;
    for (std::size_t index = 0; index < lexemes.size(); ++index) {
        depth += (lexemes[index].is("(") ? 1 : 0) - (lexemes[index].is(")") ? 1 : 0);
        if (depth == 0)
            return lexemes.subspan(1, index - 1);
    }
    throw InputError("a closing parenthesis is missing");
}

/// For ##.
void paste(Lexemes& out, LexemeSpan more) {
    if (!out.empty() && !more.empty()) {
        out.back().text += more.front().text;
        more = more.subspan(1);
    }
    out.insert(out.end(), more.begin(), more.end());
}

} // namespace

void Defines::add(LexemeSpan definition) {
    if (definition.empty() || !definition.front().isName())
        throw InputError("#define needs a name");
    Macro macro;
    LexemeSpan body = definition.subspan(1);
    if (!body.empty() && body.front().is("(") && !body.front().followsSpace) {
        const LexemeSpan parameters = enclosed(body);
        macro.parameters.emplace();
        for (const LexemeSpan parameter : splitOperands(parameters))
            macro.parameters->push_back(parameter.empty() ? "" : parameter.front().text);
        body = body.subspan(parameters.size() + 2);
    }
    macro.body.assign(body.begin(), body.end());
    macros_[definition.front().text] = std::move(macro);
}

Lexemes Defines::expanded(LexemeSpan lexemes) {
    Lexemes out;
    expandInto(out, lexemes, 0);
    return out;
}

void Defines::countWork(LexemeSpan lexemes) {
    constexpr std::size_t mostWork = 4'000'000;
    for (const Lexeme& each : lexemes)
        work_ += 1 + each.text.size();
    if (work_ > mostWork)
        throw InputError("with its #defines filled in, the program is larger than the limit of 4 MB");
}

void Defines::expandInto(Lexemes& out, LexemeSpan lexemes, int depth) {
    constexpr int deepest = 64;
    if (depth > deepest)
        throw InputError("#defines are nested more than 64 deep");
    countWork(lexemes);
    while (!lexemes.empty()) {
        const Lexeme& first = lexemes.front();
        lexemes = lexemes.subspan(1);
        const auto found = first.isName() ? macros_.find(first.text) : macros_.end();
        const bool isCalled = !lexemes.empty() && lexemes.front().is("(");
        if (found == macros_.end() || found->second.isExpanding || (found->second.parameters && !isCalled)) {
            out.push_back(first);
            continue;
        }
        Macro& macro = found->second;
        const LexemeSpan arguments = macro.parameters ? enclosed(lexemes) : LexemeSpan();
        const std::vector<LexemeSpan> parts = splitOperands(arguments);
        if (macro.parameters && parts.size() != macro.parameters->size())
            throw InputError(first.text + " takes " + counted(std::ssize(*macro.parameters), "argument"));
        lexemes = lexemes.subspan(macro.parameters ? arguments.size() + 2 : 0);
        const Lexemes body = bodyWith(macro, parts, depth);
        macro.isExpanding = true;
        expandInto(out, body, depth + 1);
        macro.isExpanding = false;
    }
}

Lexemes Defines::bodyWith(const Macro& macro, const std::vector<LexemeSpan>& arguments, int depth) {
    const std::vector<std::string> parameters = macro.parameters.value_or(std::vector<std::string>());
    const Lexemes& body = macro.body;
    Lexemes out;
    for (std::size_t index = 0; index < body.size(); ++index) {
        const auto position =
            static_cast<std::size_t>(std::ranges::find(parameters, body[index].text) - parameters.begin());
        const bool isParameter = body[index].isName() && position < parameters.size();
        const LexemeSpan meant = isParameter ? arguments[position] : LexemeSpan(&body[index], 1);
        countWork(meant);
        if (index > 0 && body[index - 1].is("##")) {
            paste(out, meant);
        } else if (isParameter && !out.empty() && out.back().is("#")) {
            out.back() = {Lexeme::Kind::String, {}};
            for (const Lexeme& each : meant)
                out.back().text += (each.followsSpace && &each != meant.data() ? " " : "") + each.text;
        } else if (isParameter && (index + 1 == body.size() || !body[index + 1].is("##"))) {
            expandInto(out, meant, depth + 1);
        } else if (!body[index].is("##")) {
            out.insert(out.end(), meant.begin(), meant.end());
        }
    }
    return out;
}

} // namespace serialglow::assembly
