#pragma once

#include "core/base/warnings.h"

#include <QString>

namespace serialglow {

/// A warning's message in the parts that a card shows.
struct ProblemWording {
    /// It works on the message's text, because a recording stores a warning as one text.
    static ProblemWording of(const Warning& warning);

    QString title;
    QString explanation;
    QString fix; ///< Empty if none is known.
};

} // namespace serialglow
