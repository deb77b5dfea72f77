#include "app/links/firmware/helper_process.h"

#include "app/links/link_choice.h"

#include <QCoreApplication>
#include <QStandardPaths>

#include <memory>

namespace serialglow {

HelperProcess::HelperProcess(const Program& program, std::uint32_t cpuHz) {
    const QString folder = QCoreApplication::applicationDirPath();
    const QString helper =
        QStandardPaths::findExecutable("serialglow-avr", {folder, folder + "/" SERIALGLOW_HELPER_DIR});
    if (helper.isEmpty())
        throw LinkError(
            "firmware needs the helper serialglow-avr, which is missing. It is built when simavr is "
            "found: install libsimavr-dev and libelf-dev, then start ./run again");
    process_.setStandardErrorFile(QProcess::nullDevice());
    process_.start(helper, {});
    if (!process_.waitForStarted())
        throw LinkError("cannot start " + helper + ": " + process_.errorString());
    const auto boot = std::make_unique<avr::Boot>(avr::Boot{.cpuHz = cpuHz, .program = program});
    process_.write(reinterpret_cast<const char*>(boot.get()), sizeof(avr::Boot));
    exchange({}); // A helper that cannot run is then an error of opening the link.
}

HelperProcess::~HelperProcess() {
    process_.kill();
    process_.waitForFinished();
}

avr::Response HelperProcess::exchange(const avr::Request& request) {
    constexpr int patienceMilliseconds = 10'000;
    avr::Response response;
    process_.write(reinterpret_cast<const char*>(&request), sizeof request);
    while (process_.bytesAvailable() < static_cast<qint64>(sizeof response)) {
        if (!process_.waitForReadyRead(patienceMilliseconds))
            throw LinkError(process_.error() == QProcess::Timedout
                                ? "the simulator serialglow-avr has stopped answering"
                                : "the simulator serialglow-avr has died");
    }
    process_.read(reinterpret_cast<char*>(&response), sizeof response);
    return response;
}

} // namespace serialglow
