#include "app/board/board_link.h"

#include <QDir>

namespace serialglow {
namespace {

FirmwareChoice whenOpened(FirmwareChoice choice) {
    if (!choice.opened)
        choice.opened = choice.open();
    return choice;
}

} // namespace

BoardLink::BoardLink(FirmwareChoice choice, LinkOwner& owner)
    : choice_(whenOpened(std::move(choice))), owner_(owner),
      board_(std::make_unique<Board>(choice_.opened->required(), choice_.board, owner.emulator())),
      remark_(choice_.opened->notes.join(". ")),
      watcher_(choice_, [this](const auto& opened) { reload(*opened); }) {}

void BoardLink::reload(const OpenedProgram& opened) {
    if (opened.program) {
        owner_.catchUp();
        owner_.notice("Reloaded " + QFileInfo(QDir::cleanPath(choice_.path)).fileName());
        remark_ = opened.notes.join(". ");
        board_ = std::make_unique<Board>(*opened.program, choice_.board, owner_.emulator());
        // A display left in mid-frame would put the new run out of step.
        owner_.emulator().install(Settings(owner_.emulator().settings()));
    } else {
        QStringList errors = opened.error.split('\n');
        errors.first() += ". The last good program keeps running";
        owner_.notice(errors.join('\n'));
    }
    owner_.settle();
}

void BoardLink::flush() {
    leds_ = board_->readLeds();
    if (owner_.emulator().now() < repeatsDue_)
        return;
    repeatsDue_ = owner_.emulator().now() + 1s;
    board_->reportRepeats();
}

void BoardLink::setWiring(SwitchWiring wiring) {
    choice_.board.wiring = wiring;
    board_->setWiring(wiring);
}

LinkStatus BoardLink::status() const {
    return {LinkStatus::State::Connected, choice_.path, {}, {leds_.begin(), leds_.end()}, remark_};
}

/// A program can have something due every microsecond. The screen does not need that.
std::optional<Instant> BoardLink::nextWake(std::optional<Instant> nextStop, double speed) const {
    constexpr auto shortestBeat = 10ms;
    const Instant nextBeat =
        owner_.emulator().now() + std::chrono::duration_cast<Duration>(shortestBeat * speed);
    if (board_->hasRepeats())
        nextStop = earliest(nextStop, repeatsDue_);
    return std::max(nextBeat, std::min(board_->restsUntil(), nextStop.value_or(Instant::max())));
}

} // namespace serialglow
