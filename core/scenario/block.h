#pragma once

#include "core/scenario/tokens.h"

#include <map>

namespace serialglow {

/// The lines between `define` and its `end`. They are kept as text, and parsed for each `do` once its
/// arguments are filled in.
class Block {
public:
    struct Line {
        std::int64_t number = 0;
        std::string text;
    };
    /// Indexed by the placeholder's name, in lower case.
    using Arguments = std::map<std::string, std::string>;

    /// `title` has the words after `define`. Throws InputError.
    explicit Block(Tokens title);

    /// Empty unless `call`, the words after `do`, fits the title.
    std::optional<Arguments> match(Tokens call) const;
    const std::string& title() const { return title_; }
    /// The title in lower case, without its placeholders' names.
    const std::vector<std::string>& fixedParts() const { return fixedParts_; }

    std::vector<Line> lines;

private:
    std::string title_;
    std::vector<std::string> fixedParts_; // There is a placeholder between each two.
    std::vector<std::string> placeholders_;
};

/// A block that is being read for a `do`.
struct BlockCall {
    /// Takes the block whose title fits `call` best. Throws InputError if none fits.
    BlockCall(std::span<const Block> blocks, Tokens call);

    /// Empty at the block's end.
    std::optional<Block::Line> nextLine();

    const Block* block = nullptr;
    Block::Arguments arguments;
    std::size_t linesRead = 0;
};

} // namespace serialglow
