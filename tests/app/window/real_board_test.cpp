#include "tests/app/window/window_driver.h"
#include "tests/support/sampled_line.h"

#include <QProcess>
#include <QTimer>

#include <termios.h>

namespace serialglow::test {

/// The window with a board on a serial port, when something is wrong.
class RealBoardTest : public WindowSuite {
    Q_OBJECT

    /// A pty in the place of an adapter, with a clock that sends at 9600 baud once it is switched on.
    struct SlowBoard {
        SlowBoard() {
            ::unlockpt(master);
            timer.callOnTimeout([this] { send(); });
        }
        ~SlowBoard() { ::close(master); }
        SlowBoard(const SlowBoard&) = delete;
        SlowBoard& operator=(const SlowBoard&) = delete;

        QString path() const { return ::ptsname(master); }

        /// It stays silent at any other rate than these two.
        void send() {
            termios settings{};
            ::tcgetattr(master, &settings);
            const speed_t speed = ::cfgetospeed(&settings);
            if (speed != B9600 && speed != B19200)
                return;
            Wire wire;
            for (const std::uint8_t byte : clockFrame(12 * 3600 + 34 * 60 + seconds++))
                wire.send(byte, {baud}, {});
            Bytes read;
            while (const auto character = wire.take({speed == B9600 ? 9600.0 : 19200.0}, Instant::max()))
                read.push_back(character->byte);
            QCOMPARE(::write(master, read.data(), read.size()), std::ssize(read));
        }

        int master = ::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
        double baud = 9600;
        int seconds = 0;
        QTimer timer;
    };

private Q_SLOTS:
    void silenceGetsAListAndAPictureUntilAByteComes() {
        SlowBoard board;
        const WindowDriver user({.link = SerialChoice{board.path()}});
        EVENTUALLY(user.shows("wiringPicture"));
        QCOMPARE(user.label("linkState"), "The port is open, but no byte has arrived");
        VERIFY_CONTAINS(user.label("silenceList"), "RS232 SPARE");
        WindowDriver::settle();
        QVERIFY(hasPixel(user.find<QWidget>("silenceHelp").grab().toImage(),
                         [](QColor colour) { return colour == QColor(0x1F5C43); })); // The picture's board.
        QVERIFY(user.view().height() > user.find<QWidget>("silenceHelp").height());

        board.baud = 19200;
        board.send();
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        QVERIFY(!user.shows("silenceHelp"));
        EVENTUALLY_EQUAL(user.label("linkState"), "The port is open, but the bytes have stopped");
        QVERIFY(!user.shows("silenceHelp"));
    }

    void theButtonBesideTheWarningFindsTheRate() {
        SlowBoard board;
        const WindowDriver user({.link = SerialChoice{board.path()}});
        board.timer.start(200ms);
        EVENTUALLY(user.label("warning").contains("about half"));
        user.click("warningFindRate");
        EVENTUALLY(user.label("remark").startsWith("Finding the board's rate"));
        EVENTUALLY(user.label("warning").contains("The board sends at 9600 baud"));
        QCOMPARE(user.choice("serialBaud"), "19200");
        board.timer.stop();
        EVENTUALLY(user.label("linkState").contains("stopped"));
        VERIFY_CONTAINS(user.label("warning"), "The board sends at 9600 baud");

        board.baud = 19200;
        board.timer.start();
        EVENTUALLY_EQUAL(user.label("warning"), "");
        user.click("findRate");
        EVENTUALLY(user.label("remark").startsWith("The board's rate is right"));
    }

    void aWarningCanBeClearedAndGoesWhenThePortIsOpenedAgain() {
        SlowBoard board;
        const WindowDriver user({.link = SerialChoice{board.path()}});
        user.press("Ctrl+I");
        for (const char* button : {"clearWarnings", "openSerial", "clearWarnings"}) {
            board.timer.start(200ms); // The fault is still there, so it is reported again.
            EVENTUALLY(user.label("warning").startsWith("baud-mismatch"));
            board.timer.stop();
            user.click(button);
            EVENTUALLY_EQUAL(user.problems(), QStringList());
            QCOMPARE(user.label("warning"), "");
        }
    }

    void aSharedPortIsNamedUntilTheOtherProgramEnds() {
        const SlowBoard board;
        QProcess terminal;
        terminal.start(
            PYTHON,
            {"-c",
             "import os, sys; os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY); print(flush=True); input()",
             board.path()});
        QVERIFY(terminal.waitForReadyRead());
        const WindowDriver user({.link = SerialChoice{board.path()}});
        EVENTUALLY(user.label("warning").contains(QString("process %1 ").arg(terminal.processId())));
        QVERIFY(!user.shows("warningFindRate"));
        terminal.write("\n");
        EVENTUALLY_EQUAL(user.label("warning"), "");
        QCOMPARE(user.problems(), QStringList());
        terminal.waitForFinished();
    }

    void aVirtualPortsWarningGoesWithIt() {
        const WindowDriver user;
        PtyHost host(user.port());
        for (int frame = 0; frame < 3; ++frame)
            host.send("00 60 98 7E 66 9E F8 86 7E E6 7E 78");
        EVENTUALLY(user.label("warning").startsWith("baud-mismatch"));
        QVERIFY(!user.shows("warningFindRate"));
        user.find<QLineEdit>("tcpAddress").setText("0");
        user.pick("linkKind", "TCP");
        EVENTUALLY(!user.label("warning").startsWith("baud-mismatch"));
        QVERIFY(!user.problems().contains("Wrong baud rate or format"));
    }
};

const bool realBoardRegistered = registerSuite<RealBoardTest>("real_board_test");

} // namespace serialglow::test

#include "real_board_test.moc"
