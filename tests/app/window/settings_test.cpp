#include "tests/app/window/window_driver.h"

namespace serialglow::test {

class SettingsTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void aSettingActsAtOnceAndABadOneChangesNothing() {
        const WindowDriver user({.display = &findDisplay("dc-digital")});
        user.press("Ctrl+,");
        user.type("setting-units", "aa,ab");
        EVENTUALLY_EQUAL(user.face().count('\n'), 1);
        user.type("setting-units", "aa,ab,7");
        VERIFY_CONTAINS(user.label("message"), "a group and a channel letter");
        user.pick("setting-baud", "9600");
        EVENTUALLY(user.label("hint").contains("9600 baud"));
        QCOMPARE(user.face().count('\n'), 1);
    }

    void whatIsChangedUnderAScenarioLastsOnlyAsLong() {
        const WindowDriver user({.display = &findDisplay("bif-rl")});
        user.press("Ctrl+,");
        user.press("F5");
        EVENTUALLY_EQUAL(user.label("linkState"), "Playing demo");
        user.pick("setting-digits", "4");
        EVENTUALLY_EQUAL(user.choice("setting-digits"), "4");
        user.press("F9");
        EVENTUALLY_EQUAL(user.choice("setting-digits"), "12");
    }
};

const bool settingsRegistered = registerSuite<SettingsTest>("settings_test");

} // namespace serialglow::test

#include "settings_test.moc"
