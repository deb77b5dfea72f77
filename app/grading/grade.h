#pragma once

#include "app/testing/test_result.h"
#include "core/base/problem.h"

#include <QStringList>

namespace serialglow {

/// A problem with the lines of source around it.
struct Finding : Problem {
    std::int64_t firstQuotedLine = 0;
    QStringList quoted{};
};

/// All that is known of one submission.
struct Grade {
    Points total() const;
    /// As text, and empty for a submission that is not marked.
    std::string pointsText(Points points) const { return isMarked ? points.text() : ""; }
    /// One line: why points were lost, and anything unusual.
    QString note() const;
    /// Where they were found, if they were looked for.
    std::string switches() const;

    QString name;
    QString path{};       ///< What was opened, if anything was.
    QString problem{};    ///< Why it could not run.
    bool isMarked = true; ///< False if the problem is a fault of this machine.
    QStringList remarks{};
    QStringList sharedHeaders{}; ///< Those that it includes.
    std::vector<TestResult> checks{};
    std::vector<Finding> findings{};
};

struct ClassGrades {
    std::int64_t unmarkedCount() const;

    QString rubric; ///< Its path.
    QString folder;
    ScenarioInfo info;
    QStringList options; ///< With which `test` gives the same results.
    std::vector<Grade> rows;
};

} // namespace serialglow
