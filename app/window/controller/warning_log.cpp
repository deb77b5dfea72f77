#include "app/window/controller/warning_log.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

QString entryText(const WarningCount& total) {
    const Warning& warning = total.latest;
    return QString::fromStdString((warning.kind->isHint() ? "hint " : "") + std::string(warning.code()) +
                                  warning.timesText(total.count) + ": " +
                                  printable(warning.locatedMessage()));
}

} // namespace

WarningLog::Rank WarningLog::rankOf(const Warning& warning) {
    if (warning.kind->isHint())
        return Rank::Hint;
    const bool isCause = warning.isFirmwareMistake() || warning.kind == &warnings::baudMismatch ||
                         warning.kind == &warnings::portShared.warning;
    return isCause ? Rank::Cause : Rank::Symptom;
}

bool WarningLog::isAboutLink(const Warning& warning) {
    return std::ranges::count(warnings::common, warning.kind) > 0 && !warning.isFirmwareMistake();
}

bool WarningLog::apply(const Update& update) {
    const bool isReopened =
        std::exchange(linkOpening_, update.status.link.opening) != update.status.link.opening;
    if (!isReopened && !update.restarted && !update.forkedAt && update.warnings.empty() &&
        update.repeats.empty())
        return false;
    if (isReopened)
        std::erase_if(counts_, [](const WarningCount& each) { return isAboutLink(each.latest); });
    if (update.restarted)
        counts_.clear();
    if (update.forkedAt)
        dropCountsAfter(counts_, *update.forkedAt);
    for (const WarningCount& each : update.warnings)
        addCount(counts_, each);
    for (const Repeats& repeats : update.repeats)
        addCount(counts_, WarningCount::of(repeats));
    sortEntries();
    return true;
}

void WarningLog::clear() {
    std::erase_if(counts_, [](const WarningCount& each) { return !each.latest.isFirmwareMistake(); });
    sortEntries();
}

bool WarningLog::canClear() const {
    return std::ranges::any_of(counts_,
                               [](const WarningCount& each) { return !each.latest.isFirmwareMistake(); });
}

bool WarningLog::hasLinkWarnings() const {
    return std::ranges::any_of(counts_, isAboutLink, &WarningCount::latest);
}

void WarningLog::sortEntries() {
    entries_.clear();
    for (const Rank rank : {Rank::Cause, Rank::Symptom, Rank::Hint}) {
        for (const WarningCount& each : counts_) {
            if (rankOf(each.first) == rank)
                entries_.push_back({each, rank, entryText(each)});
        }
    }
}

const WarningLog::Entry* WarningLog::entryOf(const Warning& warning) const {
    const auto entry = std::ranges::find_if(
        entries_, [&](const Entry& each) { return each.total.latest.isCountedWith(warning); });
    return entry != entries_.end() ? &*entry : nullptr;
}

QString WarningLog::textOf(const Warning& warning) const {
    const Entry* entry = entryOf(warning);
    return entry != nullptr ? entry->text : entryText(WarningCount::of(warning, {}));
}

} // namespace serialglow
