#include "app/window/tools/transport/stopwatch.h"

#include "app/window/controller/traffic_row.h"

namespace serialglow {

QString Stopwatch::read(Duration age, Duration wallTime, const SessionStatus& status) {
    using Seconds = std::chrono::duration<double>;
    constexpr double keepsUp = 0.85;
    if (status.paused)
        return ageText(age) + " s";
    if (since_ && wallTime - since_->wallTime >= 2s) {
        reached_ = Seconds(age - since_->age) / Seconds(wallTime - since_->wallTime);
        since_.reset();
    }
    since_ = since_.value_or(Reading{age, wallTime});
    // Only digits that can be read, since each change costs a repaint.
    const QString time = status.speed < 1 ? QString::number(Seconds(age).count(), 'f', 2) + " s"
                                          : QString("%1:%2:%3")
                                                .arg(age / 1h)
                                                .arg(age / 1min % 60, 2, 10, QChar('0'))
                                                .arg(age / 1s % 60, 2, 10, QChar('0'));
    const bool fallsShort = reached_ && *reached_ < keepsUp * status.speed;
    return fallsShort ? QString("%1, only %2×").arg(time).arg(*reached_, 0, 'f', *reached_ < 10 ? 1 : 0)
                      : time;
}

void Stopwatch::forgetSpeed() {
    since_.reset();
    reached_.reset();
}

} // namespace serialglow
