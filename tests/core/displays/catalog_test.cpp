#include "core/displays/catalog.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/transcript.h"

#include <QRegularExpression>

namespace serialglow::test {

/// What every display owes the rest of the program. A new one is checked without a line here.
class CatalogTest : public QObject {
    Q_OBJECT

    static const DisplaySpec& spec() {
        QFETCH_GLOBAL(QString, id);
        return findDisplay(id.toStdString());
    }

    static Played sending(const std::string& bytes, Listener* observer = nullptr) {
        return Played("display " + std::string(spec().id) + "\nwait 3s\nsend " + bytes,
                      Timeline::Stops::AtEveryChange, observer);
    }

    static void sendNoise(Listener& listener) {
        Emulator emulator;
        emulator.addListener(listener);
        emulator.install(Settings(spec()));
        for (unsigned i = 0; i < 20'000; ++i) {
            emulator.advanceTo(emulator.now() + 17ms);
            emulator.receive({static_cast<std::uint8_t>(i * i / 7)});
        }
    }

private Q_SLOTS:
    void initTestCase_data() {
        QTest::addColumn<QString>("id");
        for (const std::string_view id : displayIds())
            QTest::newRow(std::string(id).c_str()) << QString::fromStdString(std::string(id));
    }

    void itsDemoHasCaptionsAndMakesNoMistakes() {
        const std::string demo = demoText(spec().id);
        VERIFY_CONTAINS(demo.c_str(), "\nsay \"");
        QCOMPARE(Played(demo).transcript.warnings, "");
    }

    void itsPageNamesEverySettingAndWarning() {
        const QString page = QString::fromStdString(sourceText("docs/" + std::string(spec().id) + ".md"));
        for (const SettingSpec& setting : spec().settings)
            QVERIFY2(page.contains(('`' + std::string(setting.name) + '`').c_str()), setting.name.data());
        for (const WarningKind* warning : spec().warnings)
            QVERIFY2(page.contains(('`' + std::string(warning->code) + '`').c_str()), warning->code.data());
    }

    void itsSampleShowsSomething() {
        const Played played = sending(std::string(spec().sample));
        QVERIFY(!trimmed(readFace(played.face).front()).empty());
        QCOMPARE(played.transcript.warnings, "");
    }

    void itsRecipesLightWhatWasAskedFor() {
        if (spec().encodingOf == nullptr)
            return;
        QVERIFY(spec().encodingOf(digitShape(4)));
        for (unsigned bits = 0; bits <= 0xFF; ++bits) {
            const Segments wanted{static_cast<std::uint8_t>(bits)};
            if (const auto encoding = spec().encodingOf(wanted))
                QVERIFY(std::ranges::count(sending(hexText(encoding->command)).face.panels[0].digits, wanted,
                                           &Digit::lit) > 0);
        }
    }

    void everyByteIsExplained() {
        struct Counter final : Listener {
            void onDisplayEvent(const DisplayEvent& event) override {
                unexplained += event.character && (event.meaning.empty() ||
                                                   event.meaning.text().find("{}") != std::string::npos);
            }
            int unexplained = 0;
        } counter;
        sendNoise(counter);
        QCOMPARE(counter.unexplained, 0);
    }

    void itsSampleIsTakenApartIntoWholeCommands() {
        struct Brackets final : Listener {
            void onDisplayEvent(const DisplayEvent& event) override {
                if (event.character)
                    text += QString(event.beginsCommand ? "(" : "") +
                            (event.bitLayout.fields.empty() ? "?" : "x") + (event.endsCommand ? ")" : "");
            }
            QString text;
        } brackets;
        sending(std::string(spec().sample), &brackets);
        QVERIFY2(QRegularExpression(R"(^(\(x+\))+$)").match(brackets.text).hasMatch(),
                 qPrintable(brackets.text));
    }

    void aBitIsTiedToTheSegmentThatItLights() {
        struct Checker final : Listener {
            void onDisplayEvent(const DisplayEvent& event) override {
                for (int nextBit = 0; const BitField& field : event.bitLayout.fields) {
                    wrong += field.lowest < nextBit || field.lowest + field.count > 8;
                    nextBit = field.lowest + field.count;
                    if (field.segment && event.bitLayout.shape && event.character)
                        wrong += event.bitLayout.shape->has(*field.segment) !=
                                 (((event.character->byte >> field.lowest) & 1) != 0);
                    ++fields;
                }
            }
            int fields = 0;
            int wrong = 0;
        } checker;
        sendNoise(checker);
        QVERIFY(checker.fields > 0);
        QCOMPARE(checker.wrong, 0);
    }
};

const bool catalogRegistered = registerSuite<CatalogTest>("catalog_test");

} // namespace serialglow::test

#include "catalog_test.moc"
