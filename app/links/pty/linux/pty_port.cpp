#include "app/links/pty/pty_port.h"
#include "app/links/pty/linux/clocal_resetter.h"
#include "app/links/pty/linux/host_counter.h"
#include "app/links/pty/linux/master_reader.h"
#include "app/links/pty/linux/pty_symlink.h"
#include "app/links/pty/linux/setup_checker.h"

#include <QEvent>
#include <QSocketNotifier>
#include <QTimer>

#include <array>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <thread>

namespace serialglow::os {
namespace {

constexpr int ptyOpenFlags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;
/// A host that opens the port again at once must find it as it left it.
constexpr auto unusedBeforeTidying = 2ms;

Descriptor openMaster(const LineFormat& line, PtyStart start) {
    Descriptor master(::posix_openpt(ptyOpenFlags));
    if (!master.valid() || ::grantpt(master.get()) != 0 || ::unlockpt(master.get()) != 0 ||
        !(start == PtyStart::Cold ? terminal::makeCold(master.get()) : terminal::makeRaw(master.get(), line)))
        throw LinkError("cannot make a virtual port: " + lastError() + ". Use --listen for TCP instead");
    return master;
}

QString slavePathOf(const Descriptor& master) {
    std::array<char, 64> path{};
    ::ptsname_r(master.get(), path.data(), path.size());
    return path.data();
}

/// A virtual serial port. We keep its slave open ourselves: the master then never polls as hung up, and we
/// can lift the exclusive lock of a killed host, which would keep us out too. As on a real port, the settings
/// stay from one host to the next.
class Pty final : public QObject {
public:
    Pty(const LineFormat& line, PtyStart start, PortClient& client)
        : client_(client), line_(line), start_(start), master_(openMaster(line, start)),
          slavePath_(slavePathOf(master_)), slave_(::open(qPrintable(slavePath_), ptyOpenFlags)),
          resetter_(makeResetter()), hosts_(slavePath_),
          bytesReady_(master_.get(), QSocketNotifier::Read, *this),
          statusReady_(master_.get(), QSocketNotifier::Exception, *this),
          hostsReady_(hosts_.descriptor(), QSocketNotifier::Read, *this) {
        terminal::answerRequest(master_.get());
        drainLater_.setSingleShot(true);
        tidyLater_.setSingleShot(true);
        tidyLater_.setTimerType(Qt::PreciseTimer);
        connect(&tidyLater_, &QTimer::timeout, this, &Pty::tidy);
        connect(&drainLater_, &QTimer::timeout, this, &Pty::handleEvents);
    }

    const QString& path() const { return slavePath_; }
    bool isConnected() const { return connected_; }
    bool hasDiscarded() const { return reader_.hasDiscarded(); }

    void write(std::span<const std::uint8_t> bytes) {
        // With no host, replies are lost as on an open cable.
        if (!connected_ || leaving_)
            return;
        if (!processing_)
            processing_ = terminal::hostSettings(master_.get()).processing;
        checker_.noteReplies(bytes, *processing_);
        std::ignore = ::write(master_.get(), bytes.data(), bytes.size());
        // A kernel worker carries the bytes to the host, and it often waits for this same core. After a pause
        // our own code runs slowly from cold caches, so we let the worker go first. Under heavy traffic,
        // yielding costs more than it saves.
        const auto now = std::chrono::steady_clock::now();
        if (now - std::exchange(lastWrite_, now) > 1ms)
            std::this_thread::yield();
    }

    void readWaiting() {
        for (int reads = 0; reads < Port::mostReadsAtOnce && handleEvents(); ++reads) {
        }
    }

    void resumeReading() {
        if (!bytesReady_.isEnabled()) {
            bytesReady_.setEnabled(true);
            drainLater_.start(0);
        }
    }

    void noteIdleLine() {
        if (std::exchange(isDraining_, false))
            terminal::answerRequest(master_.get());
    }

    void setLine(const LineFormat& line) {
        // The port follows the display for hosts that set nothing, but never takes a host's own rate away.
        const std::optional<HostLine> present = terminal::hostSettings(master_.get()).line;
        if (start_ == PtyStart::Raw && (!present || present->baud == line_.baud) && isUnused())
            terminal::makeRaw(master_.get(), line);
        line_ = line;
    }

private:
    /// A signal would add some microseconds to each reply.
    class Notifier final : public QSocketNotifier {
    public:
        Notifier(int descriptor, Type type, Pty& pty) : QSocketNotifier(descriptor, type), pty_(pty) {}

    private:
        bool event(QEvent* event) override {
            if (event->type() != QEvent::SockAct)
                return QSocketNotifier::event(event);
            pty_.handleEvents();
            return true;
        }

        Pty& pty_;
    };

    std::unique_ptr<ClocalResetter> makeResetter() const {
        return std::make_unique<ClocalResetter>(master_.get(), slave_.get());
    }

    bool isUnused() const { return !hosts_.anyHost() && !hosts_.hasChanges(); }

    /// Bytes are read first and opens second. A host's open is then always seen before its bytes are
    /// answered, and its close only after all its bytes can be read. Returns whether there were bytes.
    bool handleEvents() {
        const bool leftBeforeRead = leaving_;
        const std::size_t room = client_.room();
        const std::span<const char> bytes = reader_.read(room);
        hasSent_ = hasSent_ || !bytes.empty();
        const bool anyoneOpened = followHosts();
        if (!bytes.empty())
            deliver(bytes);
        if (reader_.takeRestart())
            takeRequest();
        if (isDraining_ && reader_.countWaiting() == 0)
            client_.awaitIdleLine();
        if (room == 0)
            bytesReady_.setEnabled(false);
        else if (!leaving_ || tidyLater_.isActive())
            return !bytes.empty();
        else if (leftBeforeRead && !anyoneOpened && bytes.empty())
            setConnected(false);
        else
            drainLater_.start(0);
        return !bytes.empty();
    }

