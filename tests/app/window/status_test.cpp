#include "app/window/tools/traffic/traffic_model.h"
#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QRegularExpression>

namespace serialglow::test {

class StatusTest : public WindowSuite {
    Q_OBJECT

    static int crashRow(const WindowDriver& user) {
        for (int row = 0; row < user.rows(); ++row) {
            if (user.cell(row, TrafficModel::Meaning).contains("cpu-crashed"))
                return row;
        }
        return -1;
    }

private Q_SLOTS:
    void aCrashIsShownAsOneAndAtTrafficsTime() {
        WindowDriver user;
        user.send("81"); // The display has been on for a while before the program starts.
        user.press("Ctrl+T");
        EVENTUALLY_EQUAL(user.rows(), 3);
        user.drop(user.fileWith("crash.asm", programs::crashes));
        for (const char* again : {"F8", "Ctrl+L"}) {
            EVENTUALLY(user.label("linkState").startsWith("The program has crashed"));
            EVENTUALLY(crashRow(user) >= 0);
            VERIFY_CONTAINS(user.label("warning"), " at 355.5 ms");
            QVERIFY(user.cell(crashRow(user), TrafficModel::Time).startsWith("0.3555"));
            user.click("clearTraffic");
            user.press(again);
        }
        user.fileWith("crash.asm", programs::mirror);
        EVENTUALLY_EQUAL(user.label("linkState"), "The program is running");
    }

    void aProgramThatHasEndedIsNotRunning() {
        WindowDriver user;
        user.drop(user.fileWith("main.c", "int main(void) { return 0; }\n"));
        EVENTUALLY_EQUAL(user.label("linkState"), "The program has stopped");
    }

    void itFollowsAHostAndItsCommand() {
        const WindowDriver user;
        QCOMPARE(user.label("linkState"), "Waiting for a host");
        {
            const PtyHost host(user.port());
            EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
            host.send("80 77 24 5D 6D");
            EVENTUALLY_EQUAL(user.label("progress"), "byte 4 of 7 received");
        }
        EVENTUALLY_EQUAL(user.label("linkState"), "Waiting for a host");
    }
};

const bool statusRegistered = registerSuite<StatusTest>("status_test");

} // namespace serialglow::test

#include "status_test.moc"
