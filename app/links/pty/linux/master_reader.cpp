#include "app/links/pty/linux/master_reader.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace serialglow::os {

MasterReader::MasterReader(int master) : master_(master) {
    const int on = 1;
    ::ioctl(master_, TIOCPKT, &on);
}

std::span<const char> MasterReader::read(std::size_t most) {
    most = std::min(most, Port::largestRead);
    for (std::size_t discarded = 0;;) {
        const ssize_t size = ::read(master_, packet_.data(), 1 + (discarded > 0 ? discarded : most));
        if (size <= 0)
            return {};
        const auto count = static_cast<std::size_t>(size - 1);
        counted_ -= std::min(counted_, count);
        if (packet_[0] != TIOCPKT_DATA) {
            discarded = (packet_[0] & TIOCPKT_FLUSHWRITE) != 0 ? counted_ : discarded;
            hasRestarted_ = hasRestarted_ || (packet_[0] & TIOCPKT_START) != 0;
        } else if (discarded > 0) {
            discarded -= count;
            hasDiscarded_ = true;
        } else {
            if (count == most) // The others must wait.
                countWaiting();
            return {&packet_[1], count};
        }
    }
}

std::size_t MasterReader::countWaiting() {
    const auto hasStatus = [this] {
        pollfd status{master_, POLLPRI, 0};
        return ::poll(&status, 1, 0) > 0;
    };
    hasStatus(); // A poll waits for the kernel worker that carries the bytes.
    int count = 0;
    ::ioctl(master_, FIONREAD, &count);
    if (!hasStatus())
        counted_ = std::min(static_cast<std::size_t>(count), Port::largestRead);
    return static_cast<std::size_t>(count);
}

} // namespace serialglow::os
