#pragma once

#include "core/avr/cpu/flash.h"

#include <optional>

namespace serialglow {

/// What avr-libc's start-up code reveals about the chip that the program was built for.
struct StartUpCode {
    /// Empty for a program without that start-up code.
    static std::optional<StartUpCode> of(const avr::Flash& flash);

    unsigned vectors = 0;
    unsigned ramEnd = 0; ///< 0 if it does not set the stack pointer.
};

} // namespace serialglow
