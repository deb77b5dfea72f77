#pragma once

#include "app/launch/link_kinds.h"
#include "app/session/recordings.h"
#include "app/testing/test_observer.h"

#include <QStringList>

namespace serialglow {

struct TestOptions {
    bool isLive() const { return link || !hostCommand.isEmpty(); }

    bool strict = false;
    std::optional<FirmwareChoice> firmware{}; ///< Opened.
    QStringList hostCommand{};
    std::optional<LinkChoice> link{}; ///< Without one, a host command gets a private pty.
    LinkOptions linkOptions{};
    Duration hostTimeout = 15s; ///< For a host that is started elsewhere.
    bool showsHostOutput = false;
    TestObserver* observer = nullptr; ///< A live run needs one.
};

} // namespace serialglow
