#include "core/diagnostics/io/line_mismatch_checker.h"

#include "core/base/text.h"
#include "core/emulator/wire.h"

#include <algorithm>
#include <cmath>

namespace serialglow {
namespace {

using avr::UsartSetup;

bool rateFits(const UsartSetup& setup, std::uint32_t cpuHz, const LineFormat& display) {
    LineFormat sender = display;
    sender.baud = setup.format(cpuHz).baud;
    return formatsAgree(sender, display);
}

UsartSetup withNearestUbrr(UsartSetup setup, std::uint32_t cpuHz, double baud) {
    constexpr long largest = 4095;
    const long ubrr = std::clamp(std::lround(cpuHz / ((setup.doubleSpeed ? 8 : 16) * baud)) - 1, 0L, largest);
    setup.ubrrh = static_cast<std::uint8_t>(ubrr >> 8);
    setup.ubrrl = static_cast<std::uint8_t>(ubrr);
    return setup;
}

/// UCSZ1 is set in every format of 7 or 8 bits, and in no UBRRH that a usual rate needs.
bool hasFormatInUbrrh(const UsartSetup& setup, std::uint32_t cpuHz, const LineFormat& display) {
    return avr::hasAny(setup.ubrrh, avr::bits("UCSZ1")) &&
           setup.ubrrh != withNearestUbrr(setup, cpuHz, display.baud).ubrrh;
}

std::string rateRemedy(UsartSetup setup, std::uint32_t cpuHz, const LineFormat& display) {
    const std::string clock = " At " + std::to_string(cpuHz) + " Hz ";
    for (const bool toggled : {false, true}) {
        UsartSetup candidate = setup;
        candidate.doubleSpeed = setup.doubleSpeed != toggled;
        candidate = withNearestUbrr(candidate, cpuHz, display.baud);
        if (rateFits(candidate, cpuHz, display))
            return clock + "UBRR must be " + std::to_string(candidate.ubrr()) +
                   (toggled ? (candidate.doubleSpeed ? " with U2X set" : " with U2X clear") : "") + ", not " +
                   std::to_string(setup.ubrr()) +
                   ". If the board has another crystal, give it with --cpu-hz.";
    }
    return clock + "no UBRR comes close enough; use a crystal such as 11059200 Hz (--cpu-hz).";
}

std::string bothFormats(const LineFormat& sent, const LineFormat& display) {
    return "The program sends at " + baudText(sent) + " baud " + framingText(sent) +
           ", but the display expects " + baudText(display) + " baud " + framingText(display) + ".";
}

} // namespace

std::string explainMismatch(const UsartSetup& setup, std::uint32_t cpuHz, const LineFormat& display) {
    const LineFormat sent = setup.format(cpuHz);
    std::string text = bothFormats(sent, display);
    if (setup.isSynchronous())
        return text + " UMSEL in UCSRC selects the synchronous mode; clear it.";
    UsartSetup meant = setup;
    meant.ubrrh = withNearestUbrr(setup, cpuHz, display.baud).ubrrh;
    const bool formatInUbrrh = hasFormatInUbrrh(setup, cpuHz, display);
    if (formatInUbrrh)
        text += " UCSRC was written without URSEL, so the value " + hexText(setup.ubrrh) +
                " went into UBRRH. Set (1<<URSEL) in that write.";
    if (!rateFits(formatInUbrrh ? meant : setup, cpuHz, display))
        text += rateRemedy(formatInUbrrh ? meant : setup, cpuHz, display);
    if (!formatInUbrrh && (sent.dataBits != display.dataBits || sent.parity != display.parity)) {
        const int parityMode = display.parity == Parity::None ? 0 : (display.parity == Parity::Even ? 2 : 3);
        const int ucsrc = avr::bits("URSEL") | (parityMode << 4) | ((display.stopBits - 1) << 3) |
                          ((display.dataBits - 5) << 1);
        text += " For " + framingText(display) + " write 0x" + hexText(static_cast<std::uint8_t>(ucsrc)) +
                " to UCSRC and leave UCSZ2 clear.";
    }
    return text;
}

std::optional<std::uint16_t> LineMismatchChecker::writeAtFault(const UsartSetup& setup,
                                                               const LineFormat& display) const {
    using avr::io;
    const std::uint32_t cpuHz = context_.crystal.hertz;
    std::optional<std::uint16_t> write;
    if (setup.isSynchronous() || rateFits(setup, cpuHz, display))
        write = context_.writes.instructionOf(avr::hasAny(setup.ucsrb, avr::bits("UCSZ2")) ? io("UCSRB")
                                                                                           : io("UCSRC"));
    else if (hasFormatInUbrrh(setup, cpuHz, display) ||
             setup.ubrrl == withNearestUbrr(setup, cpuHz, display.baud).ubrrl)
        write = ubrrhWrite_;
    // If the register was never written, the set-up of the USART is where that belongs.
    for (const avr::Io address : {io("UBRRL"), io("UCSRB")})
        write = write ? write : context_.writes.instructionOf(address);
    return write;
}

void LineMismatchChecker::check(Instant time, const Emulator& emulator) {
    const std::uint32_t cpuHz = context_.crystal.hertz;
    const std::optional<UsartSetup>& setup = context_.units.usart.transmitter().lastSetup();
    if (!setup || checked_ == std::pair(*setup, emulator.line()))
        return;
    checked_ = {*setup, emulator.line()};
    LineFormat sent = setup->format(cpuHz);
    if (avr::hasAny(setup->ucsrb, avr::bits("TXB8")) && sent.parity == Parity::None) {
        --sent.dataBits; // On the wire, a ninth bit of 1 is a stop bit.
        ++sent.stopBits;
    }
    if (formatsAgree(sent, emulator.line()))
        return lastMessage_.clear();
    std::string message = explainMismatch(*setup, cpuHz, emulator.line());
    if (const std::string pointer = context_.mistakes.pointerToCause(warnings::baudMismatch);
        !pointer.empty())
        message = bothFormats(setup->format(cpuHz), emulator.line()) + " " + pointer;
    else if (const std::optional<int> meant =
                 rateFits(*setup, cpuHz, emulator.line()) ? std::nullopt : crystal_.onWrongRate(*setup, time))
        message +=
            " UBRR fits " + std::to_string(*meant) + " baud at the program's F_CPU, so fix F_CPU first.";
    if (emulator.settings().spec().baudIsAssumed)
        message += " This display's manual names no rate; --baud sets another.";
    // With an interrupt's enable bit in UCSRB, the set-up changes at every frame and the mistake does not.
    if (std::exchange(lastMessage_, message) != message)
        context_.mistakes.tell({warnings::baudMismatch, writeAtFault(*setup, emulator.line())}, time,
                               message);
}

} // namespace serialglow
