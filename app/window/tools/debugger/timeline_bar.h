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
    /// Marks each moment with a tick. Call it after each `showView`, which changes the range of the slider.
    void markMoments(const std::vector<Instant>& warnings, const std::vector<Instant>& presses);

Q_SIGNALS:
    void timeChosen(serialglow::Instant time);
    void refused(const QString& why);

private:
    Instant timeAt(int step) const;
    int stepOf(Instant time) const;
    void takeTypedTime();

    SeekSlider* slider_ = named(new SeekSlider, "timeline", "The whole run. Drag to go to any moment");
    QLineEdit* time_ = named(new QLineEdit, "debugTime", "Seconds since the start. Type a time to go there");
    QLabel* cycles_ = described(new QLabel, "debugCycles", "CPU cycles since the start");
    Instant start_;
    Instant begin_;
    Instant end_;
};

} // namespace serialglow
