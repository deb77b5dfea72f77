#include "core/emulator/display.h"

namespace serialglow {

void Display::receiveDamaged(LineError error, Instant /*now*/, DisplayOutput& out) {
    out.explain("damaged character: dropped");
    out.warn(warningFor(error),
             {"A character arrived {} and was dropped.",
              error == LineError::Parity ? "with the wrong parity" : "without its stop bit"});
}

const WarningKind& warningFor(LineError error) {
    return error == LineError::Parity ? warnings::parityError : warnings::framingError;
}

} // namespace serialglow
