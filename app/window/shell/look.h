#pragma once

namespace serialglow {

/// Gives the whole application its dark look, or the light one.
void applyLook(bool light);

} // namespace serialglow
