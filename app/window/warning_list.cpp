#include "app/window/warning_list.h"

#include "app/window/controls.h"

#include <algorithm>

namespace serialglow {

WarningList::WarningList() {
    setObjectName("warningList");
    setAccessibleName("Warnings");
    setWordWrap(true);
    setTextElideMode(Qt::ElideNone);
    setResizeMode(QListView::Adjust);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    setSpacing(4);
    forget();
}

void WarningList::forget() {
    clear();
    entries_.clear();
    addItem("No warnings so far.");
}

QString WarningList::add(const WarningCount& more) {
    constexpr std::size_t mostEntries = 500;
    const Warning& warning = more.latest;
    if (entries_.empty())
        clear();
    WarningCount total = more;
    auto place = std::ranges::find_if(
        entries_, [&](const WarningCount& each) { return each.latest.isCountedWith(warning); });
    const bool isListed = place != entries_.end();
    if (isListed) {
        total.count += place->count;
        delete takeItem(static_cast<int>(place - entries_.begin()));
        place = entries_.erase(place);
    }
    if (!isListed || !warning.standsAlone())
        place = std::ranges::find_if(entries_,
                                     [](const WarningCount& each) { return !each.latest.standsAlone(); });
    QString text = toQt((warning.kind->isHint() ? "hint " : "") + std::string(warning.code()) +
                        warning.timesText(total.count) + ": " + printable(warning.locatedMessage()));
    if (entries_.size() < mostEntries) {
        insertItem(static_cast<int>(place - entries_.begin()), text);
        entries_.insert(place, total);
    }
    return text;
}

} // namespace serialglow
