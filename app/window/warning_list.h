#pragma once

#include "app/window/session_thread.h"

#include <QListWidget>

namespace serialglow {

/// The warnings and hints of this run, each with a count. A program's mistakes come first and in their order,
/// as each may have caused the next. Then there is one entry for each other code, the latest on top.
class WarningList final : public QListWidget {
public:
    WarningList();

    void forget();
    /// Gives the entry's text.
    QString add(const WarningCount& more);

private:
    std::vector<WarningCount> entries_; // By row.
};

} // namespace serialglow
