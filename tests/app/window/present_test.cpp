#include "app/window/tools/traffic/traffic_model.h"
#include "app/window/views/waveform.h"
#include "tests/app/window/window_driver.h"
#include "tests/support/transcript.h"

#include <QMenuBar>

namespace serialglow::test {

class PresentTest : public WindowSuite {
    Q_OBJECT

    struct ReceivedBytes final : Listener {
        void onDisplayEvent(const DisplayEvent& event) override {
            if (event.character)
                bytes << QString::fromStdString(hexText(event.character->byte));
        }
        QStringList bytes;
    };

    static QString commandIn(const WindowDriver& user) {
        return user.find<QWidget>("commandStrip").accessibleDescription();
    }

    static int bytesIn(const WindowDriver& user) {
        int count = 0;
        for (int row = 0; row < user.rows(); ++row)
            count += user.cell(row, TrafficModel::Direction).endsWith(" in") ? 1 : 0;
        return count;
    }

    static void step(const WindowDriver& user) {
        const int before = bytesIn(user);
        user.press("PgDown");
        EVENTUALLY(bytesIn(user) == before + 1 && user.isOn("pause"));
    }

    static bool hasEnded(const WindowDriver& user) {
        return user.find<QLabel>("linkState").text() == "The scenario has ended";
    }

    static bool hasLitPixel(const QImage& picture, const QRectF& box) {
        return hasPixel(picture.copy(box.toRect()),
                        [](QColor each) { return each.red() > 230 && each.green() < 120; });
    }

    /// Where the painted line runs in the middle of each bit.
    static QString paintedLevels(const WindowDriver& user, int count) {
        auto& waveform = static_cast<Waveform&>(user.find<QWidget>("waveform"));
        const QImage picture = waveform.grab().toImage();
        QString levels;
        for (int position = 0; position < count; ++position) {
            const QRectF box = waveform.boxOfLevel(position);
            const auto runsAt = [&](qreal y) {
                return hasLitPixel(picture, {box.center().x(), y - 1, 1, 3});
            };
            levels += runsAt(box.top()) == runsAt(box.bottom()) ? '?' : (runsAt(box.top()) ? '1' : '0');
        }
        return levels;
    }

    /// Whether a segment is lit under each data bit.
    static QString paintedSegments(const WindowDriver& user, int count) {
        auto& waveform = static_cast<Waveform&>(user.find<QWidget>("waveform"));
        const QImage picture = waveform.grab().toImage();
        QString lit;
        for (int bit = 0; bit < count; ++bit) {
            const QRectF box = waveform.boxOfEffect(1 + bit); // The segments' letters are at its sides.
            lit += hasLitPixel(picture, box.adjusted(box.width() / 4, 0, -box.width() / 4, 0)) ? '1' : '0';
        }
        return lit;
    }

private Q_SLOTS:
    void onlyTheStageIsLeftAndEscGivesTheRestBack() {
        const WindowDriver user;
        user.press("Ctrl+T");
        user.press("F11");
        QVERIFY(user.window.isFullScreen() && !user.window.menuBar()->isVisible() &&
                !user.shows("trafficTable"));
        VERIFY_CONTAINS(user.label("byteMeaning"), "starts the demo");
        user.press("Ctrl+B");
        QVERIFY(!user.shows("byteDetail"));
        user.press("Esc");
        QVERIFY(!user.window.isFullScreen() && user.window.menuBar()->isVisible() &&
                user.shows("trafficTable"));
        user.press("Ctrl+B, F11"); // The first is a presentation's own.
        QVERIFY(!user.shows("byteDetail"));
    }

    void eachByteShowsBeforeItsFrameIsComplete() {
        const WindowDriver user;
        user.press("F11");
        step(user);
        QCOMPARE(commandIn(user), "80, reply 03");
        VERIFY_CONTAINS(user.label("caption"), "A frame is seven bytes");
        step(user);
        step(user);
        QCOMPARE(commandIn(user), "77 24");
        QCOMPARE(user.face().trimmed(), "");
        QCOMPARE(user.label("byteMeaning"), "24 · hours, right digit: 1");
        QCOMPARE(
            user.find<QWidget>("waveform").accessibleDescription(),
            "start is 0; bit 0 is 0, segment a; bit 1 is 0, segment f; bit 2 is 1, segment b; "
            "bit 3 is 0, segment g; bit 4 is 0, segment e; bit 5 is 1, segment c; bit 6 is 0, segment d; "
            "bit 7 is 0; stop is 1");
        QCOMPARE(paintedLevels(user, 10), "0001001001");
        QCOMPARE(paintedSegments(user, 7), "0010010");
    }

    void aRemoteStepsForwardAndBack_data() {
        QTest::addColumn<QByteArray>("forward");
        QTest::addColumn<QByteArray>("back");
        for (const auto& [forward, back] : {std::pair("PgDown", "PgUp"),
                                            {"Right", "Left"},
                                            {"Down", "Up"},
                                            {"Space", "Backspace"},
                                            {"Return", "Left"},
                                            {"Enter", "Left"}})
            QTest::newRow(forward) << QByteArray(forward) << QByteArray(back);
    }

