#pragma once

#include "app/links/pty/linux/host_counter.h"
#include "app/links/pty/linux/terminal.h"

#include <QTimer>

namespace serialglow::os {

/// Raises `port-cooked` and `port-shared` for a pty. Each is a warning once a byte has been harmed, and until
/// then a hint.
class SetupChecker {
public:
    /// `client` and `hosts` must outlive it.
    SetupChecker(PortClient& client, const HostCounter& hosts, QString slavePath);

    /// `isFirst` is true if no other host had the port open.
    void noteOpening(bool isFirst);
    void noteBytes(std::span<const char> bytes, terminal::Processing processing);
    /// Call this before the replies are written, because the hosts may leave as soon as they have them.
    void noteReplies(std::span<const std::uint8_t> replies, terminal::Processing processing);

private:
    struct Readers {
        QStringList processes;
        int leastOpenings = 0; ///< A descriptor that was copied or inherited is no opening of its own.
    };

    Readers findReaders() const;
    void checkReaders(bool hasReplies);
    void reportCooked(const WarningKind& kind, terminal::Processing processing, const std::string& effect);

    PortClient& client_;
    const HostCounter& hosts_;
    QString slavePath_;
    QTimer readersTimer_;
    const WarningKind* reportedCooked_ = nullptr;
    bool hasCheckedReplies_ = false;
    bool mayBeShared_ = false;
};

} // namespace serialglow::os
