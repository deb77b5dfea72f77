#pragma once

#include "app/testing/test_result.h"

/// What `test --explore` prints for people.
namespace serialglow {

/// The first run of a group in full, and a line for each other run.
std::string failureGroupText(const std::vector<const TestResult*>& group);

/// How many runs of each kind of fault had each outcome. Results without a fault are left out. Empty if there
/// are no others.
std::string outcomeTable(const std::vector<TestResult>& results);

} // namespace serialglow
