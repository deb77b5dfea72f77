#include "app/window/tools/debugger/state_tree.h"

#include "app/window/common/controls.h"

#include <QFontDatabase>
#include <QHeaderView>
#include <QStyledItemDelegate>

#include <algorithm>
#include <map>

namespace serialglow {
namespace {

constexpr int plainColumns = 3;

/// Rows come and go on the stack, so each is known by its bytes and its name, or else by its place.
std::pair<std::size_t, std::string> keyOf(const StateTable& table, std::size_t index) {
    const StateRow::Cell& name = table[index].cells.front();
    return name.bytes ? std::pair<std::size_t, std::string>(name.bytes->address, name.text)
                      : std::pair(index, std::string());
}

bool hasChanged(const StateRow& row, const StateRow* before, std::size_t column) {
    if (before == nullptr || before->cells.size() != row.cells.size() || row.code)
        return false;
    const StateRow::Cell& cell = row.cells[column];
    // The last column only says the value again, and what it points to can change with the instruction.
    const std::size_t value = row.cells.size() == plainColumns && row.cells[1].text.starts_with("0x")
                                  ? std::min<std::size_t>(column, 1)
                                  : column;
    return (cell.bytes || row.cells.size() == 1) && (row.cells[value].text != before->cells[value].text ||
                                                     cell.isWritten != before->cells[column].isWritten);
}

class PaddedCellDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index) + QSize(option.fontMetrics.averageCharWidth(), 0);
    }
};

} // namespace

StateTree::StateTree(const char* name, const QString& title, Maker maker) : maker_(maker) {
    setObjectName(name);
    setAccessibleName(title);
    setItemDelegate(new PaddedCellDelegate(this));
    setHeaderHidden(true);
    setUniformRowHeights(true);
    setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    setIndentation(fontMetrics().height() * 3 / 4);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    header()->setMinimumSectionSize(1);
    // ResizeToContents would measure every row again for each cell that is set.
    header()->setSectionResizeMode(QHeaderView::Fixed);
    connect(this, &QTreeView::expanded, this, &StateTree::fitColumns);
    connect(this, &QTreeView::collapsed, this, &StateTree::fitColumns);
}

void StateTree::showState(const MachineState& state, const MachineState* before) {
    const StateTable shown = std::exchange(table_, maker_(state));
    if (!std::ranges::equal(shown, table_, {}, &StateRow::depth, &StateRow::depth) || items_.empty())
        rebuild();
    const StateTable old = before != nullptr ? maker_(*before) : StateTable();
    std::map<std::pair<std::size_t, std::string>, const StateRow*> oldRows;
    for (std::size_t index = 0; index < old.size(); ++index)
        oldRows[keyOf(old, index)] = &old[index];

    const QBrush tint(QColor(255, 170, 0, 80));
    for (std::size_t index = 0; index < table_.size(); ++index) {
        const StateRow& row = table_[index];
        QTreeWidgetItem& item = *items_[index];
        for (int column = 0; const StateRow::Cell& cell : row.cells) {
            const bool isChanged =
                hasChanged(row, oldRows[keyOf(table_, index)], static_cast<std::size_t>(column));
            item.setText(column, toQt(printable(cell.text)));
            item.setBackground(column, isChanged ? tint : QBrush());
            item.setFont(column, QFont(font().family(), font().pointSize(),
                                       isChanged ? QFont::Bold : QFont::Normal, !cell.isWritten));
            item.setToolTip(column, column == plainColumns - 1 || row.cells.size() == 1
                                        ? plainToolTip(item.text(column))
                                        : QString());
            item.setForeground(
                column++, cell.isWritten ? QBrush() : palette().brush(QPalette::Disabled, QPalette::Text));
        }
    }
    fitColumns();
}

void StateTree::fitColumns() {
    header()->resizeSections(QHeaderView::ResizeToContents);
}

void StateTree::rebuild() {
    clear();
    items_.clear();
    if (table_.empty()) {
        addTopLevelItem(
            new QTreeWidgetItem(QStringList("No variable has a name. The RAM tab shows every byte.")));
        topLevelItem(0)->setFlags(Qt::NoItemFlags);
        topLevelItem(0)->setFirstColumnSpanned(true);
        return;
    }
    const int columns = std::max(plainColumns, static_cast<int>(table_.front().cells.size()));
    setColumnCount(columns);
    setSelectionBehavior(columns > plainColumns ? SelectItems : SelectRows);
    setRootIsDecorated(columns == plainColumns);
    if (columns > plainColumns) // Rows of bytes are all as wide as the ones in view.
        header()->setResizeContentsPrecision(0);
    std::vector<QTreeWidgetItem*> parents{invisibleRootItem()};
    for (const StateRow& row : table_) {
        parents.resize(static_cast<std::size_t>(row.depth) + 1);
        parents.push_back(items_.emplace_back(new QTreeWidgetItem(parents.back())));
        items_.back()->setFirstColumnSpanned(row.cells.size() == 1);
        items_.back()->setExpanded(row.code.has_value());
    }
}

const StateRow& StateTree::rowOf(const QTreeWidgetItem* item) const {
    return table_.at(static_cast<std::size_t>(std::ranges::find(items_, item) - items_.begin()));
}

std::optional<StateTree::Choice> StateTree::choice(const MachineState& state) const {
    const QModelIndexList selected = selectedIndexes();
    if (selected.isEmpty())
        return std::nullopt;
    const QTreeWidgetItem* item = itemFromIndex(selected.first());
    const StateRow& row = rowOf(item);
    const auto column = static_cast<std::size_t>(selected.first().column());
    const std::optional<Watchpoint> bytes =
        column < row.cells.size() ? row.cells[column].bytes : std::nullopt;
    if (!bytes)
        return std::nullopt;
    const bool hasOwnName = column == 0 && (bytes->size > 1 || row.cells.size() == plainColumns);
    return Choice{*bytes, hasOwnName ? item->text(0) : toQt(printable(state.dataName(bytes->address)))};
}

std::optional<std::uint16_t> StateTree::codeOf(const QTreeWidgetItem* item) const {
    return table_.empty() ? std::nullopt : rowOf(item).code;
}

} // namespace serialglow
