#include "app/launch/link_kinds.h"
#include "app/links/port_link.h"
#include "app/session/session.h"
#include "core/displays/catalog.h"
#include "core/emulator/face_text.h"
#include "tests/support/pty_host.h"
#include "tests/support/suite.h"

#include <atomic>
#include <thread>

namespace serialglow::test {

class SessionTest : public QObject {
    Q_OBJECT

    struct ByteLog final : SessionObserver {
        void onStep(const Step& step) override {
            if (step.symbol)
                bytes.push_back(step.symbol->byte);
        }
        void onSettled(const SessionStatus& /*status*/, const Emulator& /*emulator*/) override {}
        void onNotice(const Notice& /*notice*/) override {}
        Bytes bytes;
    };

    /// What a pty cannot stand in for: a port with a modem line and with line errors.
    struct FakeAdapter final : Port {
        LinkStatus status() const override { return {}; }
        void write(std::span<const std::uint8_t> /*bytes*/) override {}
        void readWaiting() override {}
        void setHandshake(bool positive) override { rts += positive ? '+' : '-'; }
        QString rts;
    };

    struct Bench final : LinkOwner {
        explicit Bench(const char* display) {
            device.install(Settings(findDisplay(display)));
            const auto open = [this](PortClient& opener) {
                auto port = std::make_unique<FakeAdapter>();
                adapter = port.get();
                client = &opener;
                return port;
            };
            link = std::make_unique<PortLink>(*this, open, LinkOptions{});
            device.addListener(*link);
        }

        Emulator& emulator() override { return device; }
        void catchUp() override {}
        void catchUpForInput(Duration /*margin*/) override {}
        bool isHeldUp() const override { return false; }
        void yieldToHost() override {}
        bool servesHost() const override { return true; }
        void afterSymbol() override {}
        void settle() override { link->flush(); }

        Emulator device;
        std::unique_ptr<PortLink> link;
        FakeAdapter* adapter = nullptr;
        PortClient* client = nullptr;
    };

private Q_SLOTS:
    void switchingDisplaysUnderAFloodLosesNoByte() {
        ByteLog log;
        Session session(Settings(catalog().front()), log);
        session.setLink(openerOf(PtyChoice{}, {}));
        session.restart();
        Bytes flood(100'000);
        for (std::size_t i = 0; i < flood.size(); ++i)
            flood[i] = static_cast<std::uint8_t>(i % 251);
        std::atomic<bool> givenUp = false;
        std::thread host([&, path = session.linkStatus().address] {
            const PtyHost port(path);
            for (auto next = flood.begin(); next != flood.end() && !givenUp; std::this_thread::yield())
                next += std::max<ssize_t>(
                    0, port.write({next, next + std::min<ssize_t>(300, flood.end() - next)}));
        });
        std::size_t switches = 0;
        for (const QDeadlineTimer deadline(120s);
             log.bytes.size() < flood.size() && !deadline.hasExpired();) {
            QCoreApplication::processEvents();
            session.setDisplay(Settings(catalog()[++switches % catalog().size()]));
        }
        givenUp = true;
        host.join();
        QVERIFY(log.bytes == flood);
        QVERIFY(switches > 1);
    }

    void theStatusLineIsPositiveWhileBusy() {
        Bench bench("bif-rl");
        bench.settle();
        bench.client->deliver(std::array{Symbol{0x05}}, {});
        bench.device.advanceTo(Instant(29ms));
        bench.settle();
        QCOMPARE(bench.adapter->rts, "-+");
        bench.device.advanceTo(Instant(31ms));
        bench.settle();
        QCOMPARE(bench.adapter->rts, "-+-");
    }

    void aPortsLineErrorsReachTheLcd() {
        const Bench bench("daystar");
        bench.client->deliver(
            std::array{Symbol{'a'}, Symbol{'b', LineError::Parity}, Symbol{0, LineError::Framing}}, {});
        QCOMPARE(trimmed(readFace(bench.device.face()).front()), "a&@");
    }
};

const bool sessionRegistered = registerSuite<SessionTest>("session_test");

} // namespace serialglow::test

#include "session_test.moc"
