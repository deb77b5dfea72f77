#pragma once

#include "core/avr/cpu/control_flow.h"
#include "core/avr/peripherals/interrupts.h"
#include "core/firmware/debug_info.h"

namespace serialglow {

/// Which words of flash belong to the main program, to each handler and to tables. It is worked out once, by
/// reading the code.
struct CodeMap {
    CodeMap(const avr::Flash& flash, const DebugInfo& debug);

    const avr::Addresses& handlerOf(avr::Vector vector) const {
        return handlers[static_cast<std::size_t>(vector)];
    }
    /// The first vector whose handler has this instruction.
    std::optional<avr::Vector> vectorThatRuns(std::uint16_t address) const;
    std::optional<std::uint16_t> addressLoadedAt(std::uint16_t instruction) const {
        const auto load = loads.find(instruction);
        return load == loads.end() ? std::nullopt : std::optional(load->second);
    }
    bool isTable(unsigned address) const { return address < avr::flashWords && tables[address]; }

    avr::Addresses instructions; ///< All of them, in rising order.
    avr::AddressSet reached;     ///< The main program and the handlers, without what only a pointer leads to.
    avr::AddressSet main;        ///< With the routines that it calls.
    /// Each starts with its vector, and has the routines that it calls. Empty for a vector without a handler.
    std::array<avr::Addresses, avr::vectorCount> handlers;
    /// The instructions that may run. That is all of them if the program jumps through a pointer.
    avr::AddressSet mayRun;
    /// The data address of each LDS and STS, and of each LD and ST whose pointer was plainly loaded with a
    /// constant.
    std::map<std::uint16_t, std::uint16_t> loads;
    std::map<std::uint16_t, std::uint16_t> stores;
    /// For each byte of RAM, the first store that a handler may write it with.
    std::map<std::uint16_t, std::uint16_t> handlerStores;
    /// Without debug information, these are the words that no instruction leads to.
    avr::AddressSet tables;

private:
    void findLoadsAndStores(const avr::Flash& flash);
};

} // namespace serialglow