    void aRemoteStepsForwardAndBack() {
        QFETCH(QByteArray, forward);
        QFETCH(QByteArray, back);
        WindowDriver user;
        user.drop(user.fileWith("one.scenario",
                                "display clock\nwait 1h\nsay \"First\"\nsend 77 24 5D 6D 2E 6B\n"
                                "say \"Second\"\nsend 06\nwait 1h\n"));
        user.press("F11");
        EVENTUALLY(user.shows("stopButton"));
        for (int bytes = 0; bytes < 7; ++bytes)
            user.press(forward);
        EVENTUALLY_EQUAL(commandIn(user), "77 24 5D 6D 2E 6B 06, reply 01 02");
        QCOMPARE(user.face(), "01:23:45");
        user.press(back);
        QCOMPARE(commandIn(user), "77 24 5D 6D 2E 6B");
        QCOMPARE(user.face().trimmed(), "");
        QCOMPARE(user.label("caption"), "First");
        user.press(forward);
        QCOMPARE(user.face(), "01:23:45");
        QCOMPARE(user.label("caption"), "Second");
    }

    void everyDisplaysDemoCanBeSteppedThrough() {
        for (const DisplaySpec& spec : catalog()) {
            ReceivedBytes expected;
            const Played demo(demoText(spec.id), Timeline::Stops::WhereNeeded, &expected);
            const WindowDriver user({.display = &spec});
            user.press("F11");
            QStringList seen;
            if (spec.id == "c10607") { // Its first caption has no byte.
                user.press("PgDown");
                EVENTUALLY(user.isOn("pause") && user.label("caption").startsWith("For 3 s"));
            }
            for (const QString& byte : expected.bytes.mid(0, 25)) {
                step(user);
                QVERIFY2(user.label("byteMeaning").startsWith(byte), qPrintable(user.label("byteMeaning")));
                seen << commandIn(user).section(',', 0, 0) + user.face();
            }
            for (seen.removeLast(); !seen.isEmpty(); seen.removeLast()) {
                user.press("PgUp");
                QCOMPARE(commandIn(user).section(',', 0, 0) + user.face(), seen.last());
            }
        }
    }

    void aByteIsTakenApartAsItsManualDoes_data() {
        QTest::addColumn<QByteArray>("scenario");
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("bits");
        const auto row = [](const char* name, const QByteArray& scenario, const QString& command,
                            const QString& bits) { QTest::newRow(name) << scenario << command << bits; };
        row("indicators", "clock\nsend 00 00 00 00 00 00 08", "00 00 00 00 00 00 08", "bit 3 is 1, buzzer");
        row("parity", "clock\nset format=8E1\nsend 25", "25", "bit 7 is 0; parity is 1; stop is 1");
        row("a framing error", "clock\nline-error framing", "", "bit 7 is unknown; stop is 0");
        row("points", "c10607\nwait 3s\nsend \"#12345B\"", "'#' '1' '2' '3' '4' '5' 42",
            "bit 1 is 1, point 1");
        row("an address", "bif-rl\nwait 1s\nsend 27", "27", "bit 5 is 1, the digit's address");
        row("a string", "dc-digital\nsend \"TU1\"", "'T' 'U' '1'", "bit 0 is 1, the character's code");
        row("two stop bits", "daystar\nsend 11 C0", "C0", "bit 7 is 1, DD RAM; stop is 1; stop is 1");
    }

    void aByteIsTakenApartAsItsManualDoes() {
        QFETCH(QByteArray, scenario);
        QFETCH(QString, command);
        QFETCH(QString, bits);
        WindowDriver user;
        user.press("F11");
        user.drop(user.fileWith("one.scenario", "display " + scenario));
        EVENTUALLY(hasEnded(user));
        QVERIFY2(commandIn(user).startsWith(command), qPrintable(commandIn(user)));
        VERIFY_CONTAINS(user.find<QWidget>("waveform").accessibleDescription(), bits);
    }

    void aRealHostGoesOnWhileItsBytesAreLookedAt() {
        const WindowDriver user;
        user.press("F11");
        PtyHost host(user.port());
        host.send("77 24 5D");
        EVENTUALLY_EQUAL(commandIn(user), "77 24 5D");
        user.press("PgUp");
        host.send("6D 2E 6B 06");
        EVENTUALLY_EQUAL(host.replies(), "01 02");
        EVENTUALLY_EQUAL(user.find<QLabel>("progress").text(), "waiting for a frame");
        QCOMPARE(commandIn(user), "77 24");
        user.press("B");
        QCOMPARE(user.face(), "01:23:45");
    }

    void aProgramIsSteppedAByteAtATime() {
        const WindowDriver user;
        user.press("Shift+F5");
        EVENTUALLY(user.face().startsWith("12:00:0"));
        user.press("F11, .");
        EVENTUALLY(user.isOn("pause"));
        user.press("F8");
        EVENTUALLY(!user.shows("waveform"));
        for (int bytes = 0; commandIn(user) != "24 5D 77 77"; ++bytes) { // 12:00
            QVERIFY(bytes < 8);
            step(user);
        }
        user.press("B");
        EVENTUALLY(user.face().startsWith("12:00:0"));
    }
};

const bool presentRegistered = registerSuite<PresentTest>("present_test");

} // namespace serialglow::test

#include "present_test.moc"
