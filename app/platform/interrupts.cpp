#include "app/platform/interrupts.h"

#include <atomic>

namespace serialglow::os {

namespace {

constexpr int statusOfSignals = 128;

std::atomic<int> signalSeen = 0;
std::atomic<bool> endOnInterrupt = false;
std::atomic<bool> endWithSignal = false;

} // namespace

std::optional<int> noteInterrupt(int signalNumber) {
    if (endOnInterrupt)
        return endWithSignal ? statusOfSignals + signalNumber : 0;
    signalSeen = signalNumber;
    return std::nullopt;
}

bool interrupted() {
    return signalSeen != 0;
}

int interruptStatus() {
    return statusOfSignals + signalSeen;
}

EndOnInterrupt::EndOnInterrupt(Status status) {
    endWithSignal = status == Status::OfTheSignal;
    endOnInterrupt = true;
}

EndOnInterrupt::~EndOnInterrupt() {
    endOnInterrupt = false;
}

} // namespace serialglow::os
