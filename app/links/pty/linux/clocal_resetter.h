#pragma once

#include "app/links/pty/linux/terminal.h"
#include "app/platform/linux/descriptor.h"

#include <mutex>
#include <thread>

namespace serialglow::os {

/// Lets a host ask a pty for parity or fewer than 8 bits without an error.
///
/// A pty forces 8 bits without parity. Debian's C library reads the settings before and after such a request,
/// and fails it with EINVAL if nothing changed. Hosts also set CLOCAL in each request. This class clears that
/// flag between requests, so that something always changes.
///
/// The kernel does not make a host wait for us, so the second of two quick requests can still fail. The
/// parity shim has no such gap, but works only for hosts that are started with it.
class ClocalResetter {
public:
    /// Both descriptors must outlive it.
    ClocalResetter(int master, int slave);
    ~ClocalResetter();
    ClocalResetter(const ClocalResetter&) = delete;
    ClocalResetter& operator=(const ClocalResetter&) = delete;

    /// Call this when the host has finished its requests. It clears the flag for the next one.
    void rearm();

private:
    void watch();
    /// Returns how many milliseconds without another request mean that the host has finished.
    int onRequest();

    int master_;
    terminal::Modes modes_; // The modes that the host's next request will find.
    Descriptor stop_;
    Descriptor requests_;
    std::mutex mutex_;
    std::thread thread_;
};

} // namespace serialglow::os
