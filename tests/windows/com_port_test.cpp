#include "app/links/serial/serial_port.h"
#include "core/displays/catalog.h"
#include "core/emulator/settings.h"
#include "tests/support/suite.h"
#include "tests/windows/fake_com_driver.h"

#include <numeric>

namespace serialglow::test {

class ComPortTest : public QObject, private PortClient {
    Q_OBJECT

    std::size_t room() const override { return Port::largestRead; }
    /// A damaged character is written as "41P" or "41F", and gets a + if it shares the warning before it.
    void deliver(std::span<const UartChar> characters, std::optional<HostLine> /*host*/) override {
        for (const UartChar& each : characters)
            received_ << QString::fromStdString(hexText(each.byte)) +
                             std::array{"", "P", "F"}[static_cast<std::size_t>(each.error)] +
                             (each.continuesError ? "+" : "");
    }
    void portChanged() override {}
    void otherReaderChanged() override {}
    void hostIsSettingUp() override {}
    void discardReplies() override {}
    void warn(LinkWarning /*warning*/) override {}
    void awaitIdleLine() override {}
    Duration timeToTake(std::int64_t /*count*/) const override { return {}; }

    /// Enters the ports in the registry, as their drivers do.
    static void list(const QStringList& names) {
        constexpr auto key = LR"(HARDWARE\DEVICEMAP\SERIALCOMM)";
        ::RegDeleteKeyW(HKEY_LOCAL_MACHINE, key);
        for (const QString& name : names)
            ::RegSetKeyValueW(HKEY_LOCAL_MACHINE, key, os::wide(R"(\Device\)" + name), REG_SZ, os::wide(name),
                              static_cast<DWORD>(2 * name.size() + 2));
    }

    QString errorOfOpening(const QString& name, const LineFormat& line = {}) {
        try {
            const SerialPort port(name, line, *this);
        } catch (const LinkError& error) {
            return error.what();
        }
        return "no error";
    }

    QString receive(SerialPort& port, const Bytes& bytes, DWORD error = 0, std::size_t damaged = 0) {
        adapter.receive(bytes, error, damaged);
        port.readWaiting();
        return std::exchange(received_, {}).join(' ');
    }

    QStringList received_;

private Q_SLOTS:
    void initTestCase() {
        HKEY scratch = nullptr;
        ::RegCreateKeyW(HKEY_CURRENT_USER, LR"(Software\SerialGlow's tests)", &scratch);
        QCOMPARE(::RegOverridePredefKey(HKEY_LOCAL_MACHINE, scratch), ERROR_SUCCESS);
    }

    void init() {
        adapter = {};
        received_.clear();
        list({"COM12", "COM1", "CNCA0"});
    }

    void cleanup() { QVERIFY(!FakeAdapter::isOpen() && adapter.read.overlapped == nullptr); }

    void portsAreListedWithTheirDescriptions() {
        QCOMPARE(presentPortsText(listPorts()),
                 "The ports present are: COM12 (USB Serial Port), COM1, CNCA0");
        QCOMPARE(listPorts().front().manufacturer, "FTDI");
        QCOMPARE(listPorts().front().serialNumber, "A50285BIA");
        adapter.instanceId = R"(USB\VID_10C4&PID_EA60\0001)";
        QCOMPARE(listPorts().front().serialNumber, "0001");
        adapter.instanceId = R"(USB\VID_1A86&PID_7523\5&2C8A4F0B&0&2)";
        QCOMPARE(listPorts().front().serialNumber, "");
    }

    void aPortIsOpenedByAnyOfItsNames() {
        for (const char* name : {"COM12", "com12", "COM12:", R"(\\.\COM12)"})
            QCOMPARE(errorOfOpening(name), "no error");
        adapter.name = "CNCA0";
        QCOMPARE(errorOfOpening("CNCA0"), "no error");
    }

