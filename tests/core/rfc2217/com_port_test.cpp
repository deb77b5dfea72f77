#include "core/rfc2217/com_port.h"
#include "core/scenario/tokens.h"
#include "tests/support/suite.h"

#include <numeric>

namespace serialglow::test {

class ComPortTest : public QObject {
    Q_OBJECT

    struct DeafUart final : ComPort::Uart {
        void transmit(UartChar /*character*/) override {}
        void beforeCommand() override {}
        void purge(bool /*received*/, bool /*transmitted*/) override {}
    };

private Q_SLOTS:
    void allValuesGoOutWithFfDoubled() {
        ComPort port(true);
        port.takeOutput();
        Bytes all(256);
        std::iota(all.begin(), all.end(), 0);
        port.receive(all);
        all.push_back(0xFF);
        QCOMPARE(port.takeOutput(), all);
    }

    void aDamagedReplyIsToldOnlyThroughTheMask() {
        ComPort port(true);
        DeafUart uart;
        port.takeOutput();
        port.noteError(LineError::Parity);
        QCOMPARE(port.takeOutput(), Bytes());
        port.take(parseBytes("FF FA 2C 0A 0C FF F0"), {}, uart);
        port.takeOutput();
        port.noteError(LineError::Parity);
        QCOMPARE(port.takeOutput(), parseBytes("FF FA 2C 6A 04 FF F0"));
    }

    void aHostMayPollForEver() {
        ComPort port(true);
        DeafUart uart;
        for (int poll = 0; poll < 50'000; ++poll) {
            port.take(parseBytes("FF FA 2C 07 FF F0"), Instant(poll * 1ms), uart);
            QVERIFY(hexText(port.takeOutput()).ends_with("FF FA 2C 6B B0 FF F0"));
        }
    }
};

const bool comPortRegistered = registerSuite<ComPortTest>("com_port_test");

} // namespace serialglow::test

#include "com_port_test.moc"
