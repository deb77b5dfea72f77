#include "app/session/recorder.h"

namespace serialglow {

void Recorder::add(const DisplayEvent& event) {
    if (!writer_ && !event.poweredOn)
        return;
    if (!writer_) {
        writer_.emplace(*event.settings, event.at, board_());
        for (const Reply& reply : event.replies)
            writer_->addReply(reply.byte, reply.isLost());
        write(); // Even a kill at once leaves a file that plays.
    } else if (event.startsRun() && *event.settings != *settings_) {
        endEarly(event.at, "a scenario holds one display");
    } else {
        if (event.startsRun())
            writer_->addStatement(event.at, statementText(PowerCycle{}));
        writer_->onDisplayEvent(event);
        if (event.input() || event.action != nullptr || event.poweredOn || !event.replies.empty())
            writeLater(writer_->pendingSize());
    }
    if (settings_ != event.settings)
        settings_ = event.settings;
}

void Recorder::conclude(Instant end) {
    if (writer_)
        writer_->finish(end);
}

} // namespace serialglow
