#pragma once

#include "app/window/controller/warning_log.h"

#include <QListWidget>

namespace serialglow {

/// The entries of a WarningLog, each in full however narrow the list is.
class WarningList final : public QListWidget {
public:
    WarningList();

    void showEntries(const std::vector<WarningLog::Entry>& entries);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
};

} // namespace serialglow
