#pragma once

#include "app/avr/protocol.h"
#include "app/avr/simavr.h"

#include <deque>
#include <functional>
#include <optional>

namespace serialglow::avr {

/// The ATmega32's USART, in place of simavr's: that one knows nothing of URSEL, computes its byte time only
/// when UBRRL is written, starts with its transmitter on, and buffers 64 replies where the chip holds three.
/// Only its interrupt vectors are kept.
class Usart {
public:
    Usart(avr_t& cpu, std::function<void(const SentByte&)> started, std::function<void()> listening);
    Usart(const Usart&) = delete;
    Usart& operator=(const Usart&) = delete;

    void reset();
    void receive(Symbol symbol);

    const UsartSetup& setup() const { return setup_; }
    bool wroteWhileOff() const { return wroteWhileOff_; }

private:
    void writeUdr(std::uint8_t value);
    void writeUcsra(std::uint8_t value);
    void writeUcsrb(std::uint8_t value);
    void writeUbrrl(std::uint8_t value);
    void writeUbrrhOrUcsrc(std::uint8_t value);
    std::uint8_t readUdr(avr_io_addr_t address);
    std::uint8_t readUbrrhOrUcsrc(avr_io_addr_t address);

    static avr_cycle_count_t onByteEnd(avr_t* cpu, avr_cycle_count_t when, void* self);
    /// Gives the cycle at which the byte ends.
    Cycle startByte(std::uint8_t byte, Cycle start);
    void updateFlags();

    avr_t& cpu_;
    avr_uart_t& original_;
    std::function<void(const SentByte&)> started_;
    std::function<void()> listening_; // The receiver has been switched on.
    UsartSetup setup_;
    bool shifting_ = false;
    std::optional<std::uint8_t> waiting_;
    std::deque<Symbol> received_;
    bool overrun_ = false;
    bool wroteWhileOff_ = false;
    Cycle lastSharedRead_ = 0;
};

} // namespace serialglow::avr
