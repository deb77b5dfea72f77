#pragma once

#include "app/avr/pins.h"
#include "app/avr/usart.h"

#include <cstdarg>

namespace serialglow::avr {

/// A simulated ATmega32 that runs only as far as it is asked to. There can be one in a process.
class Chip {
public:
    explicit Chip(const Boot& boot);
    Chip(const Chip&) = delete;
    Chip& operator=(const Chip&) = delete;

    Response run(const Request& request);

private:
    /// A simavr module whose only job is to hear of a reset by the watchdog.
    struct ResetHook {
        avr_io_t module{};
        Chip* chip = nullptr;
    };

    static void onLog(avr_t* cpu, int level, const char* format, va_list arguments);
    void onByteStarted(const SentByte& byte);
    void stopAt(Cycle cycle);
    void execute();
    void writeStatusRegister(std::uint8_t value);
    bool hasExited() const;
    void halt(Halt::Reason reason, std::uint32_t address);

    avr_t& cpu_;
    Usart usart_;
    Pins pins_;
    ResetHook resetHook_;
    Cycle stop_ = 0;
    Cycle afterSending_ = 0;
    Response response_;
};

} // namespace serialglow::avr
