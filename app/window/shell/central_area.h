#pragma once

#include <QBoxLayout>
#include <QWidget>

#include <map>

namespace serialglow {

/// The middle of the window: the display, and around it only what the moment calls for.
class CentralArea final : public QWidget {
    Q_OBJECT

public:
    /// From the top.
    enum class Region : std::uint8_t { Past, Display, Caption, ByteDetail, Welcome, Messages, Controls };

    CentralArea();

    /// Controls stand side by side where there is room.
    void place(Region region, QWidget* part);
    /// Null until one has been placed.
    QWidget* display() const { return display_; }

    /// For the back of a room.
    void setLarge(bool large);
    // They grow with the window.
    QFont headlineFont() const;
    QFont bodyFont() const;

Q_SIGNALS:
    /// The fonts, or the room on the stage, may have changed.
    void rescaled();

protected:
    bool event(QEvent* event) override;

private:
    void arrangeControls();

    std::map<Region, QBoxLayout*> regions_;
    QWidget* display_ = nullptr;
    bool isLarge_ = false;
};

} // namespace serialglow