    void deliver(std::span<const char> bytes) {
        const terminal::HostSettings host = terminal::hostSettings(master_.get());
        processing_ = host.processing;
        deliverBytes(client_, bytes, host.line);
        checker_.noteBytes(bytes, host.processing);
    }

    void takeRequest() {
        const terminal::Request request = terminal::requestOf(master_.get());
        isDraining_ = request == terminal::Request::UntilSent;
        if (request == terminal::Request::UntilCounted) {
            reader_.countWaiting();
            terminal::answerRequest(master_.get());
        }
    }

    /// Returns whether the port was opened since the last look.
    bool followHosts() {
        HostCounter::Changes changes = hosts_.read();
        if (changes.lostCount)
            changes = recountHosts();
        if (changes.opened) {
            tidyLater_.stop();
            checker_.noteOpening(!connected_ || leaving_ || changes.allLeft);
            processing_.reset();
            reader_.forgetDiscarded();
            if (leaving_)
                setConnected(false);
            if (!connected_)
                setConnected(true);
        }
        if (changes.allLeft)
            onHostLeft();
        return changes.opened;
    }

    void onHostLeft() {
        terminal::discardInput(slave_.get());
        resetter_->rearm();
        if (hosts_.anyHost()) { // The next one is there already.
            setConnected(false);
            setConnected(true);
            return;
        }
        leaving_ = true;
        terminal::allowOtherOpeners(slave_.get());
        if (terminal::needsTidying(master_.get(), hasSent_))
            tidyLater_.start(unusedBeforeTidying);
    }

    void tidy() {
        terminal::tidy(master_.get(), std::exchange(hasSent_, false), [this] { return isUnused(); });
        handleEvents();
    }

    /// With our own slave closed for a moment, a hang-up says that nobody else has it open.
    HostCounter::Changes recountHosts() {
        terminal::allowOtherOpeners(slave_.get());
        resetter_.reset();
        slave_ = Descriptor();
        pollfd master{master_.get(), 0, 0};
        const bool anyHost = ::poll(&master, 1, 0) == 0;
        slave_ = Descriptor(::open(qPrintable(slavePath_), ptyOpenFlags));
        resetter_ = makeResetter();
        hosts_.restart(anyHost);
        return {.opened = anyHost, .allLeft = connected_ && !anyHost};
    }

    void setConnected(bool connected) {
        connected_ = connected;
        leaving_ = false;
        client_.portChanged();
    }

    PortClient& client_;
    LineFormat line_;
    PtyStart start_;
    Descriptor master_;
    QString slavePath_;
    Descriptor slave_;
    std::unique_ptr<ClocalResetter> resetter_;
    HostCounter hosts_;
    Notifier bytesReady_;
    Notifier statusReady_; // It stays on while the client has no room for bytes.
    Notifier hostsReady_;
    QTimer drainLater_;
    QTimer tidyLater_;
    MasterReader reader_{master_.get()};
    SetupChecker checker_{client_, hosts_, slavePath_};
    std::optional<terminal::Processing> processing_; // As it was at the host's last byte.
    std::chrono::steady_clock::time_point lastWrite_;
    bool isDraining_ = false;
    bool hasSent_ = false; // `stty` sends nothing, and its format is meant for the next host.
    bool connected_ = false;
    bool leaving_ = false; // The host has closed the port, and its last bytes are still being read.
};

/// A pty under a name that outlives it.
class PtyPort final : public Port {
public:
    PtyPort(const QString& path, const LineFormat& line, PtyStart start, PortClient& client)
        : client_(client), line_(line), start_(start), pty_(std::make_unique<Pty>(line, start, client)),
          symlink_(path, pty_->path()) {}

    LinkStatus status() const override {
        return {pty_ && pty_->isConnected() ? LinkStatus::State::Connected : LinkStatus::State::Waiting,
                symlink_.path(),
                {},
                pty_ && pty_->hasDiscarded() ? discardedOutputRemark : QString()};
    }

    void write(std::span<const std::uint8_t> bytes) override {
        if (pty_)
            pty_->write(bytes);
    }

    void readWaiting() override {
        if (pty_)
            pty_->readWaiting();
    }

    void resumeReading() override {
        if (pty_)
            pty_->resumeReading();
    }

    void noteIdleLine() override {
        if (pty_)
            pty_->noteIdleLine();
    }

    void setLine(const LineFormat& line) override {
        line_ = line;
        if (pty_)
            pty_->setLine(line);
    }

    /// Closing the master hangs the host up, as the kernel does for an adapter that is pulled out.
    void setPlugged(bool plugged) override {
        if (plugged == (pty_ != nullptr))
            return;
        auto pty = plugged ? std::make_unique<Pty>(line_, start_, client_) : nullptr;
        symlink_.pointAt(pty ? pty->path() : QString());
        pty_ = std::move(pty);
    }

private:
    PortClient& client_;
    LineFormat line_;
    PtyStart start_;
    std::unique_ptr<Pty> pty_;
    PtySymlink symlink_;
};

} // namespace

bool hasPtys() {
    return true;
}

std::unique_ptr<Port> openPty(const QString& path, const LineFormat& line, PtyStart start,
                              PortClient& client) {
    return std::make_unique<PtyPort>(path, line, start, client);
}

} // namespace serialglow::os
