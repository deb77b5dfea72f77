#pragma once

#include "app/simulation/machine_view.h"
#include "app/window/common/controls.h"

#include <QLineEdit>

namespace serialglow {

/// A slider over the whole history, and a field in which the user can type a time.
class TimelineBar final : public QWidget {
    Q_OBJECT

public:
    TimelineBar();

    void showView(const MachineView& view);
    /// Marks each moment with a tick.
    void setMoments(std::vector<Instant> moments);

Q_SIGNALS:
    void timeChosen(serialglow::Instant time);
    void refused(const QString& why);

private:
    class Slider;

    void takeTypedTime();

    Slider* slider_;
    QLineEdit* time_ = named(new QLineEdit, "debugTime", "Seconds since the start. Type a time to go there");
    QLabel* cycles_ = described(new QLabel, "debugCycles", "CPU cycles since the start");
    Instant start_;
};

} // namespace serialglow
