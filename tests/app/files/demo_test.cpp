#include "app/files/scenario_file.h"
#include "core/displays/catalog.h"
#include "tests/support/suite.h"
#include "tests/support/transcript.h"

namespace serialglow::test {

class DemoTest : public QObject {
    Q_OBJECT

    static std::string warningsOf(const ScenarioFile& demo) {
        return Played(demo.read(), Timeline::Stops::WhereNeeded).transcript.warnings;
    }

private Q_SLOTS:
    void noChoiceOfASettingMakesItTeachAMistake() {
        for (const DisplaySpec& spec : catalog()) {
            for (const SettingSpec& setting : spec.settings) {
                for (const std::string_view value : setting.choices) {
                    const Assignment choice{std::string(setting.name), std::string(value)};
                    const std::string warnings = warningsOf(ScenarioFile::demoOn(Settings(spec, {choice})));
                    QVERIFY2(warnings.empty(), (choice.name + "=" + choice.value + ": " + warnings).c_str());
                }
            }
        }
    }

    void itKeepsWhatADisplayLooksLike() {
        for (const auto& [id, choice] : std::map<std::string, Assignment>{
                 {"daystar", {"size", "4x40"}}, {"bif-rl", {"digits", "4"}}, {"clock", {"baud", "9600"}}}) {
            const ScenarioFile demo = ScenarioFile::demoOn(Settings(findDisplay(id), {choice}));
            QCOMPARE(demo.read().openingSettings().value(choice.name), choice.value);
        }
    }
};

const bool demoRegistered = registerSuite<DemoTest>("demo_test");

} // namespace serialglow::test

#include "demo_test.moc"
