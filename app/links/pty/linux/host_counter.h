#pragma once

#include "app/platform/linux/descriptor.h"

namespace serialglow::os {

/// Counts who has a pty's slave open, from inotify's reports of each open and close.
class HostCounter {
public:
    struct Changes {
        bool opened = false;
        bool allLeft = false; ///< At some moment since the last call, though one may have come since.
        bool lostCount = false;
    };

    /// Throws LinkError.
    explicit HostCounter(const QString& slavePath);

    int descriptor() const { return inotify_.get(); }
    Changes read();
    /// Whether `read` has something to tell.
    bool hasChanges() const;
    bool anyHost() const { return count_ > 0; }
    /// After `lostCount`: forgets the reports so far.
    void restart(bool anyHost);

private:
    Descriptor inotify_;
    int slaveWatch_ = -1;
    int count_ = 0;
};

} // namespace serialglow::os
