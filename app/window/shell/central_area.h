#pragma once

#include <QBoxLayout>
#include <QWidget>

#include <map>

namespace serialglow {

/// The middle of the window. It has the display, and around it only the parts that are needed at the moment.
class CentralArea final : public QWidget {
    Q_OBJECT

public:
    /// From top to bottom.
    enum class Region : std::uint8_t {
        AboveDisplay,
        Display,
        Caption,
        ByteDetail,
        Welcome,
        Messages,
        Board,
        Controls
    };

    CentralArea();

    /// The board and the controls stand side by side where there is room.
    void place(Region region, QWidget* part);
    /// Null until one has been placed.
    QWidget* display() const { return display_; }

    /// Uses large fonts, for a projector.
    void setLarge(bool large);
    // These fonts grow with the window.
    QFont headlineFont() const;
    QFont bodyFont() const;

Q_SIGNALS:
    /// The fonts or the available space may have changed.
    void rescaled();

protected:
    bool event(QEvent* event) override;

private:
    void arrangeControls();

    std::map<Region, QBoxLayout*> regions_;
    QBoxLayout* bottom_ = new QVBoxLayout;
    QWidget* display_ = nullptr;
    bool isLarge_ = false;
};

} // namespace serialglow
