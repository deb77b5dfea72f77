#pragma once

namespace serialglow {

/// Gives the whole application its dark look, or the light one for projectors.
void applyPalette(bool light);

} // namespace serialglow
