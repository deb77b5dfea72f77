#pragma once

#include "app/files/path_allowlist.h"

#include <vector>

namespace serialglow {

/// One student's files in a class's folder.
struct Submission {
    QString name;
    QStringList paths;     ///< Absolute paths, with the most likely program first.
    SharedHeaders headers; ///< Any source outside a student's own folder may include these.
    QStringList remarks;
    QString problem; ///< Why there are no paths.
};

/// The submissions, sorted by name. Hidden files and those in `notSubmissions` are skipped. Throws
/// InputError.
std::vector<Submission> submissionsIn(const QString& folder, const QStringList& notSubmissions);

} // namespace serialglow
