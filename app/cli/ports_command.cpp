#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"

#include <QSerialPortInfo>

namespace serialglow {

ExitStatus portsCommand(const Invocation& invocation) {
    Arguments(invocation.arguments, {}, {}).positional(0);
    const auto application = makeApplication(Graphics::None, invocation);
    std::string text;
    for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts()) {
        QStringList details{port.description(), port.manufacturer(), port.serialNumber()};
        details.removeAll({});
        const std::string line = padded(port.portName().toStdString(), 12) +
                                 padded(port.systemLocation().toStdString(), 16) +
                                 details.join(", ").toStdString();
        text += printable(trimmed(line)) + "\n";
    }
    print(text.empty()
              ? "No serial ports were found. Virtual ports are not listed, but --port takes any path.\n"
              : text);
    return ExitStatus::Success;
}

} // namespace serialglow
