#include "core/emulator/emulator.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace serialglow {

Emulator::Excursion::Excursion(Emulator& emulator, Listener& guide)
    : emulator_(emulator), others_(std::exchange(emulator.listeners_, {&guide})) {
    emulator.heardUntil_ = emulator.heardUntil();
}

Emulator::Excursion::~Excursion() {
    emulator_.listeners_ = std::move(others_);
    for (Listener* listener : emulator_.listeners_)
        listener->onJump(emulator_.step_);
}

void Emulator::addListener(Listener& listener) {
    listeners_.push_back(&listener);
}

void Emulator::removeListener(Listener& listener) {
    std::erase(listeners_, &listener);
}

void Emulator::install(const Settings& settings) {
    leavePast();
    adopt(settings);
    repliesToDrop_ = 0;
    powerOn();
    publish();
}

void Emulator::advanceTo(Instant time) {
    if (time <= step_.at)
        return;
    step_.at = time;
    display_->advance(time, *this);
    if (step_.redrawn || !step_.meaning.empty() || !step_.replies.empty() || !step_.warnings.empty())
        publish();
}

void Emulator::receive(Symbol symbol, Sender sender) {
    if (heardUntil_ && sender == Sender::Other)
        leavePast();
    takeSymbol(symbol, sender);
}

void Emulator::perform(const Action& action, Sender sender) {
    if (heardUntil_ && sender == Sender::Other) {
        if (const auto* change = std::get_if<Assignment>(&action))
            Settings(settings()).set(*change); // A bad one must not cost the future.
        leavePast();
    }
    takeAction(action, sender);
}

void Emulator::repeat(const std::variant<Symbol, Action>& input) {
    std::visit(Overloaded{[&](Symbol symbol) { takeSymbol(symbol, Sender::Other); },
                          [&](const Action& action) { takeAction(action, Sender::Other); }},
               input);
}

void Emulator::leavePast() {
    const bool forks = isInPast();
    heardUntil_.reset();
    for (std::size_t index = 0; forks && index < listeners_.size(); ++index)
        listeners_[index]->onFork(now());
}

Emulator::Snapshot Emulator::save() const {
    return {display_->copy(), now(), step_.settings, repliesToDrop_, recentFramingErrors_};
}

void Emulator::restore(const Snapshot& snapshot) {
    display_ = snapshot.display->copy();
    step_.at = snapshot.at;
    step_.settings = snapshot.settings;
    step_.face = std::make_shared<const Face>(display_->face());
    line_ = settings().line();
    repliesToDrop_ = snapshot.repliesToDrop;
    recentFramingErrors_ = snapshot.recentFramingErrors;
}

void Emulator::takeSymbol(Symbol symbol, Sender sender) {
    step_.symbol = symbol;
    step_.sender = sender;
    const unsigned dataMask = (1U << line_.dataBits) - 1;
    const int pendingBefore = display_->bytesPending();
    if (symbol.error == LineError::None)
        display_->receive(static_cast<std::uint8_t>(symbol.byte & dataMask), now(), *this);
    else
        display_->receiveDamaged(symbol.error, now(), *this);
    const int pending = display_->bytesPending();
    step_.beginsCommand = pendingBefore == 0 || (pending == 1 && pendingBefore > 1);
    step_.endsCommand = pending == 0;
    if (symbol.continuesError)
        withdrawWarning(warningFor(symbol.error));
    else
        noticeFramingRun(symbol.error);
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
                   [&](const DropReplies& drop) { repliesToDrop_ = std::max(repliesToDrop_, drop.count); },
                   [&](const HostPresence& host) { display_->hostPresent(host.present, now()); },
                   [&](const LinkWarning& warning) { step_.warnings.push_back(warning.warning()); },
                   [](const Caption&) {},
                   [](const MoveButton&) {},
                   [](const Reset&) {},
               },
               action);
    step_.action = &action;
    step_.sender = sender;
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
    if (heardUntil_ && levels.at <= *heardUntil_)
        return;
    for (Listener* listener : listeners_)
        listener->onPins(levels);
}

void Emulator::explain(const Phrase& meaning, std::optional<Place> place) {
    step_.meaning = meaning;
    step_.place = place;
}

void Emulator::warn(const WarningKind& kind, const Phrase& message) {
    step_.warnings.push_back({&kind, message, {}});
}

void Emulator::withdrawWarning(const WarningKind& kind) {
    std::erase_if(step_.warnings, [&](const Warning& each) { return each.kind == &kind; });
}

void Emulator::reply(std::uint8_t byte, const Phrase& meaning) {
    step_.replies.push_back({byte, meaning, repliesToDrop_ > 0});
    repliesToDrop_ = std::max(0, repliesToDrop_ - 1);
}

void Emulator::adopt(const Settings& settings) {
    line_ = settings.line();
    step_.settings = std::make_shared<const Settings>(settings);
}

void Emulator::powerOn() {
    display_ = settings().spec().make();
    recentFramingErrors_ = 0;
    step_.poweredOn = true;
    step_.meaning = "power on";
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
    step_.isReplay = heardUntil_ && now() <= *heardUntil_;
    if (!step_.replies.empty()) {
        for (Listener* listener : listeners_)
            listener->onReplies(step_);
    }
    if (step_.redrawn) {
        Face face = display_->face();
        step_.faceChanged = step_.poweredOn || face != *step_.face;
        if (step_.faceChanged)
            step_.face = std::make_shared<const Face>(std::move(face));
    }
    for (Listener* listener : listeners_)
        listener->onStep(step_);

    step_.symbol.reset();
    step_.action = nullptr;
    step_.sender = Sender::Other;
    step_.meaning = {};
    step_.place.reset();
    step_.anatomy = {};
    step_.beginsCommand = step_.endsCommand = false;
    step_.warnings.clear();
    step_.replies.clear();
    step_.poweredOn = step_.faceChanged = step_.redrawn = false;
}

} // namespace serialglow
