#include "app/platform/process.h"

namespace serialglow::os {

void returnLargeBlocksWhenFreed() {}

void setTimeSlice(std::chrono::nanoseconds /*slice*/) {}

bool hasScreen() {
    return true;
}

void restartWith(const QStringList& /*arguments*/) {}

QString execProgram(const QStringList& /*command*/, const QProcessEnvironment& /*environment*/) {
    return "only Linux has virtual ports, so start it directly";
}

} // namespace serialglow::os
