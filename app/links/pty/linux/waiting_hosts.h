#pragma once

#include "app/platform/linux/descriptor.h"

#include <QSocketNotifier>

#include <functional>
#include <vector>

namespace serialglow::os {

/// The hosts that wait inside the preloaded library for one kind of event on a pty. See shim.h.
class WaitingHosts {
public:
    /// `arrived` is called when another host begins to wait. If the system gives no socket, no host waits.
    WaitingHosts(int slave, const char* until, const std::function<void()>& arrived);

    bool isEmpty() const { return hosts_.empty(); }
    void release() { hosts_.clear(); }

private:
    Descriptor listener_;
    QSocketNotifier notifier_{QSocketNotifier::Read};
    std::vector<Descriptor> hosts_;
};

} // namespace serialglow::os
