#include "app/simulation/board_link.h"

#include "app/files/text_file.h"
#include "app/simulation/machine_view.h"

#include <QDir>

namespace serialglow {
namespace {

FirmwareChoice whenOpened(FirmwareChoice choice) {
    if (!choice.opened)
        choice.opened = choice.open();
    return choice;
}

} // namespace

BoardLink::BoardLink(FirmwareChoice choice, SimulationOwner& owner)
    : choice_(whenOpened(std::move(choice))), owner_(owner), control_(owner),
      watcher_(choice_, [this](const auto& opened) { reload(opened); }) {
    powerOn(owner.emulator().settings(), {});
    if (!choice_.gdb)
        return;
    const auto reset = [this] {
        restart();
        owner_.followRestart();
    };
    gdb_.emplace(
        *choice_.gdb, control_, owner_,
        GdbServer::Restarts{reset, [this](auto address, const auto& bytes) { writeFlash(address, bytes); }});
}

bool BoardLink::powerOn(const Settings& display, const std::vector<Assignment>& scenarios) {
    FirmwareChoice changed = choice_;
    changed.useBoardOf(scenarios);
    const Program& program = changed.opened->required();
    choice_ = std::move(changed);
    if (!probe_ || !probe_->fits(choice_.board))
        probe_ = std::make_unique<ProgramProbe>(program, choice_.board);
    const ProgramProbe::Wiring wiring = probe_->wiringFor(display, choice_.board.crossesWires);
    wiring_ = wiring.pins;
    updateRemark();
    control_.replaceBoard(std::make_unique<Board>(program, choice_.board, owner_.emulator(), wiring_));
    if (gdb_ && gdb_->holdsBoard())
        debugger().pause();
    board().watchLeds(watchesLeds_);
    return wiring.isLoose;
}

ProgramActivity BoardLink::probeProgram() {
    return probe_->activityOn(owner_.emulator().settings());
}

void BoardLink::reload(const std::shared_ptr<const OpenedProgram>& opened) {
    const SyncScope sync(owner_);
    failedBuild_ = opened->program ? nullptr : opened;
    if (opened->program) {
        owner_.notice({Notice::Topic::Program,
                       "Reloaded " + QFileInfo(QDir::cleanPath(choice_.path)).fileName(),
                       Notice::Kind::Info});
        // A user who fixes the line at which the debugger stopped wants to see the result.
        const bool runsAgain = isStepping();
        if (gdb_)
            gdb_->onRestart(true);
        load(opened);
        if (runsAgain)
            owner_.resumeTime(0s);
    } else {
        QStringList errors = opened->error.split('\n');
        errors.first() = joinedSentences({errors.first(), "The last good program keeps running"});
        owner_.notice({Notice::Topic::Program, errors.join('\n')});
    }
}

void BoardLink::load(const std::shared_ptr<const OpenedProgram>& opened) {
    probe_.reset();
    choice_.opened.reset(); // The new program was opened for the user's own board.
    choice_.useBoardOf({});
    choice_.opened = opened;
    powerOn(owner_.emulator().settings(), {});
    owner_.followRestart();
}

void BoardLink::writeFlash(std::uint16_t address, const Bytes& bytes) {
    Program program = choice_.opened->required();
    program.storeCode(address, bytes);
    program.eeprom = board().chip().peripherals().eepromCells;
    // The lines are those of other code.
    program.debug = {};
    program.warnings = {};
    load(std::make_shared<const OpenedProgram>(OpenedProgram{std::move(program)}));
}

void BoardLink::restart() {
    if (choice_.ownBoard) // A scenario's board lasts only for that scenario.
        return static_cast<void>(powerOn(owner_.emulator().settings(), {}));
    history().forget();
    board().resetAndClearWires();
}

void BoardLink::onDisplayEvent(const DisplayEvent& event) {
    debugger().onDisplayEvent(event);
    if (gdb_ && event.startsRun())
        gdb_->onRestart(false);
}

DebugControl& BoardLink::debug() {
    if (gdb_ && gdb_->isAttached())
        throw InputError("GDB controls the program. Run it from GDB, or detach GDB");
    if (gdb_)
        gdb_->stopAwaiting();
    return control_;
}

void BoardLink::setHalted(bool halted) {
    if (halted)
        debugger().pause();
    else if (isHalted() || gdb_)
        debug().debugger().resume();
}

void BoardLink::setInspection(const BreakpointChoice* breakpoints) {
    isInspected_ = breakpoints != nullptr;
    control_.setOwnBreakpoints(isInspected_ ? *breakpoints : BreakpointChoice());
}

std::shared_ptr<const MachineView> BoardLink::view() const {
    const Crystal& crystal = board().crystal();
    const avr::Chip& chip = board().chip();
    return std::make_shared<const MachineView>(
        MachineView{choice_.opened, chip, board().shadow(), debugger().halt(), debugger().sent(),
                    control_.visitedWarning(), crystal.countsFrom, history().begin(), owner_.emulator().now(),
                    history().end(), crystal.cyclesCountedAt(chip.cycle()), control_.moves(),
                    gdb_ && gdb_->isAttached(), history().latestMoves()});
}

void BoardLink::flush() {
    // A step past an OUT must show at once, which an average over time would not.
    leds_ = isStepping() ? board().readLedsInstantly() : board().readLeds();
    if (gdb_)
        gdb_->poll();
    repeatsDue_ = std::min(repeatsDue_, owner_.emulator().now() + 1s); // Time may have gone back.
    if (owner_.emulator().now() < repeatsDue_)
        return;
    repeatsDue_ = owner_.emulator().now() + 1s;
    board().reportRepeats();
}

void BoardLink::setWiring(SwitchWiring wiring) {
    choice_.board.wiring = wiring;
    if (choice_.ownBoard)
        choice_.ownBoard->wiring = wiring;
    probe_ = std::make_unique<ProgramProbe>(choice_.opened->required(), choice_.board);
    wiring_ = probe_->wiringFor(owner_.emulator().settings(), false).pins;
    owner_.emulator().discardFuture();
    history().forget();
    board().setWiring(wiring_);
    updateRemark();
}

void BoardLink::setBounceAndNoise(const BoardSetup& setup) {
    BoardSetup& own = choice_.ownBoard ? *choice_.ownBoard : choice_.board;
    own.bounce = setup.bounce;
    own.noiseSeed = setup.noiseSeed;
    powerOn(owner_.emulator().settings(), {});
    owner_.followRestart();
}

void BoardLink::updateRemark() {
    QStringList sentences = choice_.opened->notes;
    if (choice_.ownBoard)
        sentences << "The scenario's board: " + QString::fromStdString(choice_.board.text());
    if (choice_.board.wiring == SwitchWiring::Auto)
        sentences << "Switches: " + QString::fromStdString(wiring_.text());
    remark_ = sentences.join(". ");
}

LinkStatus BoardLink::status() const {
    LinkStatus status{.state = LinkStatus::State::Connected,
                      .address = choice_.path,
                      .detail = {},
                      .remark = remark_,
                      .isMismatched = board().isMismatched()};
    if (gdb_ && (gdb_->isAwaited() || gdb_->isAttached()))
        status.remark = (gdb_->isAwaited() ? "The program waits for GDB: target remote " + gdb_->address()
                                           : "GDB controls the program") +
                        (remark_.isEmpty() ? "" : ". " + remark_);
    return status;
}

BoardStatus BoardLink::boardStatus() const {
    BoardStatus status{.leds = leds_,
                       .runState = board().runState(),
                       .pins = wiring_,
                       .bounces = choice_.board.bounce,
                       .hasNoise = choice_.board.noiseSeed.has_value(),
                       .program = choice_.opened,
                       .failedBuild = failedBuild_,
                       .machine = isInspected_ ? view() : nullptr,
                       .debugAddress = gdb_ ? gdb_->address() : QString()};
    for (int number = 0; number < switchCount; ++number)
        status.switchesDown |= board().isDown({std::nullopt, number}) ? 1U << number : 0U;
    return status;
}

/// A program can have something due every microsecond. The screen does not need that.
std::optional<Instant> BoardLink::nextWake(std::optional<Instant> nextStop, double speed) const {
    constexpr auto shortestBeat = 10ms;
    const Instant nextBeat =
        owner_.emulator().now() + std::chrono::duration_cast<Duration>(shortestBeat * speed);
    if (isInspected_) // Its counters move even while the program waits.
        nextStop = earliest(nextStop, nextBeat + 10 * (nextBeat - owner_.emulator().now()));
    if (board().hasRepeats())
        nextStop = earliest(nextStop, repeatsDue_);
    return std::max(nextBeat, std::min(board().idleUntil(), nextStop.value_or(Instant::max())));
}

} // namespace serialglow
