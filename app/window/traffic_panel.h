#pragma once

#include "app/window/controls.h"
#include "app/window/traffic_model.h"

#include <QTableView>

namespace serialglow {

/// The table of bytes, with its filter and buttons.
class TrafficPanel final : public QWidget {
    Q_OBJECT

public:
    explicit TrafficPanel(QAction* save);
    ~TrafficPanel() override;

    void append(const TrafficRows& rows);
    const TrafficRows& rows() const { return model_.rows(); }
    void backToLive() { table_->clearSelection(); }

    QSize sizeHint() const override { return {700, 220}; }

Q_SIGNALS:
    /// Null for the live display. The row is valid only during the call.
    void rowChosen(const serialglow::TrafficRow* row);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void setUpTable();
    void followSelection();
    void copyRows();

    TrafficModel model_;
    TrafficFilter filter_{model_};
    QTableView* table_ = new QTableView;
    QToolButton* pause_ =
        makeButton("pauseTraffic", "Pause", "Hold the table still; the display keeps running");
};

} // namespace serialglow
