#pragma once

#include "app/board/program_watcher.h"
#include "app/links/link.h"
#include "core/board/board.h"

namespace serialglow {

/// A board that runs in real time, and loads its program again when one of its files is saved.
class BoardLink final : public Link, public Bench {
public:
    /// Throws InputError for a bad file.
    BoardLink(FirmwareChoice choice, LinkOwner& owner);

    void press(Button button, bool down) override { board_->press(button, down); }
    void pressReset() override { board_->pressReset(); }
    std::uint8_t litLeds() const override { return board_->litLeds(); }
    void watchLeds(bool watched) override { board_->watchLeds(watchesLeds_ = watched); }
    bool powerOn(const Settings& display, bool crossesWires) override;
    void setWiring(SwitchWiring wiring);

    FarEnd farEnd() const override { return FarEnd::Simulation; }
    LinkStatus status() const override;
    void flush() override;
    void finish() override { board_->reportRepeats(); }
    void restart() override { board_->resetAndClearWires(); }
    Bench* bench() override { return this; }
    std::optional<Instant> nextWake(std::optional<Instant> nextStop, double speed) const override;

    std::optional<Instant> nextDue() const override { return board_->nextDue(); }
    Instant runTowards(Instant limit) override { return board_->runTowards(limit); }
    void act() override { board_->act(); }
    void onStep(const Step& step) override { board_->onStep(step); }

private:
    void reload(const std::shared_ptr<const OpenedProgram>& opened);
    void wordRemark();

    FirmwareChoice choice_;
    LinkOwner& owner_;
    SwitchPins wiring_;
    std::unique_ptr<Board> board_;
    bool watchesLeds_ = false;
    LedLevels leds_{};
    Instant repeatsDue_;
    QString remark_;
    ProgramWatcher watcher_;
};

} // namespace serialglow
