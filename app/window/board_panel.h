#pragma once

#include "core/board/buttons.h"

#include <QLabel>
#include <QPushButton>

#include <array>

namespace serialglow {

class StatusLed;

/// The STK500's eight switches and eight LEDs. While it is visible, the keys 0 to 7 hold the switches.
class BoardPanel final : public QWidget {
    Q_OBJECT

public:
    BoardPanel();
    void setLeds(std::span<const std::uint8_t> percentages);

Q_SIGNALS:
    void switched(int number, bool down);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void setSwitch(int number, bool down);
    void releaseAll();

    std::array<QPushButton*, switchCount> switches_{};
    std::array<StatusLed*, switchCount> leds_{};
};

} // namespace serialglow
