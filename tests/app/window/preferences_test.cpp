#include "tests/app/window/window_driver.h"

#include <QActionGroup>

namespace serialglow::test {

/// What the window remembers, and the file that holds it.
class PreferencesTest : public WindowSuite {
    Q_OBJECT

    static QString settingsPath() { return preferencesStore().fileName(); }

    static void storeSettings(const std::string& content) {
        const QString path = settingsPath();
        QDir().mkpath(QFileInfo(path).path());
        storeFile(path, QByteArray::fromStdString(content));
    }

private Q_SLOTS:
    void choicesAreRememberedAndTheCommandLineOverridesThem() {
        {
            WindowDriver user;
            user.pick("displayPicker", "BIF-RL");
            EVENTUALLY_EQUAL(user.face().size(), 12);
            user.press("Ctrl+,");
            user.pick("setting-digits", "4");
            user.choose("mute");
        }
        QCOMPARE(WindowDriver({.settings = {{"digits", "2"}}}).face().size(), 2);
        QCOMPARE(WindowDriver({.display = &findDisplay("clock")}).face().size(), 6);
        const WindowDriver again;
        QCOMPARE(again.face().size(), 4);
        QVERIFY(again.find<QAction>("mute").isChecked());
    }

    void aDamagedSettingsFileCostsOnlyWhatIsDamaged() {
        storeSettings("[General]\ndisplay=bif-rl\n\x01garbage\n[settings-bif-rl]\ndigits=99\n"
                      "[view]\ncolour=-7\n[window]\nstate=@ByteArray(xx)\n"
                      "[link]\nkind=serial\nserial=/nonexistent/port\n");
        const WindowDriver user;
        QCOMPARE(user.face().size(), 12);
        VERIFY_CONTAINS(user.label("message"), "no serial port /nonexistent/port");
        user.click("messageDismiss");
        VERIFY_CONTAINS(user.label("message"), "settings file was damaged");
        VERIFY_CONTAINS(contentOf(settingsPath() + ".damaged").c_str(), "garbage");
    }

    void everyKindOfValueComesBackAsItWasSaved() {
        QByteArray everyByte;
        for (int byte = 0; byte < 256; ++byte)
            everyByte.append(static_cast<char>(byte)).append('a');
        const QVariantMap values{{"bytes", everyByte},
                                 {"a/text", " C:\\é, \"x\";#=\n\x01"
                                            "23 😀 "},
                                 {"a/at", "@Invalid()"},
                                 {"a/b/empty", ""},
                                 {"other key/list", QStringList{"1, 2", "@", "", "b"}}};
        storeSettings("[later]\nkey=kept\n");
        for (const QString& key : values.keys())
            SettingsFile().setValue(key, values[key]);
        const QSettings read = preferencesStore();
        for (const QString& key : values.keys())
            QCOMPARE(read.value(key), values[key]);
        QCOMPARE(read.value("later/key"), "kept");
    }

    /// Users keep such files, so this one must always open as it is. No choice in it is a default.
    void aFileOfFormat1OpensWhole() {
        storeSettings(sourceText("tests/data/settings/format-1.ini"));
        QVERIFY(std::holds_alternative<TcpChoice>(Preferences().link()));
        QCOMPARE(Preferences().firmware().path, "/firmware/alarm.hex");

        const WindowDriver user({.link = PtyChoice{}}); // The stored TCP port may be taken here.
        QCOMPARE(user.label("message"), "");
        QCOMPARE(user.find<QComboBox>("displayPicker").currentText(), "BIF-RL");
        QCOMPARE(user.face().size(), 4);

        QCOMPARE(user.find<QLineEdit>("tcpAddress").text(), "127.0.0.1:47057");
        QCOMPARE(user.find<QComboBox>("serialName").currentText(), "/dev/ttyUSB7");
        QCOMPARE(user.find<QComboBox>("cpuHz").currentText(), "8000000");
        QCOMPARE(user.find<QComboBox>("wiring").currentText(), "Switches on port C");
        QCOMPARE(user.find<QComboBox>("sendEntry").itemText(0), "\"N\", 01");
        QCOMPARE(user.find<QComboBox>("sendEntry").itemText(1), "D0 05");

        QVERIFY(user.find<QAction>("mute").isChecked());
        QVERIFY(user.find<QAction>("light").isChecked());
        QCOMPARE(user.find<QActionGroup>("colours").checkedAction()->iconText(), "Green");
        // Qt restores a size only on a screen like the one it was saved on: 800 wide, as the offscreen one.
        QCOMPARE(user.window.size(), QSize(760, 500));
        QVERIFY(user.find<QDockWidget>("trafficDock").isVisible());
        QVERIFY(user.find<QDockWidget>("sendDock").isVisible());
        QVERIFY(!user.find<QDockWidget>("warningsDock").isVisible());

        user.pick("displayPicker", "DC-Digital");
        EVENTUALLY_EQUAL(user.face().count('\n'), 1); // Two units.
    }
};

const bool preferencesRegistered = registerSuite<PreferencesTest>("preferences_test");

} // namespace serialglow::test

#include "preferences_test.moc"
