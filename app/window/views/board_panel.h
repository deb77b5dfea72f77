#pragma once

#include "app/window/controller/session_controller.h"

#include <QLabel>

namespace serialglow {

/// The STK500's eight switches and eight LEDs, with the pin of each. As on the board, number 0 is at the
/// right.
class BoardPanel final : public QWidget {
public:
    /// `prefix` starts the object name of each part. The panel follows the controller by itself.
    BoardPanel(SessionController& controller, const QString& prefix);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    class Led;
    class Switch;

    void showStatus(const BoardStatus& status, bool runsExample);

    std::array<Switch*, switchCount> switches_{};
    std::array<Led*, ledCount> leds_{};
    QLabel* roles_ = nullptr; // What each switch does in the example.
};

} // namespace serialglow
