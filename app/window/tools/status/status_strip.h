#pragma once

#include "app/window/common/controls.h"
#include "app/window/controller/update.h"
#include "app/window/tools/status/status_led.h"

#include <QStatusBar>
#include <QTimer>

namespace serialglow {

/// The link's state, the frame in progress, and RX and TX activity.
class StatusStrip final : public QStatusBar {
public:
    StatusStrip();
    void showState(const SessionStatus& status, bool hasFailedBuild);
    void apply(const Update& update);

private:
    /// An LED that stays lit long enough to be seen.
    struct ActivityLed {
        explicit ActivityLed(const char* name, const QString& purpose);
        void flash();

        StatusLed* led;
        QTimer off;
    };

    StatusLed* stateLed_ = new StatusLed("State", 0);
    QLabel* state_ = plainLabel("linkState");
    QLabel* progress_ = plainLabel("progress");
    QLabel* line_ = new QLabel;
    ActivityLed rx_{"rxLed", "The display is receiving"};
    ActivityLed tx_{"txLed", "The display is replying"};
};

} // namespace serialglow
