#pragma once

#include "core/scenario/writer.h"

#include <QFile>
#include <QTimer>

#include <functional>

namespace serialglow {

/// Writes a scenario file as things happen, starting at the next power-on.
class Recorder final : public Listener {
public:
    enum class IfExists : std::uint8_t { Refuse, Overwrite };

    /// Throws InputError. `stopped` is told why, if the recording has to end early.
    Recorder(const QString& path, IfExists ifExists, std::function<void(const QString&)> stopped);

    bool active() const { return file_.isOpen(); }
    bool hasFailed() const { return hasFailed_; }
    QString path() const { return file_.fileName(); }

    void onStep(const Step& step) override;
    void finish(Instant end);

private:
    void write();
    void stop(const QString& why);

    QFile file_;
    qint64 wholeLinesSize_ = 0;
    bool hasFailed_ = false;
    std::function<void(const QString&)> stopped_;
    std::optional<ScenarioWriter> writer_;
    std::shared_ptr<const Settings> settings_;
    QTimer writeSoon_;
};

} // namespace serialglow
