#pragma once

#include "app/files/scenario_file.h"
#include "core/scenario/runner.h"

namespace serialglow {

/// A scenario that runs in real time. It keeps the mistakes in its file from the event loop, and can loop.
class Playback final : public Actor {
public:
    enum class Role : std::uint8_t {
        Host,    ///< It has the display to itself, and plays on past a failed expectation.
        Referee, ///< It judges a real host, and ends at the first failure.
    };

    /// Installs the scenario's display.
    Playback(ScenarioFile file, Role role, Emulator& emulator, std::function<void(const QString&)> notice);

    void restart();
    void setLooping(bool looping) { looping_ = looping; }
    void glance();

    QString title() const { return file_.title(); }
    bool finished() const { return !nextDue(); }
    /// Null if the file could not be read at all.
    const Runner* runner() const { return runner_.get(); }
    /// The mistake in the file that ended it, with its place.
    const std::optional<std::string>& error() const { return error_; }

    std::optional<Instant> nextDue() const override;
    void act() override;
    bool watchesDisplay() const override { return true; }

private:
    template <typename Work>
    void guarded(Work work);

    ScenarioFile file_;
    Role role_;
    Emulator& emulator_;
    std::function<void(const QString&)> notice_;
    std::unique_ptr<Runner> runner_;
    std::optional<std::string> error_;
    bool looping_ = false;
    std::optional<Instant> endedAt_;
};

} // namespace serialglow
