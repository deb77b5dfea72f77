#include "app/links/pty/linux/waiting_hosts.h"

#include "app/platform/linux/shim.h"

namespace serialglow::os {

WaitingHosts::WaitingHosts(int slave, const char* until, const std::function<void()>& arrived)
    : listener_(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) {
    constexpr int mostHosts = 64;
    struct stat device {};
    sockaddr_un address{};
    if (!shimIsPty(slave, &device))
        return;
    const socklen_t length = shimAddress(&address, &device, until);
    if (::bind(listener_.get(), reinterpret_cast<const sockaddr*>(&address), length) != 0 ||
        ::listen(listener_.get(), mostHosts) != 0)
        return;
    notifier_.setSocket(listener_.get());
    notifier_.setEnabled(true);
    QObject::connect(&notifier_, &QSocketNotifier::activated, [this, arrived] {
        Descriptor host(::accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC));
        if (!host.valid() || hosts_.size() == mostHosts)
            return;
        hosts_.push_back(std::move(host));
        arrived();
    });
}

} // namespace serialglow::os
