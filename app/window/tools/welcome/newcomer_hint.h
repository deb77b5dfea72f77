#pragma once

#include "app/link_choice.h"
#include "core/settings.h"

namespace serialglow {

/// Tells someone who has not sent a byte yet where to send one.
QString newcomerHint(const LinkChoice& choice, const LinkStatus& status, const Settings& settings);

} // namespace serialglow
