#include "app/window/tools/warnings/warning_list.h"

#include "app/window/common/banner.h"
#include "app/window/common/controls.h"

#include <QPainter>
#include <QStyledItemDelegate>
#include <QTextLayout>
#include <QtMath>

namespace serialglow {
namespace {

/// Measures and paints by the same layout. Qt's own delegate does not, and then cuts the last line off.
class WrappingDelegate final : public QStyledItemDelegate {
public:
    explicit WrappingDelegate(QListView& list) : QStyledItemDelegate(&list), list_(list) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QTextLayout layout(index.data().toString(), option.font);
        return {list_.viewport()->width(), layOut(layout) + 2 * margin};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        if (selected)
            painter->fillRect(option.rect, option.palette.highlight());
        if (const QVariant colour = index.data(Qt::DecorationRole); colour.isValid())
            painter->fillRect(option.rect.x() + 2, option.rect.y() + margin, 3,
                              option.rect.height() - 2 * margin, colour.value<QColor>());
        QTextLayout layout(index.data().toString(), option.font);
        layOut(layout);
        painter->setPen(option.palette.color(selected ? QPalette::HighlightedText : QPalette::Text));
        layout.draw(painter, option.rect.topLeft() + QPoint(2 * margin, margin));
    }

private:
    static constexpr int margin = 5;

    /// Returns the height.
    int layOut(QTextLayout& layout) const {
        QTextOption wrapping;
        wrapping.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        layout.setTextOption(wrapping);
        qreal height = 0;
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(list_.viewport()->width() - 3 * margin);
            line.setPosition({0, height});
            height += line.height();
        }
        layout.endLayout();
        return qCeil(height);
    }

    const QListView& list_;
};

} // namespace

WarningList::WarningList() {
    setObjectName("warningList");
    setAccessibleName("Warnings");
    setItemDelegate(new WrappingDelegate(*this));
    setWordWrap(true);
    setResizeMode(QListView::Adjust);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // One that came and went would change the wrapping.
    setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    showEntries({});
}

void WarningList::showEntries(const std::vector<WarningLog::Entry>& entries) {
    constexpr int longestEntry = 2000;
    const int rows = std::max(1, static_cast<int>(entries.size()));
    while (count() > rows)
        delete takeItem(rows);
    while (count() < rows)
        addItem("");
    if (entries.empty()) {
        item(0)->setText("No warnings so far.");
        item(0)->setData(Qt::DecorationRole, {});
    }
    for (int row = 0; const WarningLog::Entry& entry : entries) {
        const bool isHint = entry.rank == WarningLog::Rank::Hint;
        item(row)->setText(entry.text.left(longestEntry));
        item(row++)->setData(Qt::DecorationRole,
                             Banner::colourOf(isHint ? Banner::Tone::Remark : Banner::Tone::Warning));
    }
    scheduleDelayedItemsLayout(); // A longer count can need another line.
}

QSize WarningList::sizeHint() const {
    return sideToolSize(*this);
}

QSize WarningList::minimumSizeHint() const {
    return leastSideToolSize(*this);
}

} // namespace serialglow
