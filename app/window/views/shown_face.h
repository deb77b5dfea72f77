#pragma once

#include "app/window/controller/session_controller.h"

namespace serialglow {

/// What the window shows of the display: the live one, or that of a row in the past.
struct ShownFace {
    static ShownFace of(const SessionController& controller) {
        if (const std::optional<TrafficRow>& past = controller.past())
            return {past->face, past->settings->spec(), past->place, past->caption};
        const SessionView& live = controller.view();
        return {live.face, live.settings->spec(), live.mark(), live.caption};
    }

    std::shared_ptr<const Face> face;
    const DisplaySpec& spec;
    std::optional<FacePosition> mark;
    QString caption;
};

} // namespace serialglow
