#include "core/scenario/scenario_lines.h"

#include "core/scenario/statement_parser.h"

namespace serialglow {

bool startsSection(Tokens words) {
    return words.front().is("check") || words.front().is("case") || words.front().is("prepare");
}

bool ScenarioLines::hasLine() {
    constexpr std::int64_t mostLinesFromBlocks = 1'000'000;
    if (tokens_.empty() && isInBlock()) {
        std::optional<Block::Line> line = calls_.back().nextLine();
        if (!line)
            return false;
        if (++linesFromBlocks_ > mostLinesFromBlocks)
            throw InputError("the blocks add up to more than the limit of 1,000,000 lines", number_);
        numberInBlock_ = line->number;
        tokens_ = tokenise(lineInBlock_ = std::move(line->text));
    }
    while (tokens_.empty()) {
        ++number_;
        const auto line = source_->nextLine();
        if (!line)
            return false;
        lastNumber_ = number_;
        if (!line->starts_with('#'))
            tokens_ = tokenise(*line);
    }
    return true;
}

void ScenarioLines::skipTo(std::int64_t position, std::int64_t number) {
    if (number_ == number)
        return;
    source_->skipTo(position);
    number_ = number - 1;
    finishLine();
}

void ScenarioLines::takeDefinition() {
    constexpr std::size_t mostBlocks = 200;
    constexpr std::size_t mostLines = 1000;
    const std::int64_t first = number_;
    Block block(tokens().subspan(1));
    if (blocks_.size() == mostBlocks)
        throw InputError("the scenario has more than the limit of 200 blocks");
    if (std::ranges::count(blocks_, block.fixedParts(), &Block::fixedParts) > 0)
        throw InputError("an earlier block has the same title; give each its own");
    for (int depth = 1;;) {
        finishLine();
        if (!hasLine() || startsSection(tokens_) || isAt("define"))
            throw InputError("this define has no end", first);
        depth += (opensBody(tokens_) ? 1 : 0) - (isAt("end") ? 1 : 0);
        if (depth == 0)
            break;
        if (block.lines.size() == mostLines)
            throw InputError("this block is longer than the limit of 1000 lines; is its end missing?", first);
        block.lines.push_back({number_, phraseOf(tokens_)});
    }
    requireCount(tokens_, 1, "end alone");
    finishLine();
    blocks_.push_back(std::move(block));
}

void ScenarioLines::enter(Tokens call) {
    // A block can call only the blocks above it, so it cannot call itself.
    const std::size_t known =
        isInBlock() ? static_cast<std::size_t>(calls_.back().block - blocks_.data()) : blocks_.size();
    BlockCall next({blocks_.data(), known}, call);
    numberInBlock_ = number();
    calls_.push_back(std::move(next));
    finishLine();
}

} // namespace serialglow
