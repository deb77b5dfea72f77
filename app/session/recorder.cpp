#include "app/session/recorder.h"

namespace serialglow {

void Recorder::add(const Step& step) {
    if (!writer_ && !step.poweredOn)
        return;
    if (!writer_) {
        writer_.emplace(*step.settings, step.at);
        for (const Reply& reply : step.replies)
            writer_->addReply(reply.byte, reply.lost);
        write(); // Even a kill at once leaves a file that plays.
    } else if (step.startsRun() && *step.settings != *settings_) {
        endEarly(step.at, "a scenario holds one display");
    } else {
        if (step.startsRun())
            writer_->addStatement(step.at, statementText(PowerCycle{}));
        writer_->onStep(step);
        if (step.symbol || step.action != nullptr || step.poweredOn || !step.replies.empty())
            writeLater(writer_->pendingSize());
    }
    if (settings_ != step.settings)
        settings_ = step.settings;
}

void Recorder::conclude(Instant end) {
    if (writer_)
        writer_->finish(end);
}

} // namespace serialglow
