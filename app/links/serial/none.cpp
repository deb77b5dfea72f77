#include "app/links/serial/serial_ports.h"

namespace serialglow {

QString whyNoSerialPorts() {
    return "This SerialGlow cannot reach a real board: it was built without Qt SerialPort, so it has no COM "
           "ports. The page manual\\windows.html says how to build one that can";
}

PortList listPorts() {
    return {};
}

std::unique_ptr<Port> openSerialPort(const QString& /*name*/, const LineFormat& /*line*/,
                                     PortClient& /*client*/) {
    throw LinkError(whyNoSerialPorts());
}

} // namespace serialglow
