#include "app/session/recordings.h"

#include "app/session/vcd_recorder.h"

namespace serialglow {

Recordings::Recordings(Emulator& emulator, std::function<void(const Notice&)> notice,
                       std::function<void()> stopped)
    : emulator_(emulator), notice_(std::move(notice)) {
    hasStopped_.setSingleShot(true);
    hasStopped_.callOnTimeout(std::move(stopped));
}

void Recordings::start(const RecordingChoice& choice, const LineFormat& line, bool hasPins,
                       const Recorder::BoardSource& board) {
    const auto stopped = [this](const QString& why) {
        notice_({Notice::Topic::Recording, why});
        hasStopped_.start(0);
    };
    if (choice.trace && emulator_.isInPast())
        throw InputError(
            "A trace cannot begin in the past. Go to the end of the timeline, or reset the board");
    if (choice.scenario || choice.trace)
        notice_({Notice::Topic::Recording});
    if (choice.scenario) {
        stop(scenario_);
        scenario_ = std::make_unique<Recorder>(*choice.scenario, board, stopped);
        emulator_.addListener(*scenario_);
    }
    if (choice.trace) {
        stop(trace_);
        trace_ = std::make_unique<VcdRecorder>(*choice.trace,
                                               VcdWriter::Setup{emulator_.now(), line, hasPins}, stopped);
        emulator_.addListener(*trace_);
    }
}

bool Recordings::stop(File& file) {
    if (!file)
        return false;
    const bool wasActive = file->active();
    if (wasActive)
        file->finish(emulator_.furthestTime());
    emulator_.removeListener(*file);
    return !std::exchange(file, nullptr)->hasFailed() && wasActive;
}

void Recordings::stopAll() {
    stop(scenario_);
    stop(trace_);
}

void Recordings::save(File& file, const QString& noun) {
    const QString path = pathOf(file);
    if (stop(file))
        notice_({Notice::Topic::Recording, "Saved the " + noun + " as " + path, Notice::Kind::Info});
}

} // namespace serialglow
