#pragma once

#include "app/board/firmware_choice.h"
#include "app/links/link.h"
#include "core/board/board.h"

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QTimer>

namespace serialglow {

/// A board that runs in real time, and loads its program again when the file is rebuilt.
class BoardLink final : public Link {
public:
    /// Throws InputError for a bad file.
    BoardLink(FirmwareChoice choice, LinkOwner& owner);

    void press(Button button, bool down) { board_->press(button, down); }
    void setWiring(SwitchWiring wiring);

    FarEnd farEnd() const override { return FarEnd::Simulation; }
    LinkStatus status() const override;
    void flush() override { leds_ = board_->readLeds(); }
    void restart() override { board_->resetAndClearWires(); }
    std::optional<Instant> nextWake(std::optional<Instant> nextStop, double speed) const override;

    std::optional<Instant> nextDue() const override { return board_->nextDue(); }
    Instant runTowards(Instant limit) override { return board_->runTowards(limit); }
    void act() override { board_->act(); }
    void onStep(const Step& step) override { board_->onStep(step); }

private:
    using FileStamps = QList<std::pair<QDateTime, qint64>>;

    QStringList files() const;
    FileStamps stampsOfFiles() const;
    void watchFiles();
    void reloadIfChanged();

    FirmwareChoice choice_;
    LinkOwner& owner_;
    FileStamps loaded_;
    std::unique_ptr<Board> board_;
    LedLevels leds_{};
    QFileSystemWatcher watcher_;
    QTimer quiet_;
};

} // namespace serialglow
