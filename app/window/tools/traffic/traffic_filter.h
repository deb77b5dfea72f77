#pragma once

#include "app/window/tools/traffic/traffic_model.h"

#include <QSortFilterProxyModel>

namespace serialglow {

/// Keeps the rows that have some words in their meaning, or that are part of a run of bytes.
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
    std::vector<Bytes> runs_; // Each way to read the text as bytes.
};

} // namespace serialglow
