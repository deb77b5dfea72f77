#pragma once

#include "app/launch/link_kinds.h"
#include "app/platform/interrupts.h"
#include "app/session/recordings.h"
#include "app/testing/test_observer.h"

#include <QStringList>

namespace serialglow {

struct TestOptions {
    bool isLive() const { return link || !hostCommand.isEmpty(); }

    bool strict = false;
    std::optional<FirmwareChoice> firmware{}; ///< It must already be opened.
    QStringList hostCommand{};
    std::optional<LinkChoice> link{}; ///< If this is empty, a host command gets a private pty.
    LinkOptions linkOptions{};
    double speed = 1;           ///< Of the display's time, and of the host command's.
    Duration hostTimeout = 15s; ///< How long to wait for a host that is started elsewhere.
    bool showsHostOutput = false;
    bool keepsTraffic = false;        ///< For --explore.
    TestObserver* observer = nullptr; ///< A run in real time needs one.
    /// Ends a run in virtual time early. It is called on the thread of the run.
    std::function<bool()> isCancelled = os::interrupted;
};

} // namespace serialglow
