#pragma once

#include <QToolButton>

namespace serialglow {

/// One of the board's switches, as the user works it. It is shown as on while the board has it down, whoever
/// holds it.
class SwitchButton final : public QToolButton {
    Q_OBJECT

public:
    explicit SwitchButton(int number);

    /// Whether each press latches or frees it.
    void setLatching(bool latching);
    void setKeyDown(bool down);
    /// Leaves the latch as it is.
    void letGo();
    void unlatch();
    bool isHeld() const { return isPressed_ || isKeyDown_ || isLatched_; }

Q_SIGNALS:
    void moved(bool down);

protected:
    void nextCheckState() override {}
    void mousePressEvent(QMouseEvent* event) override;

private:
    void touch(bool& finger, bool down);
    void set(bool& state, bool on);

    bool isLatching_ = false;
    bool isPressed_ = false;
    bool isKeyDown_ = false;
    bool isLatched_ = false;
};

} // namespace serialglow
