#pragma once

#include "app/links/link.h"

#include <memory>

namespace serialglow {

/// Null for NoLink. Throws LinkError, or InputError for a bad program file.
std::unique_ptr<Link> openLink(const LinkChoice& choice, LinkOptions options, LinkOwner& owner);

} // namespace serialglow
