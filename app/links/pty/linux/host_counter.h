#pragma once

#include "app/platform/linux/descriptor.h"

namespace serialglow::os {

/// Counts the processes that have a pty's slave open, from inotify's reports of each open and close.
class HostCounter {
public:
    struct Changes {
        bool opened = false;
        /// The count was 0 at some moment since the last call. A host may have opened the port since.
        bool allLeft = false;
        bool lostCount = false;
    };

    /// Throws LinkError.
    explicit HostCounter(const QString& slavePath);

    int descriptor() const { return inotify_.get(); }
    Changes read();
    /// Whether `read` has something to report.
    bool hasChanges() const;
    int count() const { return count_; }
    bool anyHost() const { return count_ > 0; }
    /// Call this after `lostCount`. It drops the reports so far.
    void restart(bool anyHost);

private:
    Descriptor inotify_;
    int slaveWatch_ = -1;
    int count_ = 0;
};

} // namespace serialglow::os
