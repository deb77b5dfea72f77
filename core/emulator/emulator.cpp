#include "core/emulator/emulator.h"

#include "core/emulator/slower_sender.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace serialglow {

Emulator::RewindScope::RewindScope(Emulator& emulator, Listener& soleListener)
    : emulator_(emulator), others_(std::exchange(emulator.listeners_, {&soleListener})) {
    emulator.furthestTime_ = emulator.furthestTime();
}

Emulator::RewindScope::~RewindScope() {
    emulator_.listeners_ = std::move(others_);
    for (Listener* listener : emulator_.listeners_)
        listener->onJump(emulator_.event_);
}

Emulator::LookAheadScope::LookAheadScope(Emulator& emulator, std::vector<Listener*> listeners)
    : emulator_(emulator), present_(emulator.save()), face_(emulator.event_.face),
      furthestTime_(emulator.furthestTime_),
      others_(std::exchange(emulator.listeners_, std::move(listeners))) {}

Emulator::LookAheadScope::~LookAheadScope() {
    emulator_.restore(present_);
    emulator_.event_.face = face_;
    emulator_.furthestTime_ = furthestTime_;
    emulator_.listeners_ = std::move(others_);
}

void Emulator::addListener(Listener& listener) {
    listeners_.push_back(&listener);
}

void Emulator::removeListener(Listener& listener) {
    std::erase(listeners_, &listener);
}

void Emulator::install(const Settings& settings) {
    discardFuture();
    adopt(settings);
    faults_ = {};
    slowSender_ = {};
    powerOn();
    publish();
}

void Emulator::advanceTo(Instant time) {
    for (std::optional<Instant> due; (due = faults_.nextRelease()) && *due <= time;) {
        advanceDisplay(*due);
        if (const std::optional<Passage> reply = faults_.release(Fault::Side::Reply, now())) {
            arriveAtHost(*reply);
            publish();
        }
        if (const std::optional<Passage> byte = faults_.release(Fault::Side::Byte, now()))
            arriveAtDisplay(*byte);
    }
    advanceDisplay(time);
}

void Emulator::advanceDisplay(Instant time) {
    if (time <= event_.at)
        return;
    event_.at = time;
    display_->advance(time, *this);
    if (event_.redrawn || !event_.meaning.empty() || !event_.replies.empty() || !event_.warnings.empty() ||
        !event_.faults.empty())
        publish();
}

void Emulator::receive(UartChar character, Sender sender, Advice advice) {
    if (furthestTime_ && sender != Sender::Program)
        discardFuture();
    sendToDisplay(character, sender, advice);
}

void Emulator::releaseWarnings() {
    slowSender_.stopWaiting(now(), settings().spec());
    slowSender_.apply(event_.warnings, settings().spec(), line_);
    if (!event_.warnings.empty())
        publish();
}

void Emulator::recheckRate() {
    slowSender_.restart();
    releaseWarnings();
}

void Emulator::perform(const Action& action, Sender sender) {
    if (furthestTime_ && sender == Sender::Other) {
        if (const auto* change = std::get_if<Assignment>(&action))
            // An invalid setting must throw before the future is discarded.
            Settings(settings()).set(*change);
        discardFuture();
    }
    takeAction(action, sender);
}

void Emulator::repeat(const std::variant<UartChar, Action>& input) {
    std::visit(Overloaded{[&](UartChar character) { sendToDisplay(character, Sender::Other); },
                          [&](const Action& action) { takeAction(action, Sender::Other); }},
               input);
}

void Emulator::discardFuture() {
    const bool forks = isInPast();
    furthestTime_.reset();
    for (std::size_t index = 0; forks && index < listeners_.size(); ++index)
        listeners_[index]->onFork(now());
}

Emulator::Snapshot Emulator::save() const {
    return {display_->copy(), now(), event_.settings, faults_, recentFramingErrors_, slowSender_};
}

void Emulator::restore(const Snapshot& snapshot) {
    display_ = snapshot.display->copy();
    event_.at = snapshot.at;
    event_.settings = snapshot.settings;
    event_.face = std::make_shared<const Face>(display_->face());
    line_ = settings().line();
    faults_ = snapshot.faults;
    recentFramingErrors_ = snapshot.recentFramingErrors;
    slowSender_ = snapshot.slowSender;
}

