#pragma once

#include "app/files/output_file.h"
#include "core/emulator/emulator.h"

#include <QTimer>

#include <functional>

namespace serialglow {

/// Writes a text file while the run goes on, so that the file is valid at any moment. A replay adds nothing
/// to it. The file ends if the user rewinds and changes the run.
class RunFileWriter : public Listener {
public:
    /// Called with the reason if the file has to end early.
    using Stopped = std::function<void(const QString&)>;

    bool active() const { return file_.isOpen(); }
    bool hasFailed() const { return hasFailed_; }
    QString path() const { return file_.path(); }

    void finish(Instant end);
    void onDisplayEvent(const DisplayEvent& event) final;
    void onFork(Instant at) final;

protected:
    /// Throws SystemError. `noun` names the kind of file in messages, such as "recording".
    RunFileWriter(const OutputFile& file, const char* noun, Stopped stopped);

    virtual void add(const DisplayEvent& event) = 0;
    virtual bool hasBegun() const = 0;
    virtual void conclude(Instant end) = 0;
    /// Returns the whole lines that have not been written yet.
    virtual std::string takeText() = 0;

    void write();
    /// Writes soon, or at once if much text is waiting.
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
