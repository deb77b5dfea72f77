#pragma once

#include "core/firmware/buttons.h"
#include "core/firmware/program.h"
#include "core/firmware/usart_setup.h"

#include <array>
#include <cstdint>

/// What serialglow and serialglow-avr say to each other over the helper's standard input and output. Both
/// come from one build, so plain structs will do. After one Boot, each Request gets one Response.
namespace serialglow::avr {

using Cycle = std::uint64_t;

struct Boot {
    /// Changes whenever these structs do.
    static constexpr std::uint32_t thisVersion = 0x53470001;

    std::uint32_t version = thisVersion;
    std::uint32_t cpuHz = 0;
    Program program;
};

struct Request {
    /// The run also ends where the program switches its receiver on: replies matter from there on.
    Cycle runUntil = 0;
    /// Once a byte starts, run at most this much longer: by then the display may answer it.
    Cycle afterSending = 0;
    PinDrive pins;
    bool receives = false;
    Symbol received;
};

struct SentByte {
    Cycle start = 0;
    UsartSetup setup;
    std::uint8_t byte = 0;
};

struct Halt {
    enum class Reason : std::uint8_t {
        None,
        StackUnderflow,
        StackOverflow,
        BadAddress,
        BadInstruction,
        RanOffTheEnd,
        Exited,
        SleepsForEver,
    };

    Reason reason = Reason::None;
    std::uint32_t byteAddress = 0;
    Cycle cycle = 0;
};

struct Response {
    Cycle cycle = 0;
    Halt halt;
    UsartSetup setup;
    bool wroteWhileOff = false; ///< To UDR, without TXEN.
    std::uint8_t leds = 0;      ///< The pins of port B that are driven low.
    std::uint8_t sentCount = 0;
    std::array<SentByte, 8> sent{};
};

} // namespace serialglow::avr
