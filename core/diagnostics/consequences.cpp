#include "core/diagnostics/consequences.h"

#include "core/emulator/firmware_warnings.h"

#include <algorithm>

namespace serialglow {
namespace {

bool isAmong(const WarningKind& kind, std::initializer_list<const WarningKind*> kinds) {
    return std::ranges::count(kinds, &kind) > 0;
}

/// After these, the program no longer does what its author wrote.
bool losesControl(const WarningKind& kind) {
    using namespace warnings;
    return isAmong(kind, {&cpuCrashed, &wrongChip, &stackUnbalanced, &stackOverflow, &missingReturn.warning});
}

bool changesData(const WarningKind& kind) {
    using namespace warnings;
    return isAmong(kind, {&flashAddress.warning, &registerClobbered.warning, &nullPointer});
}

/// A write to an I/O register did not do what its line says.
bool breaksSetUp(const WarningKind& kind) {
    return isAmong(kind, {&warnings::ioAddress.warning, &warnings::bitNumber});
}

} // namespace

bool explains(const WarningKind& cause, const WarningKind& symptom) {
    using namespace warnings;
    if (&symptom == &cpuCrashed)
        return losesControl(cause) || changesData(cause) || isAmong(cause, {&stackNotSet, &noHandler});
    if (losesControl(cause))
        return !isAmong(symptom, {&cpuStopped, &notSimulated, &baudMismatch});
    if (isAmong(symptom, {&nothingSent, &clockRate.warning, &clockRate.hint, &notATime}))
        return changesData(cause) || breaksSetUp(cause) ||
               isAmong(cause,
                       {&noHandler, &neverFires, &retInHandler, &slowHandler.warning, &slowHandler.hint,
                        &missingVolatile, &tornRead.warning, &flagsClobbered, &receiverOff, &cpuStopped}) ||
               (&cause == &fCpuMismatch.warning && symptom.code == clockRate.hint.code);
    if (&symptom == &uninitialised)
        return changesData(cause) || isAmong(cause, {&flashAddress.hint, &ioAddress.warning});
    if (isAmong(symptom, {&missingReturn.warning, &missingReturn.hint}))
        return &cause == &noHandler;
    if (symptom.code == ioAddress.hint.code)
        return &cause == &nullPointer;
    if (&symptom == &neverFires && cause.code == slowHandler.hint.code)
        return true;
    return breaksSetUp(cause) &&
           isAmong(symptom, {&readOnly, &neverFires, &noHandler, &transmitterOff, &receiverOff, &baudMismatch,
                             &noUsart, &notSimulated, &clockDrift, &switchUnread, &slowHandler.warning});
}

bool garblesOutput(const WarningKind& cause) {
    return losesControl(cause) || changesData(cause) ||
           isAmong(cause, {&warnings::udrOverrun, &warnings::sleepWhileSending});
}

} // namespace serialglow
