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

/// Everything that is known about one submission.
struct Grade {
    Points total() const;
    /// The points as text. Empty if the submission is not marked.
    std::string pointsText(Points points) const { return isMarked ? points.text() : ""; }
    /// One line: why points were lost, and anything unusual.
    QString note() const;
    /// Where the switches were found, if they were searched for.
    std::string switches() const;

    QString name;
    QString path{};       ///< The file or folder that was opened, if any.
    QString problem{};    ///< Why the program could not run.
    bool isMarked = true; ///< False if the problem is a fault of this machine.
    QStringList remarks{};
    QStringList sharedHeaders{}; ///< The shared headers that the program includes.
    std::vector<TestResult> checks{};
    std::vector<Finding> findings{};
};

struct ClassGrades {
    std::int64_t unmarkedCount() const;

    QString rubric; ///< The rubric's path.
    QString folder;
    ScenarioInfo info;
    QStringList options; ///< The options with which `test` gives the same results.
    std::vector<Grade> rows;
};

} // namespace serialglow
