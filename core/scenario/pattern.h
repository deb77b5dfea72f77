#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace serialglow {

/// What `like` and `digits` take: ? is any character, * any run, [0-5] a class and [!0-5] all but that.
class Pattern {
public:
    /// From the text between the quotes, with its escapes still in it. Throws InputError.
    explicit Pattern(std::string_view source);
    /// Matches only this text.
    static Pattern literal(std::string_view text);

    /// One character's place in a text that could be shown.
    struct Position {
        std::u32string characters; ///< Empty for any.
        bool isOptional = false;
    };
    /// Whether it matches any such text. With `isRow`, spaces at the end do not count.
    bool canMatch(const std::vector<Position>& positions, bool isRow) const;
    bool hasOnlyStars() const;
    /// Only * and ?.
    bool hasOnlyWildcards() const;

    bool matches(std::string_view text) const { return matchesWith(text, items_.size()); }
    /// The same, or else with the spaces at the end of both left out.
    bool matchesRow(std::string_view text) const;
    /// In quotes.
    const std::string& text() const { return text_; }

private:
    struct Item {
        std::vector<std::pair<char32_t, char32_t>> ranges;
        bool isInverted = false;
        bool isRun = false;

        bool takes(char32_t character) const;
        bool operator==(const Item&) const = default;
    };

    Item takeClass(std::string_view& source) const;
    std::size_t countWithoutTrailingSpaces() const;
    bool matchesWith(std::string_view text, std::size_t itemCount) const;

    std::string text_;
    std::vector<Item> items_;
};

std::string_view withoutTrailingSpaces(std::string_view text);

} // namespace serialglow
