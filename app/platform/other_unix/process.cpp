#include "app/links/system.h"

#include <QCoreApplication>
#include <QProcess>
#include <QTimer>

#include <csignal>
#include <cstdlib>

/// For systems that have no files of their own: only what Qt and standard C++ offer everywhere.
namespace serialglow::os {
namespace {
volatile std::sig_atomic_t signalSeen = 0;
volatile std::sig_atomic_t endOnSignal = 0;
volatile std::sig_atomic_t endWithSignal = 0;
constexpr int statusOfSignals = 128;
} // namespace

void returnLargeBlocksWhenFreed() {}

void prepareProcess() {}

void catchInterrupts() {
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, [](int seen) {
            if (endOnSignal != 0)
                std::_Exit(endWithSignal != 0 ? statusOfSignals + seen : 0);
            signalSeen = seen;
        });
    // Standard C++ has no way to wake an event loop from a signal handler.
    auto* poll = new QTimer(QCoreApplication::instance());
    poll->callOnTimeout([] {
        if (interrupted())
            QCoreApplication::exit(0);
    });
    poll->start(250ms);
}

bool interrupted() {
    return signalSeen != 0;
}

int interruptStatus() {
    return statusOfSignals + signalSeen;
}

EndOnInterrupt::EndOnInterrupt(Status status) {
    endWithSignal = status == Status::OfTheSignal ? 1 : 0;
    endOnSignal = 1;
}

EndOnInterrupt::~EndOnInterrupt() {
    endOnSignal = 0;
}

bool outputHasNoReader() {
    return false;
}

QByteArray readInput() {
    QByteArray line;
    for (int each = 0; each != '\n' && line.size() < (1 << 14) && (each = std::getchar()) != EOF;)
        line += static_cast<char>(each);
    return line;
}

void resetOnClose(qintptr /*socket*/) {}

bool hasScreen() {
    return true;
}

void restartWith(const QStringList& /*arguments*/) {}

QProcessEnvironment hostEnvironment() {
    return QProcessEnvironment::systemEnvironment();
}

QString becomeProgram(const QStringList& /*command*/, const QProcessEnvironment& /*environment*/) {
    return "only Linux has virtual ports, so start it directly";
}

void startInOwnGroup(QProcess& /*process*/, const std::optional<ProcessLimits>& /*limits*/) {}

bool hasSurvivors(const QProcess& /*process*/, qint64 /*id*/, const QString& /*variable*/) {
    return true;
}

void endGroup(QProcess& process, qint64 /*id*/) {
    process.kill();
    process.waitForFinished();
}

} // namespace serialglow::os
