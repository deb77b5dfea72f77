#include "app/window/tools/traffic/traffic_panel.h"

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
    column->setContentsMargins(spacing, 0, spacing, spacing / 2);
    column->addLayout(rowOf({show, search, rewind_, pause_, clear, copy, buttonFor(save)}, search));
    QHBoxLayout* parts = rowOf({table_, waveform_});
    parts->setStretch(0, 5);
    parts->setStretch(1, 4);
    column->addLayout(parts);
    waveform_->setObjectName("rowWaveform");
    waveform_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    waveform_->hide();
    empty_->setAttribute(Qt::WA_TransparentForMouseEvents);
    empty_->setMargin(0);
    table_->viewport()->setLayout(rowOf({empty_}));
    table_->viewport()->layout()->setContentsMargins(0, fontMetrics().height(), 0, 0); // Below "power on".
    rewind_->hide();
    rewind_->setEnabled(false);

    const auto applyFilter = [this, show, search] {
        backToLive();
        filter_.setFilter(static_cast<TrafficFilter::Show>(show->currentIndex()), search->text());
        followNewest();
    };
    connect(show, &QComboBox::currentIndexChanged, this, applyFilter);
    connect(search, &QLineEdit::textChanged, this, applyFilter);
    connect(pause_, &QToolButton::toggled, this, &TrafficPanel::followSelection);
    connect(rewind_, &QToolButton::clicked, this, &TrafficPanel::rewind);
    connect(table_, &QTableView::activated, this, &TrafficPanel::rewind);
    connect(copy, &QToolButton::clicked, this, &TrafficPanel::copyRows);
    connect(clear, &QToolButton::clicked, this, [this] {
        backToLive();
        model_.clear();
        empty_->show();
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

    QAction* copy = table_->addAction("Copy", QKeySequence::Copy, this, &TrafficPanel::copyRows);
    copy->setShortcutContext(Qt::WidgetShortcut);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &TrafficPanel::followSelection);
    // Only what the user does counts: the bar also moves as rows come and go, and as the table is resized.
    QScrollBar* bar = table_->verticalScrollBar();
    connect(bar, &QScrollBar::actionTriggered, this,
            [this, bar] { follows_ = bar->sliderPosition() == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int /*least*/, int most) {
        if (follows_ && !rewoundTo_ && !table_->selectionModel()->hasSelection())
            bar->setValue(most);
    });
}

void TrafficPanel::apply(const Update& update) {
    if (update.forkedAt) {
        backToLive();
        model_.dropAfter(*update.forkedAt);
    }
    model_.append(update.rows);
    if (update.received || model_.rowCount() > 3)
        empty_->hide();
    model_.setPresent(update.rewoundTo);
    rewoundTo_ = update.rewoundTo;
    rewind_->setVisible(update.status.simulates);
    follows_ = follows_ || update.jumped;
    if (follows_ && (update.jumped || !update.rows.empty()) && isVisible() && !pause_->isChecked() &&
        !table_->selectionModel()->hasSelection())
        scrollToPresent();
}

void TrafficPanel::followNewest() {
    follows_ = true;
    scrollToPresent();
}

void TrafficPanel::scrollToPresent() {
    if (!rewoundTo_)
        return table_->scrollToBottom();
    int next = filter_.rowCount() - 1;
    while (next > 0 && filter_.rowAt(next - 1).at > *rewoundTo_)
        --next;
    table_->scrollTo(filter_.index(next, 0), QAbstractItemView::PositionAtCenter);
}

const TrafficRow* TrafficPanel::chosenRow() const {
    const QItemSelectionModel& selection = *table_->selectionModel();
    if (!selection.hasSelection())
        return nullptr;
    const int current = selection.currentIndex().row();
    return &filter_.rowAt(selection.isRowSelected(current) ? current : selection.selection().last().bottom());
}

bool TrafficPanel::selectWarningAt(Instant time) {
    backToLive();
    for (int row = filter_.rowCount() - 1; row >= 0; --row) {
        if (filter_.rowAt(row).at == time && filter_.rowAt(row).warns()) {
            table_->selectRow(row);
            table_->scrollTo(filter_.index(row, 0));
            return true;
        }
    }
    return false;
}

void TrafficPanel::showWaveform(const Theme& theme) {
    const TrafficRow* row = chosenRow();
    const bool isByte = row != nullptr && row->isByte();
    waveform_->setVisible(isByte);
    table_->setColumnHidden(TrafficModel::Bits, isByte); // The waveform shows them, and needs the room.
    if (isByte)
        waveform_->showByte(*row, theme);
}

void TrafficPanel::rewind() {
    if (const TrafficRow* row = chosenRow())
        Q_EMIT rewindAsked(TrafficRow(*row));
}

void TrafficPanel::followSelection() {
    const bool selected = chosenRow() != nullptr;
    rewind_->setEnabled(selected);
    Q_EMIT rowChosen(chosenRow());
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
    if (!std::exchange(hasBeenShown_, true)) { // Not earlier, because measuring loads the font.
        const int letter =
            QFontMetrics(QFontDatabase::systemFont(QFontDatabase::FixedFont)).horizontalAdvance('0');
        for (int column = 0; const int letters : {13, 10, 5, 10, 6})
            table_->setColumnWidth(column++, letters * letter);
    }
    followNewest();
}

void TrafficPanel::hideEvent(QHideEvent* /*event*/) {
    backToLive();
}

} // namespace serialglow

#include "moc_traffic_panel.cpp"
