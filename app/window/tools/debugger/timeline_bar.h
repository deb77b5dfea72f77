#pragma once

#include "app/simulation/machine_view.h"
#include "app/window/common/controls.h"
#include "app/window/common/seek_slider.h"

#include <QLineEdit>

namespace serialglow {

/// A slider over the whole history, and a field in which the user can type a time.
class TimelineBar final : public QWidget {
    Q_OBJECT

public:
    TimelineBar();

    void showView(const MachineView& view);
    /// Marks each moment with a tick.
    void setMoments(std::vector<Instant> warnings, std::vector<Instant> presses);

Q_SIGNALS:
    void timeChosen(serialglow::Instant time);
    void refused(const QString& why);

private:
    Instant timeAt(int step) const;
    int stepOf(Instant time) const;
    void showMarks();
    void takeTypedTime();

    SeekSlider* slider_ = named(new SeekSlider, "timeline", "The whole run. Drag to go to any moment");
    QLineEdit* time_ = named(new QLineEdit, "debugTime", "Seconds since the start. Type a time to go there");
    QLabel* cycles_ = described(new QLabel, "debugCycles", "CPU cycles since the start");
    Instant start_;
    Instant begin_;
    Instant end_;
    std::vector<Instant> warnings_;
    std::vector<Instant> presses_;
};

} // namespace serialglow
