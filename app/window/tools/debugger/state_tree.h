#pragma once

#include "core/debug/state_table.h"

#include <QTreeWidget>

namespace serialglow {

/// Shows one table of the chip's state. Changed values are tinted and bold. Values that were never written
/// are dim and italic.
class StateTree final : public QTreeWidget {
public:
    using Maker = StateTable (*)(const MachineState&);

    /// With more than three columns, each cell is a value of its own.
    StateTree(const char* name, const QString& title, Maker maker);

    /// `before` may be null.
    void showState(const MachineState& state, const MachineState* before);

    struct Choice {
        Watchpoint bytes;
        QString name;
    };
    /// What the user has selected.
    std::optional<Choice> choice(const MachineState& state) const;
    std::optional<std::uint16_t> codeOf(const QTreeWidgetItem* item) const;

private:
    void rebuild();
    void fitColumns();
    const StateRow& rowOf(const QTreeWidgetItem* item) const;

    Maker maker_;
    StateTable table_;
    std::vector<QTreeWidgetItem*> items_; // One for each row of the table.
};

} // namespace serialglow
