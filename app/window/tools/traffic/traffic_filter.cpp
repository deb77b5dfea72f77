#include "app/window/tools/traffic/traffic_filter.h"

#include "core/scenario/tokens.h"

#include <QRegularExpression>

namespace serialglow {
namespace {

/// As a scenario has them, packed as in 8077, or as the Bits column shows one.
std::vector<Bytes> readingsOf(const QString& text) {
    constexpr std::size_t longestRun = 64;
    static const QRegularExpression bits("^[01]{8}$");
    std::vector<Bytes> readings;
    if (bits.match(text).hasMatch())
        readings.push_back({static_cast<std::uint8_t>(text.toUInt(nullptr, 2))});
    if (Bytes packed; appendPackedHex(text.toStdString(), packed))
        readings.push_back(packed);
    try {
        readings.push_back(parseBytes(text.toStdString()));
    } catch (const InputError&) {
        // The text is not bytes, so it is searched for as words.
    }
    std::erase_if(readings, [](const Bytes& bytes) { return bytes.empty() || bytes.size() > longestRun; });
    return readings;
}

/// The next byte that went the same way, before or behind `row`; -1 if there is none.
int neighbourOf(const TrafficRows& rows, int row, int direction) {
    const auto isReceived = [&](int index) {
        return rows[static_cast<std::size_t>(index)].kind == TrafficRow::Kind::Received;
    };
    for (int next = row + direction; next >= 0 && next < std::ssize(rows); next += direction) {
        if (rows[static_cast<std::size_t>(next)].isByte() && isReceived(next) == isReceived(row))
            return next;
    }
    return -1;
}

/// Whether `run` is there with its byte number `position` at `row`.
bool runLiesAt(const TrafficRows& rows, int row, const Bytes& run, int position) {
    for (const int direction : {-1, 1}) {
        for (int index = position, at = row; index >= 0 && index < std::ssize(run); index += direction) {
            at = index == position ? row : neighbourOf(rows, at, direction);
            if (at < 0 || rows[static_cast<std::size_t>(at)].character !=
                              UartChar{run[static_cast<std::size_t>(index)]})
                return false;
        }
    }
    return true;
}

} // namespace

TrafficFilter::TrafficFilter(TrafficModel& model) : model_(model) {
    setSourceModel(&model);
    // A new byte can complete a run that began in rows which are hidden by now.
    connect(&model, &TrafficModel::rowsInserted, this, [this] {
        if (std::ranges::any_of(runs_, [](const Bytes& run) { return run.size() > 1; }))
            invalidateRowsFilter();
    });
}

void TrafficFilter::setFilter(Show show, const QString& text) {
    show_ = show;
    text_ = text.trimmed();
    runs_ = readingsOf(text_);
    invalidate();
}

const TrafficRow& TrafficFilter::rowAt(int row) const {
    return model_.rows()[static_cast<std::size_t>(mapToSource(index(row, 0)).row())];
}

bool TrafficFilter::isInRun(int row) const {
    return std::ranges::any_of(runs_, [&](const Bytes& run) {
        for (int position = 0; position < std::ssize(run); ++position) {
            if (runLiesAt(model_.rows(), row, run, position))
                return true;
        }
        return false;
    });
}

bool TrafficFilter::filterAcceptsRow(int sourceRow, const QModelIndex& /*parent*/) const {
    const TrafficRow& row = model_.rows()[static_cast<std::size_t>(sourceRow)];
    const bool received = row.kind == TrafficRow::Kind::Received;
    if ((show_ == Show::Received && !received) || (show_ == Show::Replies && (received || !row.isByte())) ||
        (show_ == Show::Warnings && !row.warns()))
        return false;
    return text_.isEmpty() || (row.isByte() && isInRun(sourceRow)) ||
           TrafficModel::text(row, TrafficModel::Meaning).contains(text_, Qt::CaseInsensitive);
}

} // namespace serialglow
