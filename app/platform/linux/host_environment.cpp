#include "app/platform/child_process.h"
#include "app/platform/helper_folder.h"

#include <QCoreApplication>
#include <QDir>
#include <QProcessEnvironment>

#include <stdexcept>

namespace serialglow::os {
namespace {

constexpr const char* shimName = "libserialglow-parity.so";

QString fakeTimeLibrary() {
    for (const char* folder :
         {"/usr/lib/" SERIALGLOW_LIBRARY_ARCHITECTURE, "/usr/lib", "/usr/lib64", "/usr/local/lib"}) {
        if (QString path = folder + QString("/faketime/libfaketimeMT.so.1"); QFile::exists(path))
            return path;
    }
    throw std::runtime_error("--speed needs libfaketime to change the host's clock. On Debian, run: sudo apt "
                             "install libfaketime");
}

} // namespace

QProcessEnvironment hostEnvironment(double speed) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    const auto append = [&](const char* list, const QString& entry) {
        const QString before = environment.value(list);
        environment.insert(list, before.isEmpty() ? entry : before + ":" + entry);
    };
    if (speed != 1) {
        append("LD_PRELOAD", fakeTimeLibrary());
        environment.insert("FAKETIME", "+0 x" + QString::number(speed));
        environment.insert("NO_FAKE_STAT", "1"); // Files keep their true times.
    }
    const QString folder = folderOfHelper(shimName);
    if (folder.isEmpty() || folder.contains(':') || !qEnvironmentVariableIsEmpty("SERIALGLOW_NO_PRELOAD"))
        return environment;
    // LD_PRELOAD is split at spaces too, and has no way to quote them.
    if (folder.contains(' '))
        append("LD_LIBRARY_PATH", folder);
    append("LD_PRELOAD", folder.contains(' ') ? shimName : folder + "/" + shimName);
    // Or a host built with AddressSanitizer would refuse to start behind another library.
    append("ASAN_OPTIONS", "verify_asan_link_order=0");
    return environment;
}

} // namespace serialglow::os