    void inUseIsToldFromMissingAndFromAFormatThatItLacks() {
        VERIFY_CONTAINS(errorOfOpening("COM7"), "there is no serial port COM7. The ports present are: COM12");
        adapter.fastestRate = 115'200;
        VERIFY_CONTAINS(errorOfOpening("COM12", {230'400}), "COM12 cannot be set to 230400 baud 8N1");
        const SerialPort first("COM12", {}, *this);
        VERIFY_CONTAINS(errorOfOpening("COM12"), "COM12 is in use by another program");
    }

    void everyFormatOfEveryDisplayIsSet() {
        SerialPort port("COM12", {}, *this);
        for (const DisplaySpec& spec : catalog()) {
            for (const std::string_view format :
                 std::ranges::find(spec.settings, "format", &SettingSpec::name)->choices) {
                port.setLine(lineFormat(1736, format));
                const DCB& state = adapter.state;
                QCOMPARE(QString("%1 %2%3%4")
                             .arg(state.BaudRate)
                             .arg(state.ByteSize)
                             .arg("NOE"[state.Parity])
                             .arg("1?2"[state.StopBits]),
                         "1736 " + QString::fromStdString(std::string(format)));
            }
        }
    }

    void dtrIsOnAndRtsFollowsTheDisplay() {
        SerialPort port("COM12", {}, *this);
        QVERIFY(adapter.state.fDtrControl == DTR_CONTROL_ENABLE && adapter.rts);
        port.setHandshake(false);
        QVERIFY(!adapter.rts);
        port.setLine({2400});
        QVERIFY(adapter.state.fDtrControl == DTR_CONTROL_ENABLE && !adapter.rts);
    }

    void everyValuePassesWhateverTheLastProgramLeft() {
        adapter.queue = {0x55};
        adapter.errors = CE_FRAME;
        SerialPort port("COM12", {}, *this);
        Bytes all(256);
        std::iota(all.begin(), all.end(), 0);
        adapter.receive(all);
        QTRY_COMPARE(received_.join(' '), QString::fromStdString(hexText(all)));
        port.write(all);
        QCOMPARE(adapter.sent, all); // Before the event loop has run.
    }

    void aLineErrorIsPutOnItsCharacterWhereWindowsShowsWhichThatIs() {
        SerialPort port("COM12", lineFormat(9600, "8E1"), *this);
        QCOMPARE(receive(port, {0x41, 0x42, 0x43}, CE_RXPARITY, 1), "41 FFP 43");
        QCOMPARE(receive(port, {0xFF, 0x00}), "FF 00");
        QCOMPARE(receive(port, {0x41}, CE_FRAME), "41F");
        QCOMPARE(receive(port, {0x41, 0x42}, CE_FRAME), "41F 42F+");
        QCOMPARE(receive(port, {0x41, 0x00}, CE_BREAK | CE_FRAME), "41 00F");
        QCOMPARE(receive(port, {}, CE_BREAK), "");
        QCOMPARE(receive(port, {0x41}), "00F 41");
        QCOMPARE(receive(port, {0x41}, CE_RXOVER), "41");
        adapter.replacesBadCharacters = false;
        QCOMPARE(receive(port, {0x41, 0x42}, CE_RXPARITY), "41P 42P+");
    }

    void repliesWaitForABusyLineInOrderAndUpToALimit() {
        SerialPort port("COM12", {}, *this);
        adapter.isLineBusy = true;
        for (int count = 0; count < 100'000; ++count)
            port.write(Bytes{static_cast<std::uint8_t>(count)});
        adapter.isLineBusy = false;
        adapter.continueWrite();
        QTRY_VERIFY(adapter.sent.size() > 1);
        QVERIFY(adapter.sent.size() < 2 * Port::largestRead);
        QCOMPARE(Bytes(adapter.sent.begin(), adapter.sent.begin() + 3), (Bytes{0, 1, 2}));
    }

    void anIdlePortIsLeftAlone() {
        SerialPort port("COM12", {}, *this);
        receive(port, {0x80});
        port.write(Bytes{0x03});
        adapter.calls = 0;
        for (int turn = 0; turn < 1000; ++turn)
            QCoreApplication::processEvents();
        QVERIFY(adapter.calls < 100);
    }

    void anUnpluggedAdapterIsClosedAndFoundAgain_data() {
        QTest::addColumn<int>("endOfRead");
        QTest::addColumn<QString>("newName");
        QTest::newRow("the read is aborted") << int{ERROR_OPERATION_ABORTED} << "COM12";
        QTest::newRow("the read ends without a byte") << int{ERROR_SUCCESS} << "COM12";
        QTest::newRow("the read never ends") << int{ERROR_IO_PENDING} << "COM12";
        QTest::newRow("under another name") << int{ERROR_ACCESS_DENIED} << "COM13";
    }

    void anUnpluggedAdapterIsClosedAndFoundAgain() {
        QFETCH(int, endOfRead);
        QFETCH(QString, newName);
        SerialPort port("COM12", {19200}, *this);
        adapter.isPresent = false;
        list({});
        if (endOfRead != ERROR_IO_PENDING)
            FakeAdapter::end(adapter.read, static_cast<DWORD>(endOfRead), 0);
        QTRY_VERIFY_WITH_TIMEOUT(port.status().state == LinkStatus::State::Lost, 30'000);
        VERIFY_CONTAINS(port.status().detail, "COM12 was unplugged");
        QVERIFY(!FakeAdapter::isOpen()); // Windows cannot give the name out again before that.
        adapter = {};
        adapter.name = newName;
        list({newName});
        QTRY_VERIFY_WITH_TIMEOUT(port.status().state == LinkStatus::State::Connected, 30'000);
        QCOMPARE(port.status().address, newName);
        QCOMPARE(adapter.state.BaudRate, 19200U);
        QCOMPARE(receive(port, {0x80}), "80");
    }
};

const bool comPortRegistered = registerSuite<ComPortTest>("com_port_test");

} // namespace serialglow::test

#include "com_port_test.moc"
