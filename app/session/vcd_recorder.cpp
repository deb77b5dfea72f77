#include "app/session/vcd_recorder.h"

namespace serialglow {

Tracer::Tracer(const OutputFile& file, const VcdWriter::Setup& setup, Stopped stopped)
    : RunFile(file, "trace", std::move(stopped)), hasPins_(setup.hasPins), writer_(setup) {
    write();
}

void Tracer::add(const Step& step) {
    writer_.addStep(step);
    if (writer_.pendingSize() > 0)
        writeLater(writer_.pendingSize());
}

void Tracer::onPins(const PinLevels& levels) {
    if (!active())
        return;
    writer_.addPins(levels);
    if (writer_.pendingSize() > 0)
        writeLater(writer_.pendingSize());
}

} // namespace serialglow
