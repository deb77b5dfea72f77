#include "core/firmware/assembler/preprocessor.h"

#include "core/firmware/assembler/expression.h"

#include <algorithm>
#include <utility>

namespace serialglow::assembly {
namespace {

/// Between quotes or angle brackets.
std::string includedName(LexemeSpan rest) {
    if (rest.size() == 1 && rest.front().kind == Lexeme::Kind::String)
        return rest.front().text;
    if (rest.size() < 3 || !rest.front().is("<") || !rest.back().is(">"))
        throw InputError("write the file's name in double quotes");
    std::string name;
    for (const Lexeme& each : rest.subspan(1, rest.size() - 2))
        name += (each.followsSpace && !name.empty() ? " " : "") + each.text;
    return name;
}

} // namespace

Preprocessor::Preprocessor(const FindInclude& find, DebugInfo& debug) : find_(find), debug_(debug) {
    for (const Line& line : splitLines("__AVRASM_VERSION__ 201\n__ATmega32__ 1"))
        defines_.add(line.lexemes);
}

std::vector<Statement> Preprocessor::read(const SourceText& source) {
    readFile(source);
    return std::exchange(statements_, {});
}

void Preprocessor::readFile(const SourceText& source) {
    const std::uint32_t file = debug_.indexOfFile(source.file.recorded);
    debug_.files[file] = source.file;
    openFiles_.push_back(file);
    std::vector<Condition> outer = std::exchange(conditions_, {});
    DebugInfo::Line origin{file, 1};
    int openIfs = 0;
    for (const Line& line : splitLines(source.content)) {
        origin.number = line.number;
        const std::string first = lowerCase(line.lexemes.front().text);
        openIfs += (first.starts_with(".if") ? 1 : 0) - (first == ".endif" ? 1 : 0);
        if (first == ".exit" && openIfs == 0 && conditions_.empty())
            break; // It ends only this file, and avra gets them all as one.
        std::optional<SourceText> included;
        try {
            included = takeLine(line.lexemes, origin);
        } catch (const InputError& error) {
            throw BuildError(problemAt(debug_, origin, error.what()));
        }
        if (included)
            readFile(*included);
    }
    if (!conditions_.empty())
        throw BuildError(problemAt(debug_, origin, "an #endif is missing"));
    conditions_ = std::move(outer);
    openFiles_.pop_back();
}

std::optional<SourceText> Preprocessor::takeLine(LexemeSpan line, DebugInfo::Line origin) {
    const bool isOurs = line.front().is("#");
    const std::string directive = isOurs && line.size() > 1 ? lowerCase(line[1].text) : "";
    const LexemeSpan rest = line.subspan(std::min<std::size_t>(line.size(), 2));
    if (takeCondition(directive, rest) || (!conditions_.empty() && !conditions_.back().holds))
        return std::nullopt;
    if (directive == "include")
        return include(rest, origin);
    if (directive == "define") {
        defines_.add(rest);
    } else if (directive == "undef" && !rest.empty()) {
        defines_.remove(rest.front().text);
    } else if (directive == "error") {
        throw InputError(rest.empty() ? "#error" : "#error " + rest.front().text);
    } else if (isOurs && directive != "pragma" && directive != "warning" && directive != "message" &&
               !directive.empty()) {
        throw InputError("unknown directive " + quote("#" + directive));
    } else if (line.size() == 2 && (line[0].is(".ifdef") || line[0].is(".ifndef")) &&
               defines_.has(line[1].text)) {
        add(origin, {{Lexeme::Kind::Name, ".if"}, {Lexeme::Kind::Integer, line[0].is(".ifdef") ? "1" : "0"}});
    } else if (!isOurs) {
        LexemeSpan body = line;
        takeLabels(body);
        const bool includes = !body.empty() && body.front().is(".include");
        add(origin, defines_.expanded(line.first(line.size() - (includes ? body.size() : 0))));
        if (includes)
            return include(defines_.expanded(body.subspan(1)), origin);
    }
    return std::nullopt;
}

bool Preprocessor::takeCondition(const std::string& directive, LexemeSpan rest) {
    if (directive == "if" || directive == "ifdef" || directive == "ifndef") {
        conditions_.push_back({false, !conditions_.empty() && !conditions_.back().holds});
    } else if (directive != "elif" && directive != "else" && directive != "endif") {
        return false;
    } else if (conditions_.empty()) {
        throw InputError("#" + directive + " has no #if");
    }
    Condition& last = conditions_.back();
    last.holds = directive != "endif" && !last.isSettled && holds(directive, rest);
    last.isSettled = last.isSettled || last.holds;
    if (directive == "endif")
        conditions_.pop_back();
    return true;
}

bool Preprocessor::holds(const std::string& directive, LexemeSpan rest) {
    if (directive == "else")
        return true;
    if (directive.ends_with("def") && !rest.empty())
        return defines_.has(rest.front().text) == (directive == "ifdef");
    Lexemes condition;
    bool asksIfDefined = false;
    for (const Lexeme& each : rest) {
        if (each.is("defined"))
            asksIfDefined = true;
        else if (each.isName() && std::exchange(asksIfDefined, false))
            condition.push_back({Lexeme::Kind::Integer, defines_.has(each.text) ? "1" : "0"});
        else
            condition.push_back(each);
    }
    const auto value = evaluate(defines_.expanded(condition), [](const std::string&) { return Number{}; });
    if (!value)
        throw InputError("the condition of this #" + directive + " cannot be computed");
    return value->whole != 0;
}

std::optional<SourceText> Preprocessor::include(LexemeSpan rest, DebugInfo::Line origin) {
    constexpr std::size_t deepest = 32;
    constexpr std::size_t mostBytes = std::size_t{4} << 20;
    constexpr std::size_t costOfOpening = 4096;
    const std::string name = includedName(rest);
    if (!chipOfInclude(name).empty()) {
        deviceIncludes_.push_back({name, origin});
        return std::nullopt;
    }
    std::optional<SourceText> found = find_(name, debug_.files[origin.file]);
    bytesRead_ += costOfOpening + (found ? found->content.size() : 0);
    if (bytesRead_ > mostBytes)
        throw InputError("the included files are larger than the limit of 4 MiB together");
    // The include may be under an .if, which only avra can decide. So it is left to avra to complain.
    if (!found)
        add(origin, {{Lexeme::Kind::Mistake, "the include file " + quote(name) + " is not found"}});
    else if (openFiles_.size() == deepest ||
             std::ranges::count(openFiles_, debug_.indexOfFile(found->file.recorded)) > 1)
        add(origin, {{Lexeme::Kind::Mistake,
                      quote(name) + " includes itself, or includes are nested more than 32 deep"}});
    else
        return found;
    return std::nullopt;
}

void Preprocessor::add(DebugInfo::Line origin, Lexemes lexemes) {
    Lexemes kept;
    for (Lexeme& each : lexemes) {
        kept.push_back(std::move(each));
        const auto call = LexemeSpan(kept).last(std::min<std::size_t>(kept.size(), 4));
        // Computed here, as avra has no such function and it may stand beside a label.
        if (call.size() == 4 && call[0].is("strlen") && call[2].kind == Lexeme::Kind::String) {
            const std::size_t length = call[2].text.size();
            kept.resize(kept.size() - 3);
            kept.back() = {Lexeme::Kind::Integer, std::to_string(length)};
        }
    }
    if (!kept.empty())
        statements_.push_back({origin, std::move(kept)});
}

Problem problemAt(const DebugInfo& debug, DebugInfo::Line line, std::string text) {
    return {SourceLine{debug.files[line.file].name, line.number}, std::move(text)};
}

} // namespace serialglow::assembly
