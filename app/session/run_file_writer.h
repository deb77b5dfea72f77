#pragma once

#include "app/files/output_file.h"
#include "core/emulator/emulator.h"

#include <QTimer>

#include <functional>

namespace serialglow {

/// A text file that is written as things happen, and is whole at any moment. It holds one course of events:
/// a replay adds nothing to it, and it ends where another course is taken.
class RunFileWriter : public Listener {
public:
    /// Is told why, if the file has to end early.
    using Stopped = std::function<void(const QString&)>;

    bool active() const { return file_.isOpen(); }
    bool hasFailed() const { return hasFailed_; }
    QString path() const { return file_.path(); }

    void finish(Instant end);
    void onDisplayEvent(const DisplayEvent& event) final;
    void onFork(Instant at) final;

protected:
    /// Throws SystemError. `noun` says what it is, as in "recording".
    RunFileWriter(const OutputFile& file, const char* noun, Stopped stopped);

    virtual void add(const DisplayEvent& event) = 0;
    virtual bool hasBegun() const = 0;
    virtual void conclude(Instant end) = 0;
    /// Whole lines.
    virtual std::string takeText() = 0;

    void write();
    /// Soon, or at once if much has gathered.
    void writeLater(std::size_t gathered);
    void endEarly(Instant end, const QString& because);

private:
    OutputStream file_;
    QString noun_;
    bool hasFailed_ = false;
    Stopped stopped_;
    QTimer writeSoon_;
};

} // namespace serialglow
