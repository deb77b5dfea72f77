#include "app/session/recordings.h"

#include "app/session/recorder.h"
#include "app/session/tracer.h"

#include <QFileInfo>

namespace serialglow {

Recordings::Recordings(Emulator& emulator, std::function<void(const Notice&)> notice,
                       std::function<void()> stopped)
    : emulator_(emulator), notice_(std::move(notice)) {
    hasStopped_.setSingleShot(true);
    hasStopped_.callOnTimeout(std::move(stopped));
}

void Recordings::start(const RecordingChoice& choice, const LineFormat& line, bool hasPins) {
    const auto stopped = [this](const QString& why) {
        notice_({Notice::Topic::Recording, why});
        hasStopped_.start(0);
    };
    const QString scenario = choice.scenarioPath.isEmpty() ? scenarioPath() : choice.scenarioPath;
    const QString trace = choice.tracePath.isEmpty() ? tracePath() : choice.tracePath;
    if (!trace.isEmpty() && !scenario.isEmpty() &&
        QFileInfo(trace).absoluteFilePath() == QFileInfo(scenario).absoluteFilePath())
        throw InputError("the recording and the trace need a file each");
    if (!choice.tracePath.isEmpty() && emulator_.isInPast())
        throw InputError(
            "A trace cannot begin in the past. Go to the end of the timeline, or reset the board");
    if (!choice.scenarioPath.isEmpty() || !choice.tracePath.isEmpty())
        notice_({Notice::Topic::Recording});
    if (!choice.scenarioPath.isEmpty()) {
        stop(scenario_);
        scenario_ = std::make_unique<Recorder>(choice.scenarioPath, choice.ifExists, stopped);
        emulator_.addListener(*scenario_);
    }
    if (!choice.tracePath.isEmpty()) {
        stop(trace_);
        trace_ = std::make_unique<Tracer>(choice.tracePath, choice.ifExists,
                                          VcdWriter::Setup{emulator_.now(), line, hasPins}, stopped);
        emulator_.addListener(*trace_);
    }
}

bool Recordings::stop(File& file) {
    if (!file)
        return false;
    const bool wasActive = file->active();
    if (wasActive)
        file->finish(emulator_.heardUntil());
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
        notice_({Notice::Topic::Recording, "Saved the " + noun + " as " + path, Notice::Kind::News});
}

} // namespace serialglow
