#include "app/cli/application.h"
#include "app/platform/child_process.h"
#include "app/platform/process.h"
#include "core/base/text.h"

#include <QProcessEnvironment>

namespace serialglow {

ExitStatus execCommand(const Invocation& invocation) {
    if (invocation.arguments.size() < 2 || invocation.arguments.first() != "--")
        throw InputError("exec needs a command after --, as in: serialglow exec -- python3 host.py");
    const QStringList command = invocation.arguments.mid(1);
    const auto application = makeApplication(Graphics::None, invocation);
    const QString reason = os::execProgram(command, os::hostEnvironment());
    throw InputError(quote(command.first().toStdString()) + " cannot be started: " + reason.toStdString());
}

} // namespace serialglow
