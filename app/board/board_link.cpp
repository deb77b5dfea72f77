#include "app/board/board_link.h"

#include "core/board/switch_finder.h"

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
      watcher_(choice_, [this](const auto& opened) { reload(opened); }) {
    powerOn(owner.emulator().settings(), false);
}

bool BoardLink::powerOn(const Settings& display, bool crossesWires) {
    const Program& program = choice_.opened->required();
    wiring_ = findSwitches(program, choice_.board, display);
    const bool areLoose = choice_.board.wiring == SwitchWiring::Auto && wiring_.areLoose();
    wiring_ = areLoose && crossesWires ? wiring_.crossed() : wiring_;
    wordRemark();
    board_ = std::make_unique<Board>(program, choice_.board, owner_.emulator(), wiring_);
    board_->watchLeds(watchesLeds_);
    return areLoose;
}

void BoardLink::reload(const std::shared_ptr<const OpenedProgram>& opened) {
    if (opened->program) {
        owner_.catchUp();
        owner_.notice({Notice::Topic::Program,
                       "Reloaded " + QFileInfo(QDir::cleanPath(choice_.path)).fileName(),
                       Notice::Kind::News});
        choice_.opened = opened;
        powerOn(owner_.emulator().settings(), false);
        owner_.followRestart();
    } else {
        QStringList errors = opened->error.split('\n');
        errors.first() += ". The last good program keeps running";
        owner_.notice({Notice::Topic::Program, errors.join('\n')});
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
    wiring_ = findSwitches(choice_.opened->required(), choice_.board, owner_.emulator().settings());
    board_->setWiring(wiring_);
    wordRemark();
}

void BoardLink::wordRemark() {
    QStringList sentences = choice_.opened->notes;
    if (choice_.board.wiring == SwitchWiring::Auto)
        sentences << "Switches: " + QString::fromStdString(wiring_.text());
    remark_ = sentences.join(". ");
}

LinkStatus BoardLink::status() const {
    LinkStatus status{.state = LinkStatus::State::Connected,
                      .address = choice_.path,
                      .detail = {},
                      .leds = {leds_.begin(), leds_.end()},
                      .remark = remark_,
                      .isMismatched = board_->isMismatched(),
                      .fate = board_->fate()};
    for (int number = 0; number < switchCount; ++number)
        status.switchesDown |= board_->isDown({std::nullopt, number}) ? 1U << number : 0U;
    return status;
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
