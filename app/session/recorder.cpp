#include "app/session/recorder.h"

#include <QFileInfo>

namespace serialglow {

Recorder::Recorder(const QString& path, IfExists ifExists, std::function<void(const QString&)> stopped)
    : file_(path), stopped_(std::move(stopped)) {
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

void Recorder::onStep(const Step& step) {
    constexpr std::size_t largestBatch = std::size_t{1} << 18;
    if (!active() || (!writer_ && !step.poweredOn))
        return;
    if (!writer_) {
        writer_.emplace(*step.settings, step.at);
        for (const Reply& reply : step.replies)
            writer_->addReply(reply.byte, reply.lost);
        write(); // Even a kill at once leaves a file that plays.
    } else if (step.poweredOn && step.action == nullptr && *step.settings != *settings_) {
        finish(step.at);
        stopped_("The recording " + path() + " has ended, because a scenario holds one display");
    } else {
        if (step.poweredOn && step.action == nullptr)
            writer_->addStatement(step.at, statementText(PowerCycle{}));
        writer_->onStep(step);
        if (writer_->pendingSize() > largestBatch)
            write();
        else if (!writeSoon_.isActive() &&
                 (step.symbol || step.action != nullptr || step.poweredOn || !step.replies.empty()))
            writeSoon_.start();
    }
    if (settings_ != step.settings)
        settings_ = step.settings;
}

void Recorder::finish(Instant end) {
    if (writer_)
        writer_->finish(end);
    write();
    file_.close();
}

void Recorder::write() {
    if (!active() || !writer_)
        return;
    const std::string text = writer_->take();
    const qint64 written = file_.write(text.data(), std::ssize(text));
    // Half a line at the end would not play.
    const std::string_view kept =
        std::string_view(text).substr(0, static_cast<std::size_t>(std::max<qint64>(written, 0)));
    wholeLinesSize_ += static_cast<qint64>(kept.rfind('\n') + 1);
    if (written == std::ssize(text))
        return;
    if (written > 0) // Only the next write says why this one fell short.
        file_.write(text.data() + written, 1);
    stop(file_.errorString());
}

void Recorder::stop(const QString& why) {
    hasFailed_ = true;
    file_.resize(wholeLinesSize_);
    file_.close();
    stopped_("The recording " + path() + " has stopped: " + why +
             ". What was written still plays, and the emulator carries on");
}

} // namespace serialglow
