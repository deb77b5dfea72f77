#pragma once

// simavr's headers, in the order that they need.
// clang-format off
#include <sim_avr.h>
#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_uart.h>
// clang-format on

namespace serialglow::avr {

/// Takes a register away from simavr's own peripherals. `Method` gets each value written to it.
template <auto Method, typename Owner>
void onWrite(avr_t& cpu, int address, Owner& owner) {
    cpu.io[AVR_DATA_TO_IO(address)].w = {&owner, [](avr_t*, avr_io_addr_t, std::uint8_t value, void* self) {
                                             (static_cast<Owner*>(self)->*Method)(value);
                                         }};
}

/// Likewise; `Method` gets the address and gives the value read.
template <auto Method, typename Owner>
void onRead(avr_t& cpu, int address, Owner& owner) {
    cpu.io[AVR_DATA_TO_IO(address)].r = {&owner, [](avr_t*, avr_io_addr_t at, void* self) -> std::uint8_t {
                                             return (static_cast<Owner*>(self)->*Method)(at);
                                         }};
}

} // namespace serialglow::avr
