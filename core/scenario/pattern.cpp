#include "core/scenario/pattern.h"

#include "core/scenario/tokens.h"

#include <algorithm>
#include <bit>

namespace serialglow {
namespace {

/// A letter with its combining mark is one cell of an LCD, so the mark goes into the bits that Unicode
/// leaves.
char32_t takeCharacter(std::string_view& text) {
    const auto takeCodePoint = [&] {
        const int length = std::max(1, std::countl_one(static_cast<std::uint8_t>(text.front())));
        char32_t code = static_cast<std::uint8_t>(text.front()) & (0xFFU >> length);
        for (const char following : text.substr(1, length - 1))
            code = code << 6 | (following & 0x3F);
        text.remove_prefix(std::min<std::size_t>(length, text.size()));
        return code;
    };
    const char32_t letter = takeCodePoint();
    return text.starts_with('\xCC') ? letter | takeCodePoint() << 21 : letter;
}

char32_t takeLiteral(std::string_view& source) {
    if (!source.starts_with('\\'))
        return takeCharacter(source);
    if (source.size() > 1 && std::string_view("?*[]!^-").find(source[1]) != std::string_view::npos) {
        source.remove_prefix(1);
        return takeCharacter(source);
    }
    const std::string_view escape = source.substr(0, sameWord(source.substr(0, 2), "\\x") ? 4 : 2);
    source.remove_prefix(escape.size());
    const std::string resolved = textOf({escape, true});
    std::string_view character = resolved;
    return takeCharacter(character);
}

bool takeIf(std::string_view& source, char mark) {
    const bool isThere = source.starts_with(mark);
    source.remove_prefix(isThere ? 1 : 0);
    return isThere;
}

} // namespace

Pattern::Pattern(std::string_view source) : text_("\"" + printable(source) + "\"") {
    if (source.size() > 1000)
        throw InputError("the pattern is longer than the limit of 1000 bytes");
    while (!source.empty()) {
        if (takeIf(source, '*')) {
            items_.push_back({.ranges = {}, .isRun = true});
        } else if (takeIf(source, '?')) {
            items_.push_back({.ranges = {}, .isInverted = true});
        } else if (takeIf(source, '[')) {
            items_.push_back(takeClass(source));
        } else {
            const char32_t literal = takeLiteral(source);
            items_.push_back({{{literal, literal}}});
        }
    }
}

Pattern::Item Pattern::takeClass(std::string_view& source) const {
    Item item{.ranges = {}, .isInverted = takeIf(source, '!') || takeIf(source, '^')};
    while (!takeIf(source, ']')) {
        if (source.empty())
            throw InputError("the pattern " + text_ +
                             R"( has a [ without its ]; write \[ for the bracket itself)");
        const char32_t first = takeLiteral(source);
        const bool isRange = source.size() > 1 && source[1] != ']' && takeIf(source, '-');
        item.ranges.emplace_back(first, isRange ? takeLiteral(source) : first);
        if (item.ranges.back().second < first)
            throw InputError("the pattern " + text_ +
                             " has a range that runs backwards; write one such as [0-5]");
    }
    if (item.ranges.empty())
        throw InputError("the pattern " + text_ + " has an empty class; write one such as [0-5]");
    return item;
}

bool Pattern::Item::takes(char32_t character) const {
    return isInverted != std::ranges::any_of(ranges, [&](const auto& range) {
               return range.first <= character && character <= range.second;
           });
}

/// Only the latest * ever has to take more, so the work is at most the product of the two lengths.
bool Pattern::matchesWith(std::string_view text, std::size_t itemCount) const {
    std::size_t next = 0;
    std::optional<std::pair<std::size_t, std::string_view>> afterRun;
    while (!text.empty()) {
        if (next < itemCount && items_[next].isRun) {
            afterRun.emplace(++next, text);
        } else if (next < itemCount && items_[next].takes(takeCharacter(text))) {
            ++next;
        } else if (afterRun) {
            takeCharacter(afterRun->second);
            std::tie(next, text) = *afterRun;
        } else {
            return false;
        }
    }
    while (next < itemCount && items_[next].isRun)
        ++next;
    return next == itemCount;
}

std::size_t Pattern::countWithoutTrailingSpaces() const {
    static const Item space{{{' ', ' '}}};
    std::size_t count = items_.size();
    while (count > 0 && items_[count - 1] == space)
        --count;
    return count;
}

bool Pattern::matchesRow(std::string_view text) const {
    return matches(text) || matchesWith(withoutTrailingSpaces(text), countWithoutTrailingSpaces());
}

Pattern Pattern::literal(std::string_view text) {
    Pattern pattern("");
    while (!text.empty()) {
        const char32_t character = takeCharacter(text);
        pattern.items_.push_back({{{character, character}}});
    }
    return pattern;
}

bool Pattern::canMatch(const std::vector<Position>& positions, bool isRow) const {
    const std::size_t count = isRow ? countWithoutTrailingSpaces() : items_.size();
    // For each number of items: whether that many can have matched the positions so far.
    std::vector<bool> reached(count + 1);
    reached[0] = true;
    for (std::size_t done = 0;; ++done) {
        for (std::size_t index = 0; index < count; ++index)
            reached[index + 1] = reached[index + 1] || (reached[index] && items_[index].isRun);
        if (done == positions.size() || (isRow && reached[count])) // The rest of a row can be dark.
            return reached[count];
        const Position& position = positions[done];
        std::vector<bool> next = position.isOptional ? reached : std::vector<bool>(count + 1);
        for (std::size_t index = 0; index < count; ++index) {
            const Item& item = items_[index];
            if (reached[index] &&
                (item.isRun || position.characters.empty() ||
                 std::ranges::any_of(position.characters, [&](char32_t each) { return item.takes(each); })))
                next[item.isRun ? index : index + 1] = true;
        }
        reached = std::move(next);
    }
}

bool Pattern::hasOnlyStars() const {
    return !items_.empty() && std::ranges::all_of(items_, &Item::isRun);
}

bool Pattern::hasOnlyWildcards() const {
    return std::ranges::all_of(items_, [](const Item& item) { return item.ranges.empty(); });
}

std::string_view withoutTrailingSpaces(std::string_view text) {
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

} // namespace serialglow
