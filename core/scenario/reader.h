#pragma once

#include "core/base/line_source.h"
#include "core/scenario/statement_parser.h"

#include <map>
#include <memory>

namespace serialglow {

/// Reads one test case of a scenario, one statement at a time. A loop is one statement. Every mistake is an
/// InputError with its line.
class ScenarioReader {
public:
    /// Reads the `display` line and the opening `set` and `try` lines, then applies `overrides`. `check`
    /// comes from `scan`. Its statements are read after the set-up.
    explicit ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides = {},
                            std::size_t variant = 0, std::optional<Check> check = {});

    /// Reads every check, so that a mistake is found before anything runs. Of a scenario without checks only
    /// the start is read, because a long recording must start at once.
    static ScenarioInfo scan(std::unique_ptr<LineSource> lines,
                             const std::vector<Assignment>& overrides = {});

    /// Parses the one statement or loop in `text`, for a display that is already running.
    static Statement readAlone(std::string text, const Settings& settings, std::int64_t firstLine);

    const Settings& openingSettings() const { return opening_; }
    std::optional<Statement> next();

private:
    /// The combined effect of the statements since power-on.
    struct Progress {
        StatementParser parser;
        Duration leastTime{}; ///< `within` can make the real time longer.
        std::int64_t loopWork = 0;
        bool mayTakeLonger = false;
        /// The error for a `never` that cannot match. A later `set` can clear it by changing the display.
        std::optional<InputError> neverError{};
    };

    /// What could make the check that is being read fail.
    struct Expectations {
        bool canFail = false;
        std::int64_t alwaysMetLine = 0;
        /// The line of the first `never`, which can fail only if something follows it.
        std::int64_t neverLine = 0;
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
    std::optional<Check> check_; // Cleared when the set-up has been read.
    std::int64_t lineNumber_ = 0;
    std::int64_t lastLine_ = 0; // The number of the last line that was read.
    std::vector<Token> tokens_; // The tokens of the line that is loaded but not yet parsed.
    ScenarioInfo info_;         // What is known from the lines so far.
    Settings opening_;
    Progress progress_;
    Expectations expectations_;
    std::int64_t statementCount_ = 0;
    std::int64_t loopBegan_ = 0; // The value of `statementCount_` at the outermost `repeat`.
};

/// The error for an `at` that is already past.
InputError pastTimeError(Duration at, Duration now, std::int64_t line);

} // namespace serialglow
