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
    void dropAfter(Instant time);
    /// Rows of a later time are dimmed.
    void setPresent(std::optional<Instant> time);
    /// While held, the table does not change. New rows wait, up to the same limit as the table.
    void setHeld(bool held);

    static QString text(const TrafficRow& row, int column);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    TrafficRows rows_;
    TrafficRows waiting_;
    std::optional<Instant> present_;
    bool held_ = false;
};

} // namespace serialglow
