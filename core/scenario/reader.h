#pragma once

#include "core/base/line_source.h"
#include "core/scenario/statement_parser.h"

#include <map>
#include <memory>

namespace serialglow {

/// Reads one part of a scenario, a statement at a time; a loop comes whole. Every mistake is an InputError
/// with its line.
class ScenarioReader {
public:
    /// Reads `display` and the opening `set`s and `try`s, then applies `overrides`. `check` is one that
    /// `scan` has found, and follows the set-up.
    explicit ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides = {},
                            std::size_t variant = 0, std::optional<Check> check = {});

    /// Reads every check, so that a mistake is found before anything runs. A day's recording must start at
    /// once, so a scenario without checks is read only so far.
    static ScenarioInfo scan(std::unique_ptr<LineSource> lines,
                             const std::vector<Assignment>& overrides = {});

    /// One statement or one loop, which `text` must have, for a display that is running already.
    static Statement readAlone(std::string text, const Settings& settings, std::int64_t firstLine);

    const Settings& openingSettings() const { return opening_; }
    std::optional<Statement> next();

private:
    /// What the statements since power-on add up to.
    struct Progress {
        StatementParser parser;
        Duration leastTime{}; ///< `within` may add to it.
        std::int64_t loopWork = 0;
        bool mayTakeLonger = false;
        /// For a `never` that cannot match, unless a `set` that is still to come changes the display.
        std::optional<InputError> neverError{};
    };

    /// What could make the check that is being read fail.
    struct Expectations {
        bool canFail = false;
        std::int64_t alwaysMetLine = 0;
        std::int64_t neverLine = 0; ///< Of its first `never`, which can fail only if something follows.
        Duration timeAtNever{};
    };

    ScenarioReader(std::unique_ptr<LineSource> lines, const Settings& settings);
    Settings readOpening(const std::vector<Assignment>& overrides);
    bool hasLine();
    bool isAtCheck() { return hasLine() && tokens_.front().is("check"); }
    Check takeCheck();
    void readCheck(std::map<std::string, std::int64_t>& linesByName);
    void requireNeverCanMatch() const;
    void requireExpectation(const Check& check) const;
    Statement takeStatement(int depth);
    std::vector<Statement> readBody(std::int64_t line, int depth);
    void takeNote(const Statement& statement);
    void countTime(const Statement& statement);

    std::unique_ptr<LineSource> lines_;
    std::size_t variant_ = 0;
    std::optional<Check> check_; // Until the set-up has been read.
    std::int64_t lineNumber_ = 0;
    std::int64_t lastLine_ = 0; // That there was.
    std::vector<Token> tokens_; // Of the line that is loaded and not yet parsed.
    ScenarioInfo info_;         // So far.
    Settings opening_;
    Progress progress_;
    Expectations expectations_;
    std::int64_t statementCount_ = 0;
    std::int64_t loopBegan_ = 0; // The count at the outermost `repeat`.
};

/// The error for an `at` that is already past.
InputError pastTimeError(Duration at, Duration now, std::int64_t line);

} // namespace serialglow
