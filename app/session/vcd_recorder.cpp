#include "app/session/vcd_recorder.h"

namespace serialglow {

VcdRecorder::VcdRecorder(const OutputFile& file, const VcdWriter::Setup& setup, Stopped stopped)
    : RunFileWriter(file, "trace", std::move(stopped)), hasPins_(setup.hasPins), writer_(setup) {
    write();
}

void VcdRecorder::add(const DisplayEvent& event) {
    writer_.addEvent(event);
    if (writer_.pendingSize() > 0)
        writeLater(writer_.pendingSize());
}

void VcdRecorder::onPins(const PinLevels& levels) {
    if (!active())
        return;
    writer_.addPins(levels);
    if (writer_.pendingSize() > 0)
        writeLater(writer_.pendingSize());
}

} // namespace serialglow
