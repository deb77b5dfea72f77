#include "app/session/run_file.h"

#include <QFileInfo>

namespace serialglow {

RunFile::RunFile(const QString& path, IfExists ifExists, const char* noun, Stopped stopped)
    : file_(path), noun_(noun), stopped_(std::move(stopped)) {
    const QFileInfo existing(path);
    const std::string name = printable(path.toStdString());
    const bool isDevice = existing.exists() && !existing.isFile(); // Writing to one overwrites nothing.
    const auto creation =
        ifExists == IfExists::Overwrite || isDevice ? QIODevice::Truncate : QIODevice::NewOnly;
    if (!file_.open(QIODevice::WriteOnly | QIODevice::Unbuffered | creation)) {
        if (existing.isFile() && ifExists == IfExists::Refuse)
            throw InputError(name + " already exists; choose another name, or add --overwrite");
        throw InputError(name + ": cannot be written: " + file_.errorString().toStdString());
    }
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
    const std::string text = takeText();
    const qint64 written = file_.write(text.data(), std::ssize(text));
    // Half a line at the end could not be read.
    const std::string_view kept =
        std::string_view(text).substr(0, static_cast<std::size_t>(std::max<qint64>(written, 0)));
    wholeLinesSize_ += static_cast<qint64>(kept.rfind('\n') + 1);
    if (written == std::ssize(text))
        return;
    if (written > 0) // Only the next write says why this one fell short.
        file_.write(text.data() + written, 1);
    stop(file_.errorString());
}

void RunFile::stop(const QString& why) {
    hasFailed_ = true;
    file_.resize(wholeLinesSize_);
    file_.close();
    stopped_("The " + noun_ + " " + path() + " has stopped: " + why +
             ". What was written still plays, and the emulator carries on");
}

} // namespace serialglow
