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

    /// If `choice` has not been opened yet, it starts with that. `handler` also hears of failures.
    ProgramWatcher(FirmwareChoice choice, Handler handler);
    ~ProgramWatcher() { isCancelled_ = true; }

private:
    void look();
    void watchFiles();
    void openIfChanged();
    void takeResult();

    FirmwareChoice choice_;
    Handler handler_;
    QFileSystemWatcher watcher_;
    QTimer quiet_;
    QTimer look_; ///< In the place of those two, where a watch would be in the way of a build.
    FileStamps lastSeen_;
    QTimer poll_;
    std::atomic<bool> isCancelled_ = false;
    std::future<std::shared_ptr<const OpenedProgram>>
        result_; // Last, as it waits for its thread when it goes.
};

} // namespace serialglow
