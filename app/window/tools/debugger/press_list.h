#pragma once

#include "app/simulation/machine_view.h"

#include <QListWidget>

namespace serialglow {

/// The presses of this run, each with its time.
class PressList final : public QListWidget {
public:
    PressList();

    void showView(const MachineView& view);
    const std::vector<Presses>& presses() const { return presses_; }

private:
    std::vector<Presses> presses_;
    QWidget* empty_;
};

} // namespace serialglow
