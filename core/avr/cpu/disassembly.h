#pragma once

#include "core/avr/cpu/flash.h"

#include <string>

namespace serialglow::avr {

/// As in "out PINB, r16". The target of a jump is a word address, as an assembler counts it.
std::string disassemble(const Flash& flash, unsigned wordAddress);

/// "0x085f"
std::string addressText(unsigned address);

} // namespace serialglow::avr
