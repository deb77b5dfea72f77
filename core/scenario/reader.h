#pragma once

#include "core/scenario/statement_reader.h"

namespace serialglow {

/// Reads one test case of a scenario, one statement at a time. Every mistake is an InputError with its line.
class ScenarioReader {
public:
    /// Reads the `display` line and the opening `set`, `board` and `try` lines, then applies `overrides`.
    explicit ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides = {},
                            std::size_t variant = 0);
    /// `info` comes from `scan`. The test case's section is read after the set-up.
    ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides,
                   const ScenarioInfo& info, const TestCase& testCase);

    /// Reads every check, so that a mistake is found before anything runs. Of a scenario without checks only
    /// the start is read, because a long recording must start at once.
    static ScenarioInfo scan(std::unique_ptr<LineSource> lines,
                             const std::vector<Assignment>& overrides = {});

    /// Parses the one statement or loop in `text`, for a display that is already running.
    static Statement readAlone(std::string text, const Settings& settings, std::int64_t firstLine,
                               const Names& names);

    const Settings& openingSettings() const { return opening_; }
    /// Empty for a scenario without checks.
    const std::optional<Section>& section() const { return section_; }
    std::optional<Statement> next();

private:
    Settings readOpening(const std::vector<Assignment>& overrides, std::size_t variant);
    /// Passes over definitions, and returns whether a statement follows in this section.
    bool hasStatement();
    Section takeHeader();
    void readSection(const StatementReader::Progress& afterSetUp);
    void readPreparation(StatementReader::Progress& afterSetUp);
    void readCheck(const StatementReader::Progress& afterSetUp,
                   std::map<std::string, std::int64_t>& linesByName);

    ScenarioLines lines_;
    ScenarioInfo info_; // What is known from the lines so far.
    Settings opening_;
    StatementReader statements_;
    bool isInSetUp_ = true;
    std::optional<Section> section_;
    Recall prepared_;
};

} // namespace serialglow
