#pragma once

#include "core/scenario/line_source.h"
#include "core/scenario/statement.h"
#include "core/scenario/tokens.h"

#include <memory>

namespace serialglow {

/// Reads a scenario a statement at a time. Every mistake is an InputError with its line.
class ScenarioReader {
public:
    /// Reads `display` and the opening `set`s, then applies `overrides`.
    explicit ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides = {});

    const Settings& openingSettings() const { return opening_; }
    std::optional<Statement> next();

private:
    Settings readOpening(const std::vector<Assignment>& overrides);
    bool loadLine();
    Statement parseLine();
    Action parseSet(Tokens words);
    void countTime(const Statement& statement);

    std::unique_ptr<LineSource> lines_;
    std::int64_t lineNumber_ = 0;
    std::vector<Token> tokens_; // Of the line that is loaded and not yet parsed.
    Settings opening_;
    Settings settings_; // As they stand at the present line.
    LineFormat line_;
    Face shape_;
    Duration leastTime_{}; // `within` may add to it.
};

/// The error for an `at` that is already past.
InputError pastTimeError(Duration at, Duration now, std::int64_t line);

} // namespace serialglow
