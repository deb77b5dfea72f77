#pragma once

#include "app/launch/link_kinds.h"
#include "core/emulator/settings.h"

namespace serialglow {

/// Tells someone who has not sent a byte yet where to send one.
QString newcomerHint(const LinkChoice& choice, const LinkStatus& status, const Settings& settings);

} // namespace serialglow
