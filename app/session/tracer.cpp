#include "app/session/tracer.h"

#include <QFileInfo>

namespace serialglow {
namespace {

/// A slip of the hand must not cost a program or a scenario.
RunFile::IfExists sparingOtherFiles(const QString& path, RunFile::IfExists ifExists) {
    QFile file(path);
    const bool isTrace = QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
                         (file.size() == 0 || file.read(1) == "$");
    return isTrace ? RunFile::IfExists::Overwrite : ifExists;
}

} // namespace

Tracer::Tracer(const QString& path, IfExists ifExists, const VcdWriter::Setup& setup, Stopped stopped)
    : RunFile(path, sparingOtherFiles(path, ifExists), "trace", std::move(stopped)), hasPins_(setup.hasPins),
      writer_(setup) {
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
