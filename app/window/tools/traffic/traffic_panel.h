#pragma once

#include "app/window/common/controls.h"
#include "app/window/controller/update.h"
#include "app/window/tools/traffic/traffic_filter.h"
#include "app/window/views/waveform.h"

#include <QTableView>

namespace serialglow {

/// The table of bytes, with its filter and buttons.
class TrafficPanel final : public QWidget {
    Q_OBJECT

public:
    explicit TrafficPanel(QAction* save);
    ~TrafficPanel() override;

    void apply(const Update& update);
    const TrafficRows& rows() const { return model_.rows(); }
    /// Selects the last row with a warning at that time. Returns false if the table no longer shows it.
    bool selectWarningAt(Instant time);
    /// Shows the waveform of the selected row beside the table, if that row is a byte.
    void showWaveform(const Theme& theme);
    void backToLive() { table_->clearSelection(); }

    QSize sizeHint() const override { return QSize(44, 22) * fontMetrics().height(); }
    QSize minimumSizeHint() const override {
        return {QWidget::minimumSizeHint().width(), 6 * fontMetrics().height()};
    }

Q_SIGNALS:
    /// Null for the live display. The row is valid only during the call.
    void rowChosen(const serialglow::TrafficRow* row);
    void rewindAsked(const serialglow::TrafficRow& row);
    void copied(int rows);

protected:
    void focusInEvent(QFocusEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void setUpTable();
    void followSelection();
    void followNewest();
    void scrollToPresent();
    const TrafficRow* chosenRow() const;
    void rewind();
    void copyRows();

    TrafficModel model_;
    TrafficFilter filter_{model_};
    bool follows_ = true; // True until the user scrolls away from the newest row.
    bool hasBeenShown_ = false;
    std::optional<Instant> rewoundTo_;
    QToolButton* rewind_ =
        makeButton("rewindTraffic", "Rewind", "Take the program back to the selected row (Enter)");
    QTableView* table_ = new QTableView;
    Waveform* waveform_ = new Waveform;
    QLabel* empty_ = emptyPanelLabel(
        "trafficEmpty", "Each byte will appear here, with what it meant. Select one to see its waveform.");
    QToolButton* pause_ =
        makeButton("pauseTraffic", "Pause", "Hold the table still; the display keeps running");
};

} // namespace serialglow
