#include "core/firmware/assembler/lexer.h"

#include "core/base/scanning.h"

#include <array>
#include <utility>

namespace serialglow::assembly {
namespace {

using Kind = Lexeme::Kind;

bool isNameCharacter(char each) {
    return isAlphanumeric(each) || each == '_' || each == '@';
}

Lexeme numberOf(const std::string& written) {
    if (written.find('@') != std::string::npos)
        return {Kind::Name, written}; // A macro's argument completes it.
    std::string digits = lowerCase(written);
    std::erase(digits, '_');
    const auto [prefix, base] = digits.starts_with('$')    ? std::pair(1, 16)
                                : digits.starts_with("0x") ? std::pair(2, 16)
                                : digits.starts_with("0b") ? std::pair(2, 2)
                                                           : std::pair(0, digits.starts_with('0') ? 8 : 10);
    if (const auto value = parseInteger(digits.substr(prefix), base))
        return {Kind::Integer, std::to_string(*value)};
    const bool looksDecimal = base == 8 && consistsOf(digits, isDigit);
    return {Kind::Mistake,
            quote(written) + " is not a number" + (looksDecimal ? ": a leading 0 means octal" : "")};
}

/// Of what stands between the single quotes.
Lexeme characterOf(std::string_view inner) {
    constexpr std::string_view letters = "nrabftv\\'\"";
    constexpr std::string_view meanings = "\n\r\a\b\f\t\v\\'\"";
    std::optional<std::int64_t> code;
    if (inner.size() == 1)
        code = static_cast<std::uint8_t>(inner[0]);
    else if (inner.size() == 2 && inner[0] == '\\' && letters.find(inner[1]) != std::string_view::npos)
        code = meanings[letters.find(inner[1])];
    else if (inner.starts_with('\\'))
        code = inner[1] == 'x' ? parseInteger(inner.substr(2), 16) : parseInteger(inner.substr(1), 8);
    if (!code)
        return {Kind::Mistake, quote(inner) + " is not one character; put a text in double quotes"};
    return {Kind::Integer, std::to_string(*code)};
}

class Lexer {
public:
    explicit Lexer(std::string_view text) : rest_(text) {}

    std::vector<Line> lines() {
        std::vector<Line> all(1);
        while (!rest_.empty()) {
            const bool followsSpace = skipSpace();
            if (takeLineEnd()) {
                all.resize(all.size() + (all.back().lexemes.empty() ? 0 : 1));
            } else if (!rest_.empty()) {
                if (all.back().lexemes.empty())
                    all.back().number = number_;
                all.back().lexemes.push_back(next());
                all.back().lexemes.back().followsSpace = followsSpace;
            }
        }
        all.resize(all.size() - (all.back().lexemes.empty() ? 1 : 0));
        return all;
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    bool takeText(std::string_view text) { return rest_.starts_with(text) && !take(text.size()).empty(); }

    bool takeLineEnd() {
        // The first comes from a file that was converted twice.
        const bool ends = takeText("\r\r\n") || takeText("\r\n") || takeText("\r") || takeText("\n");
        number_ += ends ? 1 : 0;
        return ends;
    }

    /// Returns whether there was any. A comment that spans lines ends the statement before it.
    bool skipSpace() {
        // No-break spaces come with code that is copied from a PDF, and 1A from DOS.
        constexpr std::array spaces{" ", "\t", "\f", "\v", "\x1A", "\xC2\xA0", "\xA0", "\xEF\xBB\xBF"};
        const std::size_t before = rest_.size();
        while (!rest_.empty()) {
            if (inComment_ && !startsWithOneOf(rest_, "\r\n")) {
                inComment_ = !takeText("*/");
                take(inComment_ ? 1 : 0);
            } else if (takeText("/*")) {
                inComment_ = true;
            } else if (rest_.starts_with(';') || rest_.starts_with("//")) {
                take(rest_.find_first_of("\r\n"));
            } else if (rest_.starts_with("\\\r") || rest_.starts_with("\\\n")) {
                take(1);
                takeLineEnd();
            } else if (std::ranges::none_of(spaces, [&](const char* space) { return takeText(space); })) {
                break;
            }
        }
        return rest_.size() != before;
    }

    std::string takeWord() {
        std::string word(take(1));
        // "_%" is avra's own way to number a macro's labels.
        while (startsWithA(rest_, isNameCharacter) || (word.ends_with('_') && rest_.starts_with('%')))
            word += take(1);
        return word;
    }

    Lexeme takeQuoted() {
        const char mark = take(1).front();
        const std::array ends{mark, '\r', '\n'};
        const std::size_t from =
            mark == '\'' && (rest_.starts_with("\\''") || rest_.starts_with("''")) ? rest_.find('\'') + 1 : 0;
        const std::string_view inner = take(rest_.find_first_of({ends.data(), ends.size()}, from));
        if (!takeText({&mark, 1}))
            return {Kind::Mistake, "the closing quote is missing"};
        return mark == '"' ? Lexeme{Kind::String, std::string(inner)} : characterOf(inner);
    }

    Lexeme next() {
        const char first = rest_.front();
        if (first == '"' || first == '\'')
            return takeQuoted();
        if (isDigit(first) || first == '$') {
            const std::string word = takeWord();
            if (rest_.starts_with('.') && consistsOf(word, isDigit))
                return {Kind::Fraction, word + takeWord()};
            return numberOf(word);
        }
        if (isNameCharacter(first) || (first == '.' && startsWithA(rest_.substr(1), isLetter)))
            return {Kind::Name, takeWord()};
        for (const char* pair : {"<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "##"}) {
            if (takeText(pair))
                return {Kind::Symbol, pair};
        }
        const auto byte = static_cast<std::uint8_t>(take(1).front());
        if (!isPrintable(byte))
            return {Kind::Mistake,
                    "the byte " + hexText(byte) +
                        " is not an ASCII character, and is allowed only in a comment or a string"};
        return {Kind::Symbol, {first}};
    }

    std::string_view rest_;
    std::uint32_t number_ = 1;
    bool inComment_ = false;
};

} // namespace

std::vector<Line> splitLines(std::string_view text) {
    return Lexer(text).lines();
}

std::vector<std::string> takeLabels(LexemeSpan& line) {
    std::vector<std::string> labels;
    for (; line.size() >= 2 && line[0].isName() && line[1].is(":"); line = line.subspan(2))
        labels.push_back(line[0].text);
    return labels;
}

std::vector<LexemeSpan> splitOperands(LexemeSpan operands) {
    std::vector<LexemeSpan> parts;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t index = 0; index < operands.size(); ++index) {
        depth += (operands[index].is("(") ? 1 : 0) - (operands[index].is(")") ? 1 : 0);
        if (depth == 0 && operands[index].is(",")) {
            parts.push_back(operands.subspan(start, index - start));
            start = index + 1;
        }
    }
    if (!operands.empty())
        parts.push_back(operands.subspan(start));
    return parts;
}

} // namespace serialglow::assembly
