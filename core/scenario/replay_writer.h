#pragma once

#include "core/emulator/board_setup.h"
#include "core/scenario/expression.h"

namespace serialglow {

/// Keeps what a scenario did to a board, to write it as a plain scenario: each step at its time, without
/// loops, blocks or look-aheads. The program's own bytes are left out, because it sends them again.
class ReplayWriter {
public:
    void add(Duration at, std::string statement);
    /// A caption is written only if a step follows it before the next caption does.
    void addCaption(Duration at, std::string_view text, bool isSteering);
    /// Adds a statement that began at `at`, after `remember` lines for the values that it names.
    void addWithValues(Duration at, const std::string& statement, const Values& values);

    /// The scenario, which lasts until `end`. Empty if there were too many steps to keep.
    std::string text(const Settings& display, const BoardSetup& board, std::string_view comment,
                     std::optional<Duration> end) const;

private:
    using Step = std::pair<Duration, std::string>;

    std::vector<Step> steps_;
    std::optional<Step> caption_;
};

} // namespace serialglow
