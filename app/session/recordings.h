#pragma once

#include "app/session/notice.h"
#include "app/session/recorder.h"

#include <memory>

namespace serialglow {

/// The files that a run is to be written to.
struct RecordingChoice {
    std::optional<OutputFile> scenario{};
    std::optional<OutputFile> trace{};
};

/// The files that an emulator's run is being written to: a scenario, a trace, or both.
class Recordings {
public:
    /// `stopped` is called from the event loop after a file has had to end early.
    Recordings(Emulator& emulator, std::function<void(const Notice&)> notice, std::function<void()> stopped);
    ~Recordings() { stopAll(); }

    /// The scenario starts at the next power-on, and the trace starts now. `line` is the display's format.
    /// Throws InputError or SystemError.
    void start(const RecordingChoice& choice, const LineFormat& line, bool hasPins,
               const Recorder::BoardSource& board);
    void stopAll();
    // Each of these ends one file. If the file is complete, a notice says where it is.
    void saveScenario() { save(scenario_, "recording"); }
    void saveTrace() { save(trace_, "trace"); }

    // Each is empty unless that file is being written.
    QString scenarioPath() const { return pathOf(scenario_); }
    QString tracePath() const { return pathOf(trace_); }
    bool areActive() const { return scenario_ || trace_; }

private:
    using File = std::unique_ptr<RunFileWriter>;

    static QString pathOf(const File& file) { return file && file->active() ? file->path() : QString(); }
    /// Returns whether this call ended the file, and the file is complete.
    bool stop(File& file);
    void save(File& file, const QString& noun);

    Emulator& emulator_;
    std::function<void(const Notice&)> notice_;
    QTimer hasStopped_;
    File scenario_;
    File trace_;
};

} // namespace serialglow
