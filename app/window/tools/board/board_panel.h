#pragma once

#include "app/session/simulated_target.h"

#include <QAction>
#include <QWidget>

#include <array>

namespace serialglow {

class StatusLed;
class SwitchButton;

/// The STK500's eight switches and eight LEDs. While it is visible, the keys 0 to 7 hold the switches.
class BoardPanel final : public QWidget {
    Q_OBJECT

public:
    explicit BoardPanel(QAction* latch);

    void showStatus(const BoardStatus& status);
    /// Tells a new board which switches the user is holding.
    void repeatHeldSwitches();
    void releaseAll();

Q_SIGNALS:
    void switched(int number, bool down);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void release();

    std::array<SwitchButton*, switchCount> switches_{};
    std::array<StatusLed*, switchCount> leds_{};
};

} // namespace serialglow
