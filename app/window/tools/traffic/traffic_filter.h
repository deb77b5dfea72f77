#pragma once

#include "app/window/tools/traffic/traffic_model.h"

#include <QSortFilterProxyModel>

namespace serialglow {

/// Keeps the rows whose meaning contains the filter's text, or that are part of the byte sequence that it
/// spells.
class TrafficFilter final : public QSortFilterProxyModel {
public:
    enum class Show : std::uint8_t { Everything, Received, Replies, Warnings };

    explicit TrafficFilter(TrafficModel& model);

    void setFilter(Show show, const QString& text);
    const TrafficRow& rowAt(int row) const;

protected:
    bool filterAcceptsRow(int sourceRow, const QModelIndex& parent) const override;

private:
    bool isInRun(int row) const;

    TrafficModel& model_;
    Show show_ = Show::Everything;
    QString text_;
    std::vector<Bytes> runs_; // The byte sequences that the text can mean.
};

} // namespace serialglow
