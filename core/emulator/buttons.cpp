#include "core/emulator/buttons.h"

namespace serialglow {

std::string Button::name() const {
    return (port ? std::string{'P', static_cast<char>('A' + *port)} : "SW") + std::to_string(number);
}

Button parseButton(std::string_view name) {
    const std::string upper = upperCase(name);
    if (upper.size() == 3 && upper[2] >= '0' && upper[2] <= '7') {
        if (upper.starts_with("SW"))
            return {std::nullopt, upper[2] - '0'};
        if (upper[0] == 'P' && upper[1] >= 'A' && upper[1] <= 'D')
            return {upper[1] - 'A', upper[2] - '0'};
    }
    throw InputError("unknown button " + quote(name) + ". Valid: SW0 to SW7, or a pin from PA0 to PD7");
}

const Words& switchWiringNames() {
    static const Words names{"A", "B", "C", "D", "INT", "auto"};
    return names;
}

} // namespace serialglow
