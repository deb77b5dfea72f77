#pragma once

#include "app/links/port.h"
#include "app/links/serial/port_list.h"

#include <memory>

/// Real serial ports. CMake picks serial_port.cpp or none.cpp, because a Qt for Windows may lack its
/// SerialPort module.
namespace serialglow {

/// Empty in a build that has serial ports.
QString whyNoSerialPorts();

/// In the order of `sortedForPeople`. It probes every built-in port, so call it sparingly.
PortList listPorts();

/// Throws LinkError.
std::unique_ptr<Port> openSerialPort(const QString& name, const LineFormat& line, PortClient& client);

} // namespace serialglow
