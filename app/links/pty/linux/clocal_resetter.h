#pragma once

#include "app/links/pty/linux/terminal.h"
#include "app/platform/linux/descriptor.h"

#include <mutex>
#include <thread>

namespace serialglow::os {

/// A pty forces 8 bits without parity. Debian's C library reads the settings before and after a request for
/// anything else, and fails it with EINVAL if nothing changed. This sees to it that CLOCAL does: hosts set
/// that flag, and we clear it between their requests.
///
/// The kernel does not make a host wait for us, so of two requests in a row the second can still fail. The
/// parity shim has no such gap, but serves only the hosts that are started with it.
class ClocalResetter {
public:
    /// Both descriptors must outlive it.
    ClocalResetter(int master, int slave);
    ~ClocalResetter();
    ClocalResetter(const ClocalResetter&) = delete;
    ClocalResetter& operator=(const ClocalResetter&) = delete;

    /// The host has finished, so the flag is cleared for its next request.
    void rearm();

private:
    void watch();
    /// Says how many milliseconds without another request mean that the host has finished.
    int onRequest();

    int master_;
    terminal::Modes modes_; // As the host's next request will find them.
    Descriptor stop_;
    Descriptor requests_;
    std::mutex mutex_;
    std::thread thread_;
};

} // namespace serialglow::os
