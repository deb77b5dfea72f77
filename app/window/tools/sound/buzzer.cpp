#include "app/window/tools/sound/buzzer.h"

#include <QApplication>

namespace serialglow {

void Buzzer::follow(const Face& face) {
    lit_ = false;
    for (const SegmentPanel& panel : face.panels) {
        for (const Lamp& lamp : panel.lamps)
            lit_ = lit_ || (lamp.style == LampStyle::Buzzer && lamp.lit);
    }
    refresh();
}

void Buzzer::setMuted(bool muted) {
    muted_ = muted;
    refresh();
}

void Buzzer::refresh() {
    const bool sounds = lit_ && !muted_ && !paused_;
    if (std::exchange(sounding_, sounds) == sounds)
        return;
    if (open_)
        tone_ = std::exchange(open_, nullptr)();
    if (tone_)
        tone_->setSounding(sounds);
    else if (sounds)
        QApplication::beep();
}

} // namespace serialglow
