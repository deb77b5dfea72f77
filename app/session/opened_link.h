#pragma once

#include "app/links/port_link.h"
#include "app/session/simulated_target.h"

#include <functional>

namespace serialglow {

/// A port, a simulated board, or neither. It is never both.
struct OpenedLink {
    /// Null if there is neither.
    Link* get() const { return port ? static_cast<Link*>(port.get()) : board.get(); }

    std::unique_ptr<PortLink> port{};
    std::unique_ptr<SimulatedTarget> board{};
};

/// Throws LinkError, or InputError for a bad file.
using LinkOpener = std::function<OpenedLink(SimulationOwner&)>;

} // namespace serialglow
