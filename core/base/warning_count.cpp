#include "core/base/warning_count.h"

#include <algorithm>

namespace serialglow {

std::string WarningCount::text() const {
    return std::string(nameOf(first.kind->severity)) + " " + std::string(first.code()) + ": " +
           first.locatedMessage() + first.timesText(count);
}

WarningCount* findCount(WarningCounts& counts, const Warning& warning) {
    const auto same = std::ranges::find_if(
        counts, [&](const WarningCount& each) { return each.first.isCountedWith(warning); });
    return same != counts.end() ? &*same : nullptr;
}

void addCount(WarningCounts& counts, const WarningCount& more) {
    constexpr std::size_t mostEntries = 500;
    const bool isFull = counts.size() >= mostEntries;
    WarningCount* entry = findCount(counts, more.first);
    if (entry != nullptr) {
        entry->latest = more.latest;
        entry->latestAt = std::max(entry->latestAt, more.latestAt);
    } else if (isFull) {
        const auto sameCode = std::ranges::find_if(
            counts, [&](const WarningCount& each) { return each.first.kind == more.first.kind; });
        entry = sameCode != counts.end() ? &*sameCode : nullptr;
    }
    if (entry != nullptr)
        entry->count += more.count;
    else
        counts.push_back(more);
}

void dropCountsAfter(WarningCounts& counts, Instant time) {
    std::erase_if(counts, [&](const WarningCount& each) { return each.firstAt > time; });
    for (WarningCount& each : counts)
        each.latestAt = each.latestAt > time ? each.firstAt : each.latestAt;
}

} // namespace serialglow
