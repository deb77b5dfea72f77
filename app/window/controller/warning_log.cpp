#include "app/window/controller/warning_log.h"

#include <algorithm>

namespace serialglow {
namespace {

QString entryText(const WarningCount& total) {
    const Warning& warning = total.latest;
    return QString::fromStdString((warning.kind->isHint() ? "hint " : "") + std::string(warning.code()) +
                                  warning.timesText(total.count) + ": " +
                                  printable(warning.locatedMessage()));
}

auto countsWith(const Warning& warning) {
    return [&warning](const WarningLog::Entry& entry) { return entry.total.latest.isCountedWith(warning); };
}

} // namespace

WarningLog::Rank WarningLog::rankOf(const Warning& warning) {
    if (warning.kind->isHint())
        return Rank::Hint;
    return warning.standsAlone() || warning.kind == &warnings::baudMismatch ? Rank::Cause : Rank::Symptom;
}

void WarningLog::apply(const Update& update) {
    if (update.restarted)
        entries_.clear();
    if (const std::optional<Instant> fork = update.forkedAt) {
        std::erase_if(entries_, [&](const Entry& entry) { return entry.total.firstAt > *fork; });
        for (Entry& entry : entries_)
            entry.total.latestAt = entry.total.latestAt > *fork ? entry.total.firstAt : entry.total.latestAt;
    }
    for (const WarningCount& each : update.warnings)
        add(each);
    for (const auto& [warning, count] : update.repeats)
        add({warning, count});
}

void WarningLog::add(const WarningCount& more) {
    constexpr std::size_t mostEntries = 500;
    const Rank rank = rankOf(more.latest);
    if (const auto same = std::ranges::find_if(entries_, countsWith(more.latest)); same != entries_.end()) {
        same->total = {more.latest, same->total.count + more.count, same->total.firstAt,
                       std::max(same->total.latestAt, more.latestAt)};
        same->text = entryText(same->total);
    } else if (entries_.size() < mostEntries) {
        entries_.insert(std::ranges::upper_bound(entries_, rank, {}, &Entry::rank),
                        {more, rank, entryText(more)});
    }
}

const WarningLog::Entry* WarningLog::entryOf(const Warning& warning) const {
    const auto entry = std::ranges::find_if(entries_, countsWith(warning));
    return entry != entries_.end() ? &*entry : nullptr;
}

QString WarningLog::textOf(const Warning& warning) const {
    const Entry* entry = entryOf(warning);
    return entry != nullptr ? entry->text : entryText({warning, 1});
}

} // namespace serialglow
