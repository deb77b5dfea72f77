#pragma once

#include <QToolButton>

namespace serialglow {

/// One of the board's switches. It is shown as pressed while the board has it down, even if a scenario holds
/// it.
class SwitchButton final : public QToolButton {
    Q_OBJECT

public:
    explicit SwitchButton(int number);

    /// Sets whether each press toggles the switch.
    void setLatching(bool latching);
    void setKeyDown(bool down);
    /// Releases the mouse and the key. A latched switch stays down.
    void release();
    void unlatch();
    bool isHeld() const { return isPressed_ || isKeyDown_ || isLatched_; }

Q_SIGNALS:
    void moved(bool down);

protected:
    void nextCheckState() override {}
    void mousePressEvent(QMouseEvent* event) override;

private:
    void touch(bool& input, bool down);
    void set(bool& state, bool on);

    bool isLatching_ = false;
    bool isPressed_ = false;
    bool isKeyDown_ = false;
    bool isLatched_ = false;
};

} // namespace serialglow
