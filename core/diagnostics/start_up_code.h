#pragma once

#include "core/avr/cpu/flash.h"

#include <optional>

namespace serialglow {

/// What avr-libc's start-up code gives away of the chip that it was built for.
struct StartUpCode {
    /// Empty for a program that does not have it.
    static std::optional<StartUpCode> of(const avr::Flash& flash);

    unsigned vectors = 0;
    unsigned ramEnd = 0; ///< 0 if it does not set the stack pointer.
};

} // namespace serialglow
