#include "app/links/pty/linux/host_counter.h"

#include "app/links/port_choice.h"

#include <QFileInfo>

#include <array>
#include <cstring>
#include <poll.h>
#include <sys/inotify.h>

namespace serialglow::os {

HostCounter::HostCounter(const QString& slavePath) : inotify_(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {
    const auto watch = [&](const QString& path) {
        const int id =
            inotify_.valid() ? ::inotify_add_watch(descriptor(), qPrintable(path), IN_OPEN | IN_CLOSE) : -1;
        if (id < 0)
            throw LinkError("cannot watch the virtual port: " + lastError() +
                            ". Close some programs, or raise fs.inotify.max_user_instances");
        return id;
    };
    slaveWatch_ = watch(slavePath);
    // inotify merges equal reports that follow each other, so two opens would count as one.
    // The folder's report of the same event keeps them apart.
    watch(QFileInfo(slavePath).path());
}

HostCounter::Changes HostCounter::read() {
    Changes changes;
    std::array<char, 4096> buffer; // Left uninitialised: this runs for every frame.
    for (ssize_t size = 0; (size = ::read(descriptor(), buffer.data(), buffer.size())) > 0;) {
        inotify_event event{};
        for (std::size_t at = 0; at < static_cast<std::size_t>(size); at += sizeof event + event.len) {
            std::memcpy(&event, &buffer[at], sizeof event);
            if ((event.mask & IN_Q_OVERFLOW) != 0) {
                changes.lostCount = true;
            } else if (event.wd == slaveWatch_ && (event.mask & IN_OPEN) != 0) {
                ++count_;
                changes.opened = true;
            } else if (event.wd == slaveWatch_ && (event.mask & IN_CLOSE) != 0 && count_ > 0 &&
                       --count_ == 0) {
                changes.allLeft = true;
            }
        }
    }
    return changes;
}

bool HostCounter::hasChanges() const {
    pollfd reports{descriptor(), POLLIN, 0};
    return ::poll(&reports, 1, 0) != 0;
}

void HostCounter::restart(bool anyHost) {
    read();
    count_ = anyHost ? 1 : 0;
}

} // namespace serialglow::os
