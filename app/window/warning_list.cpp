#include "app/window/warning_list.h"

#include "app/window/controls.h"

namespace serialglow {
namespace {
constexpr int codeRole = Qt::UserRole;
constexpr int countRole = Qt::UserRole + 1;
} // namespace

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
    addItem("No warnings so far.");
}

QString WarningList::add(const WarningCount& more) {
    const QString code = toQt(more.latest.code());
    qint64 total = more.count;
    for (int row = count() - 1; row >= 0; --row) {
        const QVariant listed = item(row)->data(codeRole);
        if (listed.isValid() && listed != code)
            continue;
        total += item(row)->data(countRole).toLongLong();
        delete takeItem(row);
    }
    QString text = code + (total > 1 ? QString(" (%1 times)").arg(total) : "") + ": " +
                   toQt(printable(more.latest.message()));
    auto* entry = new QListWidgetItem(text);
    entry->setData(codeRole, code);
    entry->setData(countRole, total);
    insertItem(0, entry);
    return text;
}

} // namespace serialglow
