#pragma once

#include "app/links/firmware/board.h"
#include "app/links/link.h"

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QTimer>

namespace serialglow {

/// A board that runs in real time, and loads its program again when the file is rebuilt.
class FirmwareLink final : public Link {
public:
    /// Throws InputError for a bad file and LinkError without a simulator.
    FirmwareLink(FirmwareChoice choice, LinkOwner& owner);

    Board& board() { return *board_; }
    void setWiring(SwitchWiring wiring);
    /// Starts the program and the display afresh. Says so in a notice if it cannot.
    void reset();

    LinkStatus status() const override;
    std::optional<Duration> heartbeat() const override;
    std::optional<Instant> nextDue() const override { return board_->nextDue(); }
    Instant runTowards(Instant limit) override { return board_->runTowards(limit); }
    void act() override { board_->act(); }
    void onStep(const Step& step) override { board_->onStep(step); }

private:
    using FileStamp = std::pair<QDateTime, qint64>;

    FileStamp stampOfFile() const;
    void watchFile();
    void reloadIfChanged();

    FirmwareChoice choice_;
    LinkOwner& owner_;
    FileStamp loaded_;
    Program program_;
    std::unique_ptr<Board> board_;
    QFileSystemWatcher watcher_;
    QTimer quiet_;
};

} // namespace serialglow
