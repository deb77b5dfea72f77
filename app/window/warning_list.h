#pragma once

#include "app/window/session_thread.h"

#include <QListWidget>

namespace serialglow {

/// The warnings of this run: one entry for each code, with a count, and the latest on top.
class WarningList final : public QListWidget {
public:
    WarningList();

    void forget();
    /// Gives the entry's text.
    QString add(const WarningCount& more);
};

} // namespace serialglow
