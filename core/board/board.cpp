#include "core/board/board.h"

#include "core/avr/peripherals/alternate_functions.h"

namespace serialglow {

const WarningKind& buildWarningOf(const Program& program) {
    return program.debug.language == DebugInfo::Language::Assembly ? warnings::assembler : warnings::compiler;
}

Board::Board(const Program& program, const BoardSetup& setup, Emulator& emulator,
             const std::optional<SwitchPins>& wiring)
    : emulator_(emulator), crystal_{setup.cpuHzFor(program.cpuHz), emulator.now()},
      switches_(wiring.value_or(SwitchPins::of(setup.wiring)), setup.bounce),
      chip_(program.flash, program.eeprom, crystal_.hertz, switches_.pins()), leds_(crystal_.hertz),
      diagnostics_(std::make_unique<Diagnostics>(chip_, program, crystal_)) {
    if (setup.noiseSeed)
        chip_.fillWithNoise(*setup.noiseSeed);
    for (const Problem& problem : firstDifferent(program.warnings, MistakeLog::mostOfAKind))
        buildWarnings_.push_back({&buildWarningOf(program), problem.message(), problem.source});
    raiseBuildWarnings();
    collectMistakes();
}

void Board::raiseBuildWarnings() {
    for (const LinkWarning& warning : buildWarnings_)
        diagnostics_->mistakes().tell(emulator_.now(), warning);
}

void Board::press(Button button, bool down) {
    const bool moves = switches_.isDown(button) != down;
    if (moves)
        emulator_.perform(MoveButton{button, down}, Sender::Program);
    switches_.press(button, down, emulator_.now());
    diagnostics_->onSwitch(button, switches_.pinOf(button), down,
                           moves ? switches_.bounces() : std::span<const Duration>(), emulator_.now());
    collectMistakes();
    applySwitches();
}

std::uint8_t Board::litLeds() const {
    return avr::litLeds(chip_.peripherals());
}

void Board::lookAhead(Listener& listener, const Trial& trial) {
    const Snapshot present = save();
    const LedMeter leds = leds_;
    avr::Traps* const traps = std::exchange(traps_, nullptr);
    {
        const Emulator::LookAheadScope scope(emulator_, {this, &listener});
        Timeline timeline(emulator_, Timeline::Stops::WhereNeeded);
        timeline.add(*this);
        trial(*this, timeline);
    }
    restore(present);
    leds_ = leds;
    traps_ = traps;
}

void Board::setWiring(const SwitchPins& wiring) {
    switches_.setWiring(wiring);
    applySwitches();
}

void Board::applySwitches() {
    chip_.drivePins(switches_.pins());
    idleUntil_ = 0;
}

void Board::pressReset() {
    emulator_.perform(Reset{}, Sender::Program);
    chip_.reset();
    idleUntil_ = 0;
    runState_ = RunState::Runs;
    reportRepeats();
    diagnostics_->restart(crystal_);
    raiseBuildWarnings();
    collectFromChip(); // A character may have been cut off.
}

void Board::resetAndClearWires() {
    crystal_.startCounting(emulator_.now(), chip_.cycle());
    pressReset();
    chip_.silenceRxd();
    replyQueue_ = {};
    toDisplay_ = {};
    nextArrival_.reset();
}

std::size_t Board::Snapshot::bytes() const {
    constexpr std::size_t ofEmptyDeque = 600;
    const std::size_t edges = chip.peripherals().rxd.edgesWaiting() + toDisplay.edgesWaiting();
    return sizeof(Snapshot) + ofEmptyDeque + edges * sizeof(Instant) + diagnostics.bytes();
}

Board::Snapshot Board::save() const {
    return {chip_,    switches_, runState_, toDisplay_, nextArrival_, replyQueue_, diagnostics_->save(),
            warnings_};
}

void Board::restore(const Snapshot& snapshot) {
    chip_ = snapshot.chip;
    switches_ = snapshot.switches;
    runState_ = snapshot.runState;
    toDisplay_ = snapshot.toDisplay;
    nextArrival_ = snapshot.nextArrival;
    replyQueue_ = snapshot.replyQueue;
    diagnostics_->restore(snapshot.diagnostics);
    warnings_ = snapshot.warnings;
    nextCheck_ = diagnostics_->nextCheck();
    idleUntil_ = 0;
    readLedsInstantly();
}

void Board::poke(const Poke& change) {
    if (change.space == Poke::Space::ProgramCounter)
        chip_.setPc(change.address);
    for (std::uint16_t address = change.address; const std::uint8_t value : change.bytes) {
        if (change.space == Poke::Space::Eeprom) {
            chip_.pokeEeprom(address, value);
        } else {
            if (!avr::isIo(address) || address == sregAddress)
                diagnostics_->setTaint(address, {});
            chip_.poke(address, value);
        }
        ++address;
    }
    idleUntil_ = 0;
    collectFromChip();
}

void Board::runAheadTo(avr::Cycle cycle) {
    while (chip_.cycle() < cycle)
        runChip(cycle, nullptr);
}

RunState Board::runState() const {
    const bool goesOn = !chip_.cpu().crashed;
    return runState_ == RunState::Crashed && goesOn ? RunState::RunsAfterCrash : runState_;
}

Instant Board::idleUntil() const {
    const Instant now = emulator_.now();
    if (!leds_.isSteady())
        return now;
    const avr::Cycle farthest = crystal_.cycleAt(now + 1h);
    return std::max(now, crystal_.timeOf(std::min(idleUntil_, farthest)));
}

Instant Board::nextDueOrMax() const {
    return std::min({nextArrival_.value_or(Instant::max()),
                     warnings_.empty() ? Instant::max() : warnings_.front().first, switches_.nextBounce(),
                     nextCheck_});
}

Instant Board::runTowards(Instant limit) {
    // The caller gets control back at least this often, so that it can handle an interrupt or its events.
    limit = std::min(limit, emulator_.now() + CheckContext::longestRun);
    for (avr::Cycle target = crystal_.cycleAt(limit); chip_.cycle() < target && !isHeld();
         target = crystal_.cycleAt(limit)) {
        const std::uint8_t lit = watchesLeds_ ? litLeds() : 0;
        runChip(target, traps_);
        if (watchesLeds_ && litLeds() != lit)
            limit = std::min(limit, crystal_.timeOf(chip_.cycle()));
        limit = std::min(limit, nextDueOrMax());
    }
    return isHeld() ? std::min(limit, crystal_.timeOf(chip_.cycle())) : limit;
}

void Board::runChip(avr::Cycle target, avr::Traps* traps) {
    constexpr avr::Cycle longestLoggedRun = 1 << 16; // A pin can change at each cycle.
    const avr::Cycle before = chip_.cycle();
    const bool logsPins = emulator_.wantsPins();
    idleUntil_ = chip_.runUntil(logsPins ? std::min(target, before + longestLoggedRun) : target,
                                {.skipper = &skipper_,
                                 .stopsAtTxdEdge = !nextArrival_,
                                 .stopsAtLedChange = watchesLeds_,
                                 .observer = diagnostics_.get(),
                                 .traps = traps,
                                 .pins = logsPins ? &pins_ : nullptr});
    cyclesRun_ += chip_.cycle() - before;
    for (const avr::PinLog::Entry& entry : pins_.entries)
        emulator_.notePins({crystal_.timeOf(entry.cycle), entry.pins, entry.txd});
    pins_.entries.clear();
    collectFromChip();
}

void Board::collectFromChip() {
    if (!chip_.txdEdges().empty()) {
        for (const avr::Cycle edge : chip_.txdEdges())
            toDisplay_.flip(crystal_.timeOf(edge));
        const Instant sentAt = crystal_.timeOf(chip_.txdEdges().front());
        chip_.forgetTxdEdges();
        if (!nextArrival_)
            nextArrival_ = toDisplay_.nextArrival(emulator_.line());
        diagnostics_->onSent(sentAt, emulator_);
    }
    if (chip_.peripherals().usart.drivesTxd())
        diagnostics_->noteTransmitter();
    for (const avr::CpuEvent& cpuEvent : chip_.takeCpuEvents())
        diagnostics_->onCpuEvent(cpuEvent);
    collectMistakes();
}

void Board::collectMistakes() {
    nextCheck_ = diagnostics_->nextCheck();
    for (TimedWarning& warning : diagnostics_->mistakes().takeNew())
        warnings_.insert(std::ranges::upper_bound(warnings_, warning.first, {}, &TimedWarning::first),
                         std::move(warning));
}

void Board::reportRepeats() {
    for (const Repeats& repeats :
         warnings_.empty() ? diagnostics_->mistakes().takeRepeats() : std::vector<Repeats>()) {
        if (!emulator_.isInPast())
            emulator_.noteRepeats(repeats);
    }
}

void Board::forgetRepeats() {
    diagnostics_->mistakes().takeRepeats();
}

void Board::act() {
    const Instant now = emulator_.now();
    if (nextCheck_ <= now) {
        diagnostics_->check(now);
        collectMistakes();
    }
    for (; !warnings_.empty() && warnings_.front().first <= now; warnings_.erase(warnings_.begin())) {
        const LinkWarning& warning = warnings_.front().second;
        if (warning.kind == &warnings::cpuCrashed)
            runState_ = RunState::Crashed;
        else if (warning.kind == &warnings::cpuStopped)
            runState_ = RunState::Stopped;
        emulator_.perform(warning, Sender::Program);
    }
    if (switches_.nextBounce() <= now) {
        switches_.advanceTo(now);
        applySwitches();
    }
    if (nextArrival_.value_or(Instant::max()) > now)
        return;
    const std::optional<UartChar> character = toDisplay_.take(emulator_.line(), now);
    nextArrival_ = toDisplay_.nextArrival(emulator_.line());
    if (character)
        emulator_.receive(*character, Sender::Program, diagnostics_->onCharacter(*character));
}

void Board::onDisplayEvent(const DisplayEvent& event) {
    if (event.poweredOn || event.action != nullptr) // The display's rate may have changed.
        nextArrival_ = toDisplay_.nextArrival(emulator_.line());
    if (event.poweredOn)
        diagnostics_->awaitDisplay(emulator_.display().acceptsFrom());
    if (event.redrawn && event.character && event.sender == Sender::Program &&
        event.settings->spec().id == "clock") {
        diagnostics_->onFrame(event.at, *event.face, event.faceChanged);
        if (event.faceChanged)
            collectMistakes();
    }
    if (event.startsRun() && !event.replies.empty())
        replyQueue_.holdUntil(whenReceiverComesOn());
    for (const Reply& reply : event.replies) {
        if (const std::optional<Instant> start = replyQueue_.add(reply, event, emulator_.line()))
            sendToChip(reply.byte, *start);
    }
}

/// A real board and a real display never start in the same microsecond. So a prompt at power-on waits for a
/// program that enables its receiver within one character's time. Otherwise the prompt would be lost only in
/// the simulation.
Instant Board::whenReceiverComesOn() const {
    constexpr avr::Cycle stride = 64;
    const avr::Cycle patience = crystal_.cycleAt(emulator_.now() + emulator_.line().timeOfCharacters(1));
    for (avr::Chip ahead = chip_; ahead.cycle() < patience; ahead.runUntil(ahead.cycle() + stride, {})) {
        if (ahead.peripherals().usart.setup().receives())
            return crystal_.timeOf(ahead.cycle());
    }
    return emulator_.now();
}

void Board::sendToChip(std::uint8_t byte, Instant start) {
    replyEdges_.clear();
    appendCharacter(replyEdges_, byte, emulator_.line(), start);
    for (const Instant edge : replyEdges_)
        chip_.flipRxdAt(crystal_.cycleAt(edge));
    idleUntil_ = 0;
}

} // namespace serialglow
