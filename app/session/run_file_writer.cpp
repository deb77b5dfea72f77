#include "app/session/run_file_writer.h"

namespace serialglow {

RunFileWriter::RunFileWriter(const OutputFile& file, const char* noun, Stopped stopped)
    : file_(file), noun_(noun), stopped_(std::move(stopped)) {
    writeSoon_.setSingleShot(true);
    writeSoon_.setInterval(250ms);
    writeSoon_.callOnTimeout([this] { write(); });
}

void RunFileWriter::onDisplayEvent(const DisplayEvent& event) {
    if (active() && !event.isReplay)
        add(event);
}

void RunFileWriter::onFork(Instant at) {
    if (active() && hasBegun())
        endEarly(
            at, "you have changed the run after going back in time. The file holds the run as it was before");
}

void RunFileWriter::endEarly(Instant end, const QString& because) {
    finish(end);
    if (!hasFailed_)
        stopped_("The " + noun_ + " " + path() + " has ended, because " + because);
}

void RunFileWriter::finish(Instant end) {
    conclude(end);
    write();
    file_.close();
}

void RunFileWriter::writeLater(std::size_t gathered) {
    constexpr std::size_t largestBatch = std::size_t{1} << 18;
    if (gathered > largestBatch)
        write();
    else if (!writeSoon_.isActive())
        writeSoon_.start();
}

void RunFileWriter::write() {
    if (!active())
        return;
    try {
        file_.append(QByteArray::fromStdString(takeText()));
    } catch (const SystemError& error) {
        hasFailed_ = true;
        stopped_("The " + noun_ + " has stopped, but the emulator keeps running. " + error.what());
    }
}

} // namespace serialglow
