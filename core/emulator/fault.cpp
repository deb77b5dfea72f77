#include "core/emulator/fault.h"

#include "core/base/text.h"

#include <array>

namespace serialglow {

std::string Fault::name() const {
    constexpr std::array kinds{"drop", "double", "replace", "delay", "power-cycle", "unplug"};
    return std::string(kinds.at(static_cast<std::size_t>(kind))) + (side == Side::Reply ? " reply" : " byte");
}

std::string Fault::text() const {
    return "fault " + name() + " " + std::to_string(position) +
           (kind == Kind::Replace ? " with " + hexText(value) : "") +
           (kind == Kind::Delay ? " by " + durationText(delay) : "");
}

const char* nameOf(FaultMark mark) {
    constexpr std::array names{"",         "lost",        "held",   "late",     "doubled",
                               "replaced", "power-cycle", "unplug", "injected", "echoed"};
    return names.at(static_cast<std::size_t>(mark));
}

} // namespace serialglow
