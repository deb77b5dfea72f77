#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace serialglow {

/// The pattern of `like` and `digits`. ? is any character, * is any text, [0-5] is one of those characters,
/// and [!0-5] is any other character.
class Pattern {
public:
    /// `source` is the text between the quotes, with its escapes. Throws InputError.
    explicit Pattern(std::string_view source);
    /// Matches only this text.
    static Pattern literal(std::string_view text);

    /// The characters that a display can show at one position.
    struct Position {
        std::u32string characters; ///< Empty if any character is possible.
        bool isOptional = false;
    };
    /// Whether the pattern matches any text that these positions can form. With `isRow`, spaces at the end
    /// are ignored.
    bool canMatch(const std::vector<Position>& positions, bool isRow) const;
    bool hasOnlyStars() const;
    /// Whether the pattern has only * and ?.
    bool hasOnlyWildcards() const;

    bool matches(std::string_view text) const { return matchesWith(text, items_.size()); }
    /// Like `matches`, but it also tries without the spaces at the end of the text and of the pattern.
    bool matchesRow(std::string_view text) const;
    /// The pattern as written, with quotes.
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
