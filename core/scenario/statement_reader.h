#pragma once

#include "core/scenario/scenario_lines.h"
#include "core/scenario/statement_parser.h"

namespace serialglow {

/// Reads whole statements: a loop, an `if` or a `do` is one. On the way it finds out what they need, how long
/// they take, and whether they can fail. Every mistake is an InputError.
class StatementReader {
public:
    /// What could make the lines since the last `startSection` fail.
    struct Expectations {
        bool canFail = false;
        std::int64_t alwaysMetLine = 0;
        /// An expectation that does not count, because it may be skipped or only steers.
        std::int64_t unsureLine = 0;
        /// The line of the first `never`, which can fail only if something follows it.
        std::int64_t neverLine = 0;
        Duration timeAtNever{};
    };

    /// The combined effect of the statements since power-on.
    struct Progress {
        StatementParser parser;
        Duration leastTime{}; ///< `within` can make the real time longer.
        std::int64_t loopWork = 0;
        bool mayTakeLonger = false;
        bool isSteering = false;
        /// The error for a `never` that cannot match. A later `set` can clear it by changing the display.
        std::optional<InputError> neverError{};
        Expectations expectations{};
    };

    StatementReader(const Settings& opening, std::optional<Duration> usualPress)
        : progress_{{opening, usualPress}} {}

    /// Takes the loaded line, and its body if it has one. Adds what it learns to `info`.
    Statement take(ScenarioLines& lines, ScenarioInfo& info) { return take({lines, info, 0}); }

    Progress& progress() { return progress_; }
    /// Goes back to the end of the set-up.
    void startSection(const Progress& afterSetUp);
    std::int64_t statementCount() const { return statementCount_; }
    /// Whether the section has an expectation that is always judged, and can fail.
    bool canFail() const;
    /// For a section that cannot fail. The text follows the name of its check.
    std::string whyCannotFail() const;
    void requireNeverCanMatch() const;

private:
    struct Place {
        ScenarioLines& lines;
        ScenarioInfo& info;
        int depth = 0;
    };

    Statement take(Place place);
    void readLoop(Repeat& loop, Place place, std::int64_t line);
    void readBranches(If& choice, Place place, std::int64_t line);
    void readBlock(Call& call, Place place);
    Body readBody(Place place, std::int64_t line);
    /// For a body that may not run. Returns whether `read` has found something in it that can fail.
    bool readSkippable(std::int64_t line, const std::function<void()>& read);
    void takeNote(const Statement& statement, ScenarioInfo& info);
    void countTime(const Statement& statement);

    Progress progress_;
    std::int64_t statementCount_ = 0;
    std::int64_t outermostBegan_ = 0; // The value of `statementCount_` at the outermost statement.
};

/// The error for an `at` that is already past.
InputError pastTimeError(Duration at, Duration now, std::int64_t line);

} // namespace serialglow
