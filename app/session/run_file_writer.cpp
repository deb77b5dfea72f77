#include "app/session/run_file_writer.h"

namespace serialglow {

RunFile::RunFile(const OutputFile& file, const char* noun, Stopped stopped)
    : file_(file), noun_(noun), stopped_(std::move(stopped)) {
    writeSoon_.setSingleShot(true);
    writeSoon_.setInterval(250ms);
    writeSoon_.callOnTimeout([this] { write(); });
}

void RunFile::onStep(const Step& step) {
    if (active() && !step.isReplay)
        add(step);
}

void RunFile::onFork(Instant at) {
    if (active() && hasBegun())
        endEarly(at, "the run has taken another course. It holds the first one");
}

void RunFile::endEarly(Instant end, const QString& because) {
    finish(end);
    if (!hasFailed_)
        stopped_("The " + noun_ + " " + path() + " has ended, because " + because);
}

void RunFile::finish(Instant end) {
    conclude(end);
    write();
    file_.close();
}

void RunFile::writeLater(std::size_t gathered) {
    constexpr std::size_t largestBatch = std::size_t{1} << 18;
    if (gathered > largestBatch)
        write();
    else if (!writeSoon_.isActive())
        writeSoon_.start();
}

void RunFile::write() {
    if (!active())
        return;
    try {
        file_.append(QByteArray::fromStdString(takeText()));
    } catch (const SystemError& error) {
        hasFailed_ = true;
        stopped_("The " + noun_ + " has stopped, and the emulator carries on. " + error.what());
    }
}

} // namespace serialglow
