#include "app/window/tools/traffic/traffic_model.h"

#include "app/window/common/controls.h"

#include <QFontDatabase>
#include <QGuiApplication>
#include <QPalette>

#include <algorithm>
#include <array>
#include <iterator>

namespace serialglow {

void TrafficModel::append(TrafficRows more) {
    std::erase_if(more, [](const TrafficRow& row) { return row.isReplay; });
    if (more.empty())
        return;
    if (held_) {
        std::ranges::move(more, std::back_inserter(waiting_));
        dropOldest(waiting_);
        return;
    }
    if (rows_.size() + more.size() > mostTrafficRows) {
        const auto excess = static_cast<int>(rows_.size() + more.size() - mostTrafficRows);
        beginRemoveRows({}, 0, excess - 1);
        rows_.erase(rows_.begin(), rows_.begin() + excess);
        endRemoveRows();
    }
    beginInsertRows({}, rowCount(), rowCount() + static_cast<int>(more.size()) - 1);
    std::ranges::move(more, std::back_inserter(rows_));
    endInsertRows();
}

void TrafficModel::clear() {
    beginResetModel();
    rows_.clear();
    waiting_.clear();
    endResetModel();
}

void TrafficModel::dropAfter(Instant time) {
    std::erase_if(waiting_, [time](const TrafficRow& row) { return row.at > time; });
    const auto first = std::ranges::upper_bound(rows_, time, {}, &TrafficRow::at);
    if (first == rows_.end())
        return;
    beginRemoveRows({}, static_cast<int>(first - rows_.begin()), rowCount() - 1);
    rows_.erase(first, rows_.end());
    endRemoveRows();
}

void TrafficModel::setPresent(std::optional<Instant> time) {
    const auto firstAfter = [this](std::optional<Instant> present) {
        return static_cast<int>(
            std::ranges::upper_bound(rows_, present.value_or(Instant::max()), {}, &TrafficRow::at) -
            rows_.begin());
    };
    const auto [first, end] = std::minmax({firstAfter(std::exchange(present_, time)), firstAfter(time)});
    if (first < end)
        Q_EMIT dataChanged(index(first, 0), index(end - 1, ColumnCount - 1), {Qt::ForegroundRole});
}

void TrafficModel::setHeld(bool held) {
    held_ = held;
    if (!held_)
        append(std::exchange(waiting_, {}));
}

int TrafficModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int TrafficModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QString TrafficModel::text(const TrafficRow& row, int column) {
    if (column == Time)
        return ageText(row.age);
    if (column == Meaning) {
        const std::string text = row.meaningText();
        QString meaning = toQt(row.isFault && !text.starts_with("fault ") ? "fault: " + text : text);
        if (!row.warns())
            return meaning;
        // The warning comes first: a narrow column cuts off the end.
        return "⚠ " + toQt(row.warningText()).replace("\n", "  ⚠ ") +
               (meaning.isEmpty() ? "" : "  (" + meaning + ")");
    }
    if (!row.isByte())
        return {};
    if (column == Direction)
        return row.kind == TrafficRow::Kind::Received ? "→ in" : "← reply";
    if (column == HexByte)
        return row.byteText();
    if (row.character.error != LineError::None)
        return {};
    return toQt(column == Character ? asciiName(row.character.byte) : bitsText(row.character.byte));
}

QVariant TrafficModel::data(const QModelIndex& index, int role) const {
    const TrafficRow& row = rows_[static_cast<std::size_t>(index.row())];
    const bool numeric = index.column() == Time || index.column() == HexByte || index.column() == Bits;
    if (role == Qt::DisplayRole)
        return text(row, index.column());
    if (role == Qt::ToolTipRole && row.warns())
        return plainToolTip(toQt(row.warningText()));
    if (role == Qt::BackgroundRole && row.warns())
        return QColor(255, 170, 0, 60);
    if (role == Qt::BackgroundRole && row.isFault)
        return QColor(190, 80, 255, 60);
    if (role == Qt::ForegroundRole && row.at > present_.value_or(row.at))
        return QGuiApplication::palette().color(QPalette::Disabled, QPalette::Text);
    if (role == Qt::FontRole && numeric)
        return QFontDatabase::systemFont(QFontDatabase::FixedFont);
    return {};
}

QVariant TrafficModel::headerData(int section, Qt::Orientation orientation, int role) const {
    constexpr std::array titles{"Time (s)", "Direction", "Hex", "Bits", "Char", "Meaning"};
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return titles.at(static_cast<std::size_t>(section));
}

} // namespace serialglow
