#include "app/cli/application.h"

#include "app/cli/console.h"
#include "app/platform/process.h"

#include <QApplication>
#include <QScopeGuard>

#include <array>
#include <cstdlib>

namespace serialglow {
namespace {

QStringList& headlessArguments() {
    static QStringList arguments;
    return arguments;
}

void onMessageWhileStarting(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type != QtFatalMsg) {
        if (type == QtWarningMsg && message.contains("display"))
            printError(message.toStdString());
        return;
    }
    if (headlessArguments().isEmpty()) {
        printError("cannot paint a PNG: Qt's offscreen plugin is missing; install qt6-qpa-plugins");
    } else {
        printError("no screen could be opened, so running headless");
        os::restartWith(headlessArguments());
        printError("start it again with --headless");
    }
    std::_Exit(static_cast<int>(ExitStatus::BadInput));
}

/// Sets an environment variable that only Qt's start-up should see, and not a host that we start later.
auto setWhileStarting(const char* name, const QByteArray& value) {
    const auto before = qEnvironmentVariableIsSet(name) ? std::optional(qgetenv(name)) : std::nullopt;
    qputenv(name, value);
    return qScopeGuard([name, before] { before ? qputenv(name, *before) : qunsetenv(name); });
}

} // namespace

std::unique_ptr<QCoreApplication> makeApplication(Graphics graphics, const Invocation& invocation) {
    // Qt keeps references to these, and must not read our options as its own.
    static int count = 1;
    static std::array<char*, 2> words{};
    words[0] = invocation.program;
    QCoreApplication::setOrganizationName("SerialGlow");
    QCoreApplication::setApplicationName("serialglow");
    QCoreApplication::setApplicationVersion(SERIALGLOW_VERSION);

    // Where the session runs, Qt's own event loop is used: GLib's takes longer to answer a byte.
    if (graphics == Graphics::None) {
        const auto noGlib = setWhileStarting("QT_NO_GLIB", "1");
        return std::make_unique<QCoreApplication>(count, words.data());
    }
    const auto restoreHandler = qScopeGuard(
        [previous = qInstallMessageHandler(onMessageWhileStarting)] { qInstallMessageHandler(previous); });
    if (graphics == Graphics::Offscreen) {
        const auto noGlib = setWhileStarting("QT_NO_GLIB", "1");
        const auto offscreen = setWhileStarting("QT_QPA_PLATFORM", os::platformForPictures());
        return std::make_unique<QApplication>(count, words.data());
    }
    qputenv("QT_NO_THREADED_GLIB", "1");
    // Otherwise the buzzer's first tone makes Qt 6.8 try every video driver. They are set now, while no other
    // thread runs.
    for (const char* drivers : {"QT_FFMPEG_DECODING_HW_DEVICE_TYPES", "QT_FFMPEG_ENCODING_HW_DEVICE_TYPES"})
        qputenv(drivers, ",");
    // Nothing here uses OpenGL, and loading its driver can cost more memory than all the rest.
    const auto noOpenGl = setWhileStarting("QT_XCB_GL_INTEGRATION", "none");
    headlessArguments() = QStringList{invocation.program, "--headless"} + invocation.arguments;
    return std::make_unique<QApplication>(count, words.data());
}

} // namespace serialglow
