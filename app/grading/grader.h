#pragma once

#include "app/files/scenario_file.h"
#include "app/grading/grade.h"
#include "app/grading/submissions.h"
#include "app/testing/test_options.h"

namespace serialglow {

/// Builds one submission and puts it through every check. Whatever is wrong with it ends up in its marks.
/// `options` has a firmware with its board alone. Any number of these can run side by side.
/// Throws InputError for a mistake in the rubric that shows only as it runs.
Grade gradeSubmission(const Submission& submission, const ScenarioFile& rubric, TestOptions options);

/// Marks them all on up to `jobs` threads, and tells `progress` from time to time how many are done. After an
/// interrupt the result is worthless. Stops and throws as `gradeSubmission` does.
std::vector<Grade> gradeAll(const std::vector<Submission>& submissions, const ScenarioFile& rubric,
                            const TestOptions& options, int jobs, const std::function<void(int)>& progress);

} // namespace serialglow