void Emulator::sendToDisplay(UartChar character, Sender sender, Advice advice) {
    if (faults_.echoes() && character.error == LineError::None)
        event_.replies.push_back({character.byte, "the host's own byte", FaultMark::Echoed});
    Passage passage{character, sender};
    faults_.aim(Fault::Side::Byte, passage, event_.faults);
    passage.copies = faults_.isUnplugged() ? 0 : passage.copies;
    const bool isHeld = faults_.hold(Fault::Side::Byte, passage, now(), line_);
    if (passage.copies > 0 && passage.mark == FaultMark::None)
        return receiveCharacter(character, sender, advice);
    event_.intercepted = character;
    event_.sender = sender;
    event_.mark = passage.copies == 0 ? FaultMark::Lost : (isHeld ? FaultMark::Held : passage.mark);
    publish();
    if (!isHeld)
        arriveAtDisplay(passage);
}

void Emulator::arriveAtDisplay(const Passage& passage) {
    if (passage.cyclesPower) {
        event_.mark = FaultMark::PowerCycled;
        powerOn();
        publish();
    }
    if (passage.unplugs) {
        faults_.setUnplugged(true);
        event_.mark = FaultMark::Unplugged;
        event_.meaning = "nothing passes until the next plug";
        publish();
    }
    for (int copy = 0; copy < passage.copies && !faults_.isUnplugged(); ++copy) {
        event_.mark = passage.mark;
        receiveCharacter(passage.character, passage.sender);
    }
}

void Emulator::sendToHost(Passage passage) {
    if (!faults_.hold(Fault::Side::Reply, passage, now(), line_))
        arriveAtHost(passage);
}

void Emulator::arriveAtHost(const Passage& passage) {
    const bool isLost = passage.copies == 0 || faults_.isUnplugged();
    for (int copy = 0; copy < (isLost ? 1 : passage.copies); ++copy)
        event_.replies.push_back(
            {passage.character.byte, passage.meaning, isLost ? FaultMark::Lost : passage.mark});
}

void Emulator::inject(const Bytes& bytes) {
    for (const std::uint8_t byte : bytes) {
        if (settings().spec().hasKeyboard)
            reply(byte, "typed");
        else
            sendToHost({.character = {byte}, .meaning = "not from the display", .mark = FaultMark::Injected});
    }
}

void Emulator::receiveCharacter(UartChar character, Sender sender, Advice advice) {
    event_.character = character;
    event_.sender = sender;
    const unsigned dataMask = (1U << line_.dataBits) - 1;
    const int pendingBefore = display_->bytesPending();
    if (sender == Sender::Program)
        slowSender_.setAdvice(advice);
    else if (character.error == LineError::None)
        slowSender_.noteByte(withEightBits(character.byte, line_.dataBits), now(), advice, settings().spec());
    if (character.error == LineError::None)
        display_->receive(static_cast<std::uint8_t>(character.byte & dataMask), now(), *this);
    else
        display_->receiveDamaged(character.error, now(), *this);
    const int pending = display_->bytesPending();
    event_.beginsCommand = pendingBefore == 0 || (pending == 1 && pendingBefore > 1);
    event_.endsCommand = pending == 0;
    if (pendingBefore > 0 && pending == 0 && !event_.redrawn)
        slowSender_.noteDroppedCommand();
    if (character.continuesError || advice == Advice::NotEvenLineErrors)
        withdrawWarning(warningFor(character.error));
    else if (sender != Sender::Program || advice != Advice::Never)
        noticeFramingRun(character.error);
    publish();
}

void Emulator::takeAction(const Action& action, Sender sender) {
    std::visit(Overloaded{
                   [&](const PowerCycle&) { powerOn(); },
                   [&](const Assignment& change) {
                       Settings changed = settings();
                       changed.set(change);
                       adopt(changed);
                       display_->configure(changed, now(), *this);
                       redraw();
                   },
                   [&](const DropReplies& drop) { faults_.dropReplies(drop.count); },
                   [&](const Fault& fault) { faults_.arm(fault); },
                   [&](const Inject& each) { inject(each.bytes); },
                   [&](const Echo& echo) { faults_.setEcho(echo.on); },
                   [&](const Stall& stall) { faults_.stallUntil(now() + stall.duration); },
                   [&](const PlugBackIn&) { faults_.setUnplugged(false); },
                   [&](const HostPresence& host) { display_->hostPresent(host.present, now()); },
                   [&](const LinkWarning& warning) {
                       event_.warnings.push_back(warning.warning());
                       if (warning.kind == &warnings::baudMismatch)
                           slowSender_.noteReported();
                   },
                   [](const Caption&) {},
                   [](const MoveButton&) {},
                   [](const Reset&) {},
               },
               action);
    event_.action = &action;
    event_.sender = sender;
    publish();
}

