#pragma once

#include "app/testing/test_result.h"

namespace serialglow {

/// The results of one host or program.
struct TestSuite {
    QString name;
    /// It becomes part of each case's class name, because CI systems tell cases apart by name and class. May
    /// be empty.
    QString firmware;
    const std::vector<TestResult>* results;
};

/// JUnit XML, as CI systems read it. A check is a case of its own name.
QByteArray junitReport(const std::vector<TestSuite>& suites);

/// The results.json of Gradescope's autograder.
QByteArray gradescopeReport(const std::vector<TestResult>& results);

} // namespace serialglow
