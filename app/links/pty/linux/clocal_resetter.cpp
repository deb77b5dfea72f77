#include "app/links/pty/linux/clocal_resetter.h"

#include "app/platform/process.h"

#include <sys/epoll.h>
#include <sys/eventfd.h>

namespace serialglow::os {
namespace {

constexpr int millisecondsBetweenRequests = 2;
/// `stty` reads its settings back and complains of any difference, even on a busy machine.
constexpr int millisecondsToReadBack = 100;

} // namespace

ClocalResetter::ClocalResetter(int master, int slave)
    : master_(master), modes_(terminal::modesOf(master)), stop_(::eventfd(0, EFD_CLOEXEC)),
      requests_(::epoll_create1(EPOLL_CLOEXEC)) {
    const auto add = [this](int descriptor, std::uint32_t events) {
        epoll_event wanted{events, {.fd = descriptor}};
        if (::epoll_ctl(requests_.get(), EPOLL_CTL_ADD, descriptor, &wanted) != 0)
            throw LinkError("cannot watch the virtual port's settings: " + lastError());
    };
    add(stop_.get(), EPOLLIN);
    // New settings wake all who wait on the slave. Traffic wakes only those who wait for EPOLLIN or EPOLLOUT.
    add(slave, EPOLLWRNORM | EPOLLET);
    epoll_event alreadyWritable{};
    ::epoll_wait(requests_.get(), &alreadyWritable, 1, 0);
    thread_ = std::thread([this] { watch(); });
}

ClocalResetter::~ClocalResetter() {
    ::eventfd_write(stop_.get(), 1);
    thread_.join();
}

void ClocalResetter::rearm() {
    const std::lock_guard lock(mutex_);
    modes_.local = false;
    terminal::clearLocalFlag(master_);
}

void ClocalResetter::watch() {
    constexpr int forever = -1;
    setTimeSlice(100us);
    for (int patience = forever;;) {
        epoll_event event{};
        const int count = ::epoll_wait(requests_.get(), &event, 1, patience);
        if (count > 0 && event.data.fd == stop_.get())
            return;
        if (count > 0) {
            patience = onRequest();
        } else if (count == 0) {
            rearm();
            patience = forever;
        }
    }
}

/// We are often woken in the middle of the request, before the C library's second look. If setting the flag
/// was all that the request changed, clearing it now would hide that, so it is left until the next one.
int ClocalResetter::onRequest() {
    const std::lock_guard lock(mutex_);
    const terminal::Modes before = std::exchange(modes_, terminal::modesOf(master_));
    const bool mayBeStty = !modes_.readsNeverWait || modes_.echoesKill;
    if (mayBeStty)
        return millisecondsToReadBack;
    const bool isFirstRequest = before.echoesKill;
    if ((before.local || isFirstRequest) && std::exchange(modes_.local, false))
        terminal::clearLocalFlag(master_);
    return millisecondsBetweenRequests;
}

} // namespace serialglow::os
