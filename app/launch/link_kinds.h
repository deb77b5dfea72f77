#pragma once

#include "app/board/firmware_choice.h"
#include "app/links/link.h"

#include <variant>

namespace serialglow {

struct NoLink {};

/// Everything that can drive a display. This is the one place that knows them all.
using LinkChoice = std::variant<NoLink, PtyChoice, SerialChoice, TcpChoice, FirmwareChoice>;

/// A virtual port, or TCP on loopback where there are none.
LinkChoice defaultLink();

LinkOpener openerOf(const LinkChoice& choice, LinkOptions options);

} // namespace serialglow
