#include "app/window/traffic/traffic_panel.h"

#include <QAction>
#include <QClipboard>
#include <QFontDatabase>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>

namespace serialglow {

TrafficPanel::TrafficPanel(QAction* save) {
    auto* show =
        makeCombo("trafficShow", "Which rows to show", {"Everything", "Received", "Replies", "Warnings"});
    auto* search =
        described(new QLineEdit, "trafficSearch", "Show only rows with these words, or these bytes in a row");
    auto* clear = makeButton("clearTraffic", "Clear", "Empty the table");
    auto* copy = makeButton("copyTraffic", "Copy", "Copy the selected rows, or all that are shown");
    search->setPlaceholderText("Filter: 6D, 80 77, or words");
    search->setAccessibleName("Filter");
    search->setClearButtonEnabled(true);
    pause_->setCheckable(true);
    setUpTable();

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 0, 4, 0);
    column->setSpacing(2);
    column->addLayout(rowOf({show, search, pause_, clear, copy, buttonFor(save)}, search));
    column->addWidget(table_);

    const auto applyFilter = [this, show, search] {
        backToLive();
        filter_.setFilter(static_cast<TrafficFilter::Show>(show->currentIndex()), search->text());
        followNewest();
    };
    connect(show, &QComboBox::currentIndexChanged, this, applyFilter);
    connect(search, &QLineEdit::textChanged, this, applyFilter);
    connect(pause_, &QToolButton::toggled, this, &TrafficPanel::followSelection);
    connect(copy, &QToolButton::clicked, this, &TrafficPanel::copyRows);
    connect(clear, &QToolButton::clicked, this, [this] {
        backToLive();
        model_.clear();
        followNewest();
    });
}

TrafficPanel::~TrafficPanel() {
    table_->selectionModel()->disconnect(this);
    table_->setModel(nullptr); // The models go before the table does.
}

void TrafficPanel::setUpTable() {
    table_->setObjectName("trafficTable");
    table_->setAccessibleName("Traffic");
    table_->setModel(&filter_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->verticalHeader()->hide();
    // Fixed sizes: fitting them to the contents would format every row.
    table_->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table_->verticalHeader()->setMinimumSectionSize(1);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 2);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    const int letter =
        QFontMetrics(QFontDatabase::systemFont(QFontDatabase::FixedFont)).horizontalAdvance('0');
    for (int column = 0; const int letters : {13, 10, 5, 10, 6})
        table_->setColumnWidth(column++, letters * letter);

    QAction* copy = table_->addAction("Copy", QKeySequence::Copy, this, &TrafficPanel::copyRows);
    copy->setShortcutContext(Qt::WidgetShortcut);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &TrafficPanel::followSelection);
    // Only what the user does counts: the bar also moves as rows come and go, and as the table is resized.
    QScrollBar* bar = table_->verticalScrollBar();
    connect(bar, &QScrollBar::actionTriggered, this,
            [this, bar] { follows_ = bar->sliderPosition() == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int /*least*/, int most) {
        if (follows_ && !table_->selectionModel()->hasSelection())
            bar->setValue(most);
    });
}

void TrafficPanel::append(const TrafficRows& rows) {
    model_.append(rows);
    if (follows_ && !rows.empty() && isVisible() && !pause_->isChecked() &&
        !table_->selectionModel()->hasSelection())
        table_->scrollToBottom();
}

void TrafficPanel::followNewest() {
    follows_ = true;
    table_->scrollToBottom();
}

void TrafficPanel::followSelection() {
    const QItemSelectionModel& selection = *table_->selectionModel();
    const bool selected = selection.hasSelection();
    if (selected) {
        const int current = selection.currentIndex().row();
        Q_EMIT rowChosen(&filter_.rowAt(
            selection.isRowSelected(current) ? current : selection.selection().last().bottom()));
    } else {
        Q_EMIT rowChosen(nullptr);
    }
    // A selected row must not scroll away, nor drop out of the history.
    model_.setHeld(selected || pause_->isChecked());
    if (!selected && !pause_->isChecked())
        followNewest();
}

void TrafficPanel::copyRows() {
    const QItemSelectionModel& selection = *table_->selectionModel();
    QString text;
    for (int row = 0; row < filter_.rowCount(); ++row) {
        if (selection.hasSelection() && !selection.isRowSelected(row))
            continue;
        for (int column = 0; column < TrafficModel::ColumnCount; ++column)
            text += TrafficModel::text(filter_.rowAt(row), column) +
                    (column == TrafficModel::Meaning ? '\n' : '\t');
    }
    QGuiApplication::clipboard()->setText(text);
    Q_EMIT copied(static_cast<int>(text.count('\n')));
}

// With the table for a focus proxy, Tab would pass over the controls above it.
void TrafficPanel::focusInEvent(QFocusEvent* /*event*/) {
    table_->setFocus();
}

void TrafficPanel::showEvent(QShowEvent* /*event*/) {
    followNewest();
}

void TrafficPanel::hideEvent(QHideEvent* /*event*/) {
    backToLive();
}

} // namespace serialglow
