#include "core/scenario/block.h"

#include "core/scenario/expression_parser.h"

namespace serialglow {
namespace {

std::size_t fixedLengthOf(const Block& block) {
    std::size_t length = 0;
    for (const std::string& part : block.fixedParts())
        length += part.size();
    return length;
}

} // namespace

Block::Block(Tokens title) : title_(phraseOf(title)) {
    constexpr const char* example = "as in define set the time to {hour}:{minute}";
    if (title_.empty() || title_.size() > 200)
        throw InputError(std::string("a block needs a title of 1 to 200 bytes, ") + example);
    std::string_view rest = title_;
    for (std::size_t open = 0; (open = rest.find('{')) != std::string_view::npos;) {
        const std::size_t close = rest.find('}', open);
        if (close == std::string_view::npos || close == open + 1 || (open == 0 && !placeholders_.empty()))
            throw InputError(
                std::string("each argument needs a name between { and }, and a word or a sign before it, ") +
                example);
        const std::string name = parseName({rest.substr(open + 1, close - open - 1)});
        if (std::ranges::count(placeholders_, name) > 0)
            throw InputError("the title has {" + name + "} twice");
        fixedParts_.push_back(lowerCase(rest.substr(0, open)));
        placeholders_.push_back(name);
        rest.remove_prefix(close + 1);
    }
    fixedParts_.push_back(lowerCase(rest));
}

std::optional<Block::Arguments> Block::match(Tokens call) const {
    const std::string phrase = phraseOf(call);
    const std::string lower = lowerCase(phrase);
    if (!lower.starts_with(fixedParts_.front()) || !lower.ends_with(fixedParts_.back()))
        return std::nullopt;
    Arguments arguments;
    std::size_t start = fixedParts_.front().size();
    for (std::size_t index = 0; index < placeholders_.size(); ++index) {
        const std::string& next = fixedParts_[index + 1];
        const std::size_t end =
            index + 1 == placeholders_.size() ? lower.size() - next.size() : lower.find(next, start + 1);
        if (end == std::string::npos || end <= start)
            return std::nullopt;
        arguments[placeholders_[index]] = phrase.substr(start, end - start);
        start = end + next.size();
    }
    return start == lower.size() ? std::optional(arguments) : std::nullopt;
}

BlockCall::BlockCall(std::span<const Block> blocks, Tokens call) {
    Words titles;
    for (const Block& each : blocks) {
        titles.emplace_back(each.title());
        std::optional<Block::Arguments> found = each.match(call);
        if (found && (block == nullptr || fixedLengthOf(each) > fixedLengthOf(*block))) {
            block = &each;
            arguments = std::move(*found);
        }
    }
    if (block == nullptr)
        throw InputError("no block that is defined above fits " + quote(phraseOf(call)) +
                         (titles.empty() ? "" : ". The blocks are: " + printable(joined(titles, "; "))));
}

std::optional<Block::Line> BlockCall::nextLine() {
    if (linesRead == block->lines.size())
        return std::nullopt;
    const Block::Line& line = block->lines[linesRead++];
    std::size_t length = line.text.size();
    return Block::Line{line.number, withPlaceholdersFilled(line.text, [&](const std::string& name) {
                           const auto found = arguments.find(name);
                           if (found == arguments.end())
                               return std::optional<std::string>();
                           if ((length += found->second.size()) > 10'000)
                               throw InputError("with its arguments, this line of the block is longer than "
                                                "the limit of 10,000 bytes",
                                                line.number);
                           return std::optional(found->second);
                       })};
}

} // namespace serialglow
