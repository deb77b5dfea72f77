#include "app/links/port_link.h"

#include <QScopedValueRollback>
#include <QTimer>

#include <atomic>

namespace serialglow {
namespace {

/// pyserial and Qt flush their input just after opening, which would swallow an earlier prompt.
constexpr auto powerOnDelay = 100ms;
/// Over RFC 2217, opening is a series of commands with pauses, and it ends with that flush.
constexpr auto powerOnDelayAfterCommand = 300ms;
/// Read this far ahead of a real wire; the rest waits in the port, and in the end blocks the host.
constexpr auto wireLookahead = 50ms;

/// Without --real-wire, tcdrain waits at most this long, so that a host can still flood the display quickly.
constexpr auto longestDrain = 2s;

int nextOpening() {
    static std::atomic<int> openings = 0;
    return ++openings;
}

} // namespace

PortLink::PortLink(LinkOwner& owner, const Opener& open, LinkOptions options)
    : owner_(owner), emulator_(owner.emulator()), options_(options), line_(emulator_.line()),
      opening_(nextOpening()), port_(open(*this)),
      cable_(port_->isRealLine() ? std::make_unique<Cable>(owner, *port_) : nullptr) {
    options_.realWire = options_.realWire && !cable_;
}

LinkStatus PortLink::status() const {
    LinkStatus status = port_->status();
    status.isMismatched = isMismatched_ || emulator_.slowSender().isSenderSlow();
    status.opening = opening_;
    if (cable_)
        cable_->addTo(status);
    return status;
}

void PortLink::findBaud() {
    if (cable_)
        cable_->findBaud();
}

void PortLink::recheckRate() {
    hostChecked_ = false;
    emulator_.recheckRate();
    if (cable_)
        cable_->forgetRate();
}

LineFormat PortLink::hostFormat() const {
    // What the port cannot see is taken to be right.
    return host_ ? LineFormat{host_->baud, host_->dataBits.value_or(line_.dataBits),
                              host_->parity.value_or(line_.parity), host_->stopBits}
                 : line_;
}

LineFormat PortLink::displayFormat() const {
    return followsHostRate_ && host_ ? LineFormat{host_->baud, line_.dataBits, line_.parity, host_->stopBits}
                                     : line_;
}

Duration PortLink::timeToTake(std::int64_t count) const {
    return options_.realWire ? hostFormat().timeOfCharacters(count) : 0s;
}

std::size_t PortLink::room() const {
    if (emulator_.now() < emulator_.faults().takesBytesFrom())
        return 0;
    if (!options_.realWire)
        return Port::largestRead;
    const Duration backlog = toDisplay_.idleFrom() - emulator_.now();
    if (backlog > wireLookahead / 2)
        return 0;
    if (owner_.isRunningLate()) // All that waits may have been sent in time.
        return Port::largestRead;
    return std::min<std::size_t>(Port::largestRead, 1 + wireLookahead / hostFormat().timeOfCharacters(1));
}

void PortLink::deliver(std::span<const UartChar> characters, std::optional<HostLine> host) {
    const QScopedValueRollback inside(isInsidePort_, true);
    const bool needsTimeOnWire = options_.realWire && owner_.isRunningLate();
    owner_.syncBeforeInput(needsTimeOnWire ? hostFormat().timeOfCharacters(std::ssize(characters) + 1) : 0s);
    owner_.yieldToHost();
    if (powerOnAt_) // A host that already sends is past its flush.
        powerOnNow();
    noteHostLine(host);
    const std::optional<Advice> advice = cable_ ? cable_->take(characters) : Advice::AtOnce;
    if (!advice)
        return owner_.flushAndReschedule();
    for (const UartChar& character : characters) {
        atLastCharacter_ = &character == &characters.back();
        if (options_.realWire && character.error != LineError::None) {
            toDisplay_.sendBreak(displayFormat().timeOfCharacters(2), emulator_.now());
        } else if (options_.realWire) {
            toDisplay_.send(character.byte, hostFormat(), emulator_.now());
        } else {
            emulator_.receive(character, Sender::Other, *advice);
            owner_.afterCharacter();
        }
    }
    atLastCharacter_ = false;
    lineIdleFrom_ = options_.realWire ? toDisplay_.idleFrom()
                                      : std::min(std::max(lineIdleFrom_, emulator_.now()) +
                                                     hostFormat().timeOfCharacters(std::ssize(characters)),
                                                 emulator_.now() + longestDrain);
    owner_.flushAndReschedule();
}

void PortLink::noteHostLine(std::optional<HostLine> host) {
    const Settings& settings = emulator_.settings();
    if (host == host_ && hostChecked_)
        return;
    host_ = host;
    hostChecked_ = true;
    followsHostRate_ = settings.spec().baudIsAssumed && settings.isDefault("baud");
    const LineFormat display = displayFormat();
    isMismatched_ =
        host && (host->dataBits || host->baud != display.baud) && !formatsAgree(hostFormat(), display);
    if (!isMismatched_)
        return;
    const auto textOf = [&](const LineFormat& format) {
        return baudText(format) + " baud" + (host->dataBits ? " " + framingText(format) : "");
    };
    emulator_.perform(LinkWarning{&warnings::baudMismatch,
                                  "The host's port is set to " + textOf(hostFormat()) +
                                      ", but the display runs at " + textOf(display) + ". " +
                                      (options_.realWire ? "Its bytes arrive garbled."
                                                         : "On a real wire its bytes would be garbled.")});
}

void PortLink::portChanged() {
    const QScopedValueRollback inside(isInsidePort_, true);
    // A host's arrival comes before its bytes, which may need their time on the wire.
    owner_.syncBeforeInput(options_.realWire && owner_.isRunningLate() ? longestDuration : 0s);
    if (port_->status().state == LinkStatus::State::Connected)
        owner_.yieldToHost();
    followHost();
    owner_.flushAndReschedule();
}

void PortLink::followHost() {
    const bool present = port_->status().state == LinkStatus::State::Connected;
    discardReplies(); // They belong to the host that left.
    hostChecked_ = false;
    handshake_.reset();
    powerOnAt_ =
        present && options_.powerOnConnect ? std::optional(emulator_.now() + powerOnDelay) : std::nullopt;
    if (!cable_)
        return emulator_.perform(HostPresence{present});
    cable_->followPort();
    if (present) {
        opening_ = nextOpening();
        emulator_.recheckRate();
    }
}

void PortLink::otherReaderChanged() {
    const SyncScope sync(owner_);
    if (cable_)
        cable_->reportOtherReader();
}

void PortLink::discardReplies() {
    replies_.clear();
    toHost_ = {};
    replyQueue_ = {};
}

void PortLink::warn(LinkWarning warning) {
    warnings_.push_back(std::move(warning));
    soon([] {});
}

void PortLink::awaitIdleLine() {
    const QScopedValueRollback inside(isInsidePort_, true);
    isIdleLineAwaited_ = true;
    owner_.syncBeforeInput(0s);
    owner_.flushAndReschedule();
}

/// For work that must not be done inside a call from the port or the emulator.
void PortLink::soon(std::function<void()> work) {
    QTimer::singleShot(0, port_.get(), [this, work = std::move(work)] {
        const SyncScope sync(owner_);
        work();
    });
}

void PortLink::hostIsSettingUp() {
    const QScopedValueRollback inside(isInsidePort_, true);
    const bool isAwaited = std::exchange(powerOnAt_, std::nullopt).has_value();
    owner_.syncBeforeInput(0s);
    if (isAwaited)
        powerOnAt_ = emulator_.now() + powerOnDelayAfterCommand;
    owner_.flushAndReschedule();
}

bool PortLink::setPlugged(bool plugged) {
    if (isInsidePort_) {
        soon([] {});
        return false;
    }
    if (cable_ && plugged) // After `fault unplug`, which has only cut the line.
        return true;
    writeReplies();
    const LinkStatus::State before = port_->status().state;
    port_->setPlugged(plugged);
    if (port_->status().state != before) {
        toDisplay_ = {};
        followHost();
    }
    return true;
}

void PortLink::powerOnNow() {
    powerOnAt_.reset();
    emulator_.perform(PowerCycle{});
}

void PortLink::onDisplayEvent(const DisplayEvent& event) {
    if (!owner_.servesHost())
        return;
    if (event.mark == FaultMark::Unplugged && !cable_)
        soon([this] { setPlugged(!emulator_.faults().isUnplugged()); });
    if (event.poweredOn || (event.action != nullptr && std::holds_alternative<Assignment>(*event.action))) {
        hostChecked_ = false;
        const bool hasNewLine = std::exchange(line_, emulator_.line()) != emulator_.line();
        if (hasNewLine)
            port_->setLine(line_);
        if (cable_ && (hasNewLine || event.startsRun()))
            cable_->followDisplay();
    }
}

void PortLink::onReplies(const DisplayEvent& event) {
    if (!owner_.servesHost())
        return;
    for (const Reply& reply : event.replies) {
        if (reply.isLost())
            continue;
        if (!options_.realWire)
            replies_.push_back(reply.byte);
        else if (const std::optional<Instant> start = replyQueue_.add(reply, event, displayFormat()))
            toHost_.send(reply.byte, displayFormat(), *start);
    }
    if (atLastCharacter_)
        writeReplies();
}

std::optional<Instant> PortLink::nextDue() const {
    std::optional<Instant> due =
        earliest(powerOnAt_,
                 isIdleLineAwaited_ ? std::optional(std::max(lineIdleFrom_, emulator_.now())) : std::nullopt);
    if (room() == 0)
        due = earliest(
            due, std::max(emulator_.faults().takesBytesFrom(), toDisplay_.idleFrom() - wireLookahead / 2));
    if (!options_.realWire)
        return due;
    return earliest(due,
                    earliest(toDisplay_.nextArrival(displayFormat()), toHost_.nextArrival(hostFormat())));
}

void PortLink::act() {
    if (powerOnAt_ && *powerOnAt_ <= emulator_.now())
        powerOnNow();
    for (const LinkWarning& warning : std::exchange(warnings_, {}))
        emulator_.perform(warning);
    if (lineIdleFrom_ <= emulator_.now() && std::exchange(isIdleLineAwaited_, false))
        port_->noteIdleLine();
    if (!options_.realWire)
        return;
    if (const auto character = toDisplay_.take(displayFormat(), emulator_.now()))
        emulator_.receive(*character);
    if (const auto character = toHost_.take(hostFormat(), emulator_.now())) {
        if (character->error != LineError::None)
            port_->noteError(character->error);
        replies_.push_back(character->byte);
    }
}

void PortLink::writeReplies() {
    updateHandshake(); // A host that has read its prompt must not find the display still busy.
    if (!replies_.empty())
        port_->write(replies_);
    replies_.clear();
}

void PortLink::updateHandshake() {
    // Without a status line, RTS is on as on any open port.
    if (const bool level = emulator_.display().handshakeLevel().value_or(true);
        level != handshake_ && owner_.servesHost()) {
        handshake_ = level;
        port_->setHandshake(level);
    }
}

void PortLink::readWaiting() {
    if (!isInsidePort_)
        port_->readWaiting();
}

void PortLink::flush() {
    writeReplies();
    const bool isFull = room() == 0;
    if ((std::exchange(wasFull_, isFull) || options_.realWire) && !isFull)
        port_->resumeReading();
}

} // namespace serialglow
