#pragma once

#include "app/window/controller/traffic_row.h"

#include <QAbstractTableModel>

namespace serialglow {

class TrafficModel final : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { Time, Direction, HexByte, Bits, Character, Meaning, ColumnCount };

    const TrafficRows& rows() const { return rows_; }
    void append(TrafficRows more);
    void clear();
    /// While held the table stands still, and new rows wait, within the same bound.
    void setHeld(bool held);

    static QString text(const TrafficRow& row, int column);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    TrafficRows rows_;
    TrafficRows waiting_;
    bool held_ = false;
};

} // namespace serialglow
