#include "core/firmware/source_words.h"

#include "core/base/text.h"

#include <cctype>
#include <set>

namespace serialglow {
namespace {

bool isNameCharacter(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

/// The length of the comment, the string or the space that `text` starts with, or 0.
std::size_t ignoredLength(std::string_view text, bool isC) {
    if (text.starts_with("//") || (!isC && text.front() == ';'))
        return std::min(text.find_first_of("\r\n"), text.size());
    if (text.starts_with("/*"))
        return std::min(text.find("*/", 2), text.size() - 2) + 2;
    if (text.front() != '"' && text.front() != '\'')
        return text.front() > ' ' && text.front() <= '~' ? 0 : 1;
    std::size_t end = 1;
    while (end < text.size() && text[end] != text.front() && text[end] != '\n')
        end += isC && text[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text.size());
}

std::size_t wordLength(std::string_view text) {
    if (text.starts_with("<<") || text.starts_with("==") || text.starts_with("->"))
        return 2;
    return std::max<std::size_t>(std::ranges::find_if_not(text, isNameCharacter) - text.begin(), 1);
}

} // namespace

bool SourceWord::isName() const {
    return isNameCharacter(text.front()) && (text.front() < '0' || text.front() > '9');
}

SourceWords::SourceWords(std::string_view text, bool isC) : text_(text) {
    for (std::uint32_t line = 1; !text.empty();) {
        const std::size_t ignored = ignoredLength(text, isC);
        if (ignored == 0) {
            words_.push_back(
                {std::string(text.substr(0, wordLength(text))), line, text_.size() - text.size()});
            text.remove_prefix(words_.back().text.size());
        }
        for (std::size_t count = 0; count < ignored; ++count, text.remove_prefix(1)) {
            const bool isLoneReturn =
                text.front() == '\r' && !text.starts_with("\r\n") && !text.starts_with("\r\r\n");
            line += text.front() == '\n' || isLoneReturn ? 1 : 0;
        }
    }
}

WordSpan SourceWords::ofLine(std::uint32_t line) const {
    return {std::ranges::lower_bound(words_, line, {}, &SourceWord::line),
            std::ranges::upper_bound(words_, line, {}, &SourceWord::line)};
}

/// The index of the `;` or the `}` that ends it.
std::size_t SourceWords::endOfStatement(std::size_t start) const {
    int depth = 0;
    for (std::size_t at = start; at + 1 < words_.size(); ++at) {
        const std::string& word = words_[at].text;
        depth += word == "(" || word == "{" ? 1 : (word == ")" || word == "}" ? -1 : 0);
        const bool goesOn = words_[at + 1].text == "else" || (word == "}" && words_[start].text == "do");
        if (depth <= 0 && (word == ";" || word == "}") && !goesOn)
            return at;
    }
    return words_.size() - 1;
}

bool SourceWords::isEmptyLoop(std::size_t start) const {
    if (start >= words_.size() || !words_[start].startsLoop())
        return false;
    return std::ranges::none_of(all().subspan(start + 1, endOfStatement(start) - start),
                                [](const SourceWord& word) { return word.isName() && word.text != "true"; });
}

std::vector<WordSpan> SourceWords::loopsAt(std::uint32_t line) const {
    constexpr std::uint32_t linesBefore = 1000, linesAfter = 4;
    std::vector<WordSpan> loops;
    for (std::size_t at = 0; at < words_.size() && words_[at].line <= line + linesAfter; ++at) {
        const std::uint32_t start = words_[at].line;
        if (!words_[at].startsLoop() || start + linesBefore < line)
            continue;
        if (start > line && !loops.empty())
            break;
        const WordSpan loop = all().subspan(at, endOfStatement(at) + 1 - at);
        if (loop.back().line < line || isEmptyLoop(at + loop.size()))
            continue;
        std::erase_if(loops, [&](WordSpan outer) { return outer.front().line < line; });
        loops.push_back(loop);
    }
    return loops;
}

std::vector<WordSpan> SourceWords::functionsCalledIn(WordSpan caller) const {
    std::set<std::string_view> names;
    for (const SourceWord& word : caller)
        names.insert(word.text);
    std::vector<WordSpan> functions;
    for (std::size_t at = 0; at + 1 < words_.size(); ++at) {
        if (words_[at + 1].text != "(" || !words_[at].isName())
            continue;
        const WordSpan statement = all().subspan(at, endOfStatement(at) + 1 - at);
        if (statement.back().text == "}" && names.contains(words_[at].text))
            functions.push_back(statement);
        at += statement.size() - 1;
    }
    return functions;
}

bool mentions(WordSpan words, std::string_view name) {
    return std::ranges::any_of(words, [&](const SourceWord& word) { return sameWord(word.text, name); });
}

} // namespace serialglow