void Emulator::noteRepeats(const Repeats& repeats) {
    for (Listener* listener : listeners_)
        listener->onRepeats(now(), repeats);
}

bool Emulator::wantsPins() const {
    return std::ranges::any_of(listeners_, [](const Listener* listener) { return listener->wantsPins(); });
}

void Emulator::notePins(const PinLevels& levels) {
    if (furthestTime_ && levels.at <= *furthestTime_)
        return;
    for (Listener* listener : listeners_)
        listener->onPins(levels);
}

void Emulator::explain(const LazyMessage& meaning, std::optional<FacePosition> place) {
    event_.meaning = meaning;
    event_.place = place;
}

void Emulator::warn(const WarningKind& kind, const LazyMessage& message) {
    event_.warnings.push_back({&kind, message, {}});
}

void Emulator::withdrawWarning(const WarningKind& kind) {
    std::erase_if(event_.warnings, [&](const Warning& each) { return each.kind == &kind; });
}

void Emulator::reply(std::uint8_t byte, const LazyMessage& meaning) {
    Passage passage{.character = {byte}, .meaning = meaning};
    faults_.aim(Fault::Side::Reply, passage, event_.faults);
    sendToHost(passage);
}

void Emulator::adopt(const Settings& settings) {
    if (std::exchange(line_, settings.line()) != settings.line())
        slowSender_.restart();
    event_.settings = std::make_shared<const Settings>(settings);
}

void Emulator::powerOn() {
    display_ = settings().spec().make();
    recentFramingErrors_ = 0;
    event_.poweredOn = true;
    event_.meaning = "power on";
    display_->powerOn(settings(), now(), *this);
    redraw();
}

/// One framing error is noise. Several close together have a cause that can be named.
void Emulator::noticeFramingRun(LineError error) {
    constexpr int errorsInARun = 3;
    const bool framing = error == LineError::Framing;
    recentFramingErrors_ = static_cast<std::uint16_t>((recentFramingErrors_ << 1) | (framing ? 1 : 0));
    if (!framing || std::popcount(recentFramingErrors_) < errorsInARun)
        return;
    withdrawWarning(warnings::framingError);
    warn(
        warnings::framingError,
        {"Characters keep arriving without their stop bit. The usual causes: the host's baud rate is not {}; "
         "an AVR still has its factory fuses and runs at 1 MHz; UCSRC was written without URSEL; or the "
         "polarity is reversed (TTL levels wired straight to RS-232).",
         static_cast<int>(line_.baud)});
}

void Emulator::publish() {
    event_.isReplay = furthestTime_ && now() <= *furthestTime_;
    if (!event_.replies.empty()) {
        for (Listener* listener : listeners_)
            listener->onReplies(event_);
    }
    if (event_.action == nullptr)
        slowSender_.apply(event_.warnings, settings().spec(), line_);
    if (event_.redrawn) {
        Face face = display_->face();
        event_.faceChanged = event_.poweredOn || face != *event_.face;
        if (event_.faceChanged)
            event_.face = std::make_shared<const Face>(std::move(face));
    }
    for (Listener* listener : listeners_)
        listener->onDisplayEvent(event_);

    event_.character.reset();
    event_.intercepted.reset();
    event_.mark = FaultMark::None;
    event_.faults.clear();
    event_.action = nullptr;
    event_.sender = Sender::Other;
    event_.meaning = {};
    event_.place.reset();
    event_.bitLayout = {};
    event_.beginsCommand = event_.endsCommand = false;
    event_.warnings.clear();
    event_.replies.clear();
    event_.poweredOn = event_.faceChanged = event_.redrawn = false;
}

} // namespace serialglow
