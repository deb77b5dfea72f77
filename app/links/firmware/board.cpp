#include "app/links/firmware/board.h"

#include <array>

namespace serialglow {
namespace {

/// Keeps each request short, so that neither an interrupt nor the end of the helper has to wait.
constexpr auto longestRun = 500ms;
constexpr auto timeToEnableTransmitter = 2s;
constexpr auto longestReplyQueue = 2s;

} // namespace

Board::Board(const Program& program, const FirmwareChoice& choice, Emulator& emulator)
    : emulator_(emulator), cpuHz_(choice.cpuHz), origin_(emulator.now()),
      helper_(std::in_place, program, choice.cpuHz) {
    buttons_.setWiring(choice.wiring);
}

Instant Board::timeOf(avr::Cycle cycle) const {
    return origin_ + std::chrono::seconds(cycle / cpuHz_) +
           Duration(cycle % cpuHz_ * std::nano::den / cpuHz_);
}

/// Rounded up.
avr::Cycle Board::cyclesIn(Duration duration) const {
    const auto nanoseconds = static_cast<avr::Cycle>((duration % 1s).count());
    return static_cast<avr::Cycle>(duration / 1s) * cpuHz_ +
           (nanoseconds * cpuHz_ + std::nano::den - 1) / std::nano::den;
}

std::optional<Instant> Board::nextDue() const {
    const auto warning = warnings_.empty() ? std::nullopt : std::optional(warnings_.front().first);
    const auto reply = setup_.receives() ? toCpu_.nextArrival(setup_.format(cpuHz_)) : std::nullopt;
    return earliest(warning, earliest(toDisplay_.nextArrival(emulator_.line()), reply));
}

Instant Board::runTowards(Instant limit) {
    if (!helper_)
        return limit;
    limit = std::min(limit, emulator_.now() + longestRun);
    const avr::Cycle target = cyclesIn(limit - origin_);
    if (target <= cycle_ && !forCpu_)
        return limit;
    const auto received = std::exchange(forCpu_, std::nullopt);
    try {
        take(helper_->exchange({target, cyclesIn(emulator_.line().timeOfCharacters(1)), buttons_.pins(),
                                received.has_value(), received.value_or(Symbol{})}));
    } catch (const LinkError& error) {
        trouble_ = error.what();
        helper_.reset();
        setup_ = {};
        return limit;
    }
    return std::min({limit, cycle_ < target ? timeOf(cycle_) : limit, nextDue().value_or(limit)});
}

void Board::take(const avr::Response& response) {
    cycle_ = response.cycle;
    // The helper stops where the receiver is switched on, so all that has arrived until now went unheard.
    for (bool unheard = !setup_.receives(); unheard;)
        unheard = toCpu_.take(emulator_.line(), timeOf(cycle_)).has_value();
    setup_ = response.setup;
    leds_ = response.leds;
    for (const avr::SentByte& sent : std::span(response.sent).first(response.sentCount)) {
        checkFormat(sent.setup);
        toDisplay_.send(sent.byte, sent.setup.format(cpuHz_), timeOf(sent.start));
    }
    if (response.halt.reason != avr::Halt::Reason::None && !std::exchange(haltReported_, true)) {
        const bool crashed = response.halt.reason < avr::Halt::Reason::Exited;
        warnings_.emplace_back(
            timeOf(response.halt.cycle),
            LinkWarning{crashed ? &warnings::cpuCrashed : &warnings::cpuStopped, haltText(response.halt)});
    }
    checkTransmitter(response);
}

void Board::checkFormat(const UsartSetup& setup) {
    UsartSetup relevant = setup;
    relevant.ucsrb &= 0x04; // Of UCSRB only UCSZ2 shapes a character; the interrupt bits change all the time.
    if (std::exchange(checked_, std::pair(relevant, emulator_.line())) ==
            std::pair(relevant, emulator_.line()) ||
        formatsAgree(setup.format(cpuHz_), emulator_.line()))
        return;
    std::string message = explainMismatch(setup, cpuHz_, emulator_.line());
    if (emulator_.settings().spec().baudIsAssumed)
        message += " This display's manual names no rate; --baud sets another.";
    warnings_.emplace_back(emulator_.now(), LinkWarning{&warnings::baudMismatch, message});
}

void Board::checkTransmitter(const avr::Response& response) {
    transmitterSeen_ = transmitterSeen_ || response.setup.transmits() || response.sentCount > 0;
    const bool overdue = !transmitterSeen_ && timeOf(cycle_) - origin_ >= timeToEnableTransmitter;
    if ((!response.wroteWhileOff && !overdue) || std::exchange(transmitterReported_, true))
        return;
    const std::string symptom = response.wroteWhileOff
                                    ? "The program writes to UDR while its transmitter is off"
                                    : "After 2 s the program has still not enabled its transmitter";
    warnings_.emplace_back(
        emulator_.now(),
        LinkWarning{&warnings::transmitterOff, symptom + ", so nothing is sent. Set TXEN in UCSRB."});
}

std::string Board::haltText(const avr::Halt& halt) const {
    // In the order of Halt::Reason.
    constexpr std::array causes{
        "",
        "stack underflow: it returned or popped more than it had pushed. Check that each PUSH has its POP",
        "stack overflow: the stack ran out of RAM. Look for endless recursion, or a CALL without its RET",
        "it used an address outside RAM",
        "it met an invalid instruction. Look for a jump into data",
        "it ran past the end of the program. Look for a missing final loop or a bad return address",
        "it ended: main returned, or an endless loop follows CLI",
        "it sleeps with interrupts off, so nothing can wake it",
    };
    const auto hex = [](std::uint32_t address) {
        return QString("0x%1").arg(address, 4, 16, QChar('0')).toStdString();
    };
    return std::string("The program ") + (halt.reason < avr::Halt::Reason::Exited ? "crashed" : "stopped") +
           " at " + roundedText(timeOf(halt.cycle) - origin_) + ", at address " + hex(halt.byteAddress) +
           " (word address " + hex(halt.byteAddress / 2) +
           "): " + causes.at(static_cast<std::size_t>(halt.reason)) + ".";
}

void Board::act() {
    const Instant now = emulator_.now();
    for (; !warnings_.empty() && warnings_.front().first <= now; warnings_.pop_front())
        emulator_.perform(warnings_.front().second);
    if (const auto symbol = toDisplay_.take(emulator_.line(), now))
        emulator_.receive(*symbol);
    if (!forCpu_ && setup_.receives())
        forCpu_ = toCpu_.take(setup_.format(cpuHz_), now);
}

void Board::onStep(const Step& step) {
    for (const Reply& reply : step.replies) {
        if (helper_ && !reply.lost && toCpu_.idleFrom() - step.at < longestReplyQueue)
            toCpu_.send(reply.byte, emulator_.line(), step.at);
    }
}

} // namespace serialglow
