#pragma once

#include "core/base/line_source.h"
#include "core/scenario/block.h"

#include <memory>

namespace serialglow {

/// The lines of a scenario as tokens, without comments and empty lines. Between `enter` and `leave` they come
/// from a block. Everything here throws InputError.
class ScenarioLines {
public:
    explicit ScenarioLines(std::unique_ptr<LineSource> source, std::int64_t firstLine = 1)
        : source_(std::move(source)), number_(firstLine - 1) {}

    /// Loads a line, unless one is loaded. False at the end of the file or the block.
    bool hasLine();
    bool isAt(std::string_view word) { return hasLine() && tokens_.front().is(word); }
    /// These are valid until `finishLine`.
    Tokens tokens() const { return tokens_; }
    void dropFirstToken() { tokens_.erase(tokens_.begin()); }
    void finishLine() { tokens_.clear(); }

    /// Where the loaded line is written.
    std::int64_t number() const { return calls_.empty() ? number_ : numberInBlock_; }
    /// Like `number`, but for a line of a block it is that of the outermost `do`.
    std::int64_t outermostNumber() const { return number_; }
    std::int64_t lastNumber() const { return lastNumber_; }
    std::int64_t position() const { return source_->lineStart(); }
    void skipTo(std::int64_t position, std::int64_t number);

    /// Takes the loaded `define` line, and all up to its `end`.
    void takeDefinition();
    /// Finishes the loaded line, whose words `call` name a block.
    void enter(Tokens call);
    void leave() { calls_.pop_back(); }
    bool isInBlock() const { return !calls_.empty(); }

private:
    std::unique_ptr<LineSource> source_;
    std::int64_t number_;
    std::int64_t lastNumber_ = 0;
    std::vector<Token> tokens_;

    std::vector<Block> blocks_;
    std::vector<BlockCall> calls_;
    std::string lineInBlock_;
    std::int64_t numberInBlock_ = 0;
    std::int64_t linesFromBlocks_ = 0;
};

/// Whether the line is a `check`, a `case` or `prepare`.
bool startsSection(Tokens words);

} // namespace serialglow
