#pragma once

#include <QSlider>

namespace serialglow {

/// A slider over a run. A click goes to where it is, and not a page towards it.
class SeekSlider final : public QSlider {
public:
    static constexpr int steps = 10'000;

    struct Mark {
        bool operator==(const Mark&) const = default;

        int step = 0;
        QRgb colour = 0;
    };

    SeekSlider();

    /// Each is painted as a tick above the track.
    void setMarks(std::vector<Mark> marks);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    int handleLength() const;

    std::vector<Mark> marks_;
};

} // namespace serialglow
