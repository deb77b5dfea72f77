#pragma once

#include "app/simulation/firmware_choice.h"

#include <QFileSystemWatcher>
#include <QTimer>

#include <functional>
#include <future>

namespace serialglow {

/// Opens a program again whenever one of its files is saved. That happens on a thread of its own, as a build
/// can take seconds.
class ProgramWatcher {
public:
    using Handler = std::function<void(const std::shared_ptr<const OpenedProgram>&)>;

    /// If `choice` has not been opened yet, it is opened first. `handler` is also called after a failure.
    ProgramWatcher(FirmwareChoice choice, Handler handler);
    ~ProgramWatcher() { isCancelled_ = true; }

private:
    void pollFiles();
    void watchFiles();
    void openIfChanged();
    void takeResult();

    FirmwareChoice choice_;
    Handler handler_;
    QFileSystemWatcher watcher_;
    QTimer quiet_;
    QTimer pollFiles_; ///< Polls the files instead, on a system where watching a folder would block a build.
    FileStamps lastSeen_;
    QTimer poll_;
    std::atomic<bool> isCancelled_ = false;
    // It comes last, because its destructor waits for the thread.
    std::future<std::shared_ptr<const OpenedProgram>> result_;
};

} // namespace serialglow
