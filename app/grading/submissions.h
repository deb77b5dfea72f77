#pragma once

#include "app/files/path_allowlist.h"

#include <vector>

namespace serialglow {

/// One student's files in a class's folder.
struct Submission {
    QString name;
    QStringList paths;     ///< Absolute, the likeliest program first.
    SharedHeaders headers; ///< Any loose source may include them.
    QStringList remarks;
    QString problem; ///< Why there are no paths.
};

/// In the order of their names. Hidden files are passed over, and so are those in `notSubmissions`. Throws
/// InputError.
std::vector<Submission> submissionsIn(const QString& folder, const QStringList& notSubmissions);

} // namespace serialglow
