#include "tests/app/window/editor_spy.h"
#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QSaveFile>
#include <QSlider>

namespace serialglow::test {

/// Stepping by captions, seeking, and writing a lesson.
class LessonsTest : public WindowSuite {
    Q_OBJECT

    static inline const QByteArray lesson = "display clock\nsay \"Intro\"\nwait 1h\nsay \"A\"\nsay \"B\"\n"
                                            "send 77 24 5D 6D 2E 6B 06\nwait 50ms\nsay \"C\"\nwait 1h\n"
                                            "say \"D\"\nsend 81\nwait 1h\n";

    static void open(WindowDriver& user, const QByteArray& text = lesson) {
        user.drop(user.fileWith("lesson.scenario", text));
        EVENTUALLY(user.shows("stopButton"));
    }

    static void awaitPausedAt(const WindowDriver& user, const char* caption) {
        EVENTUALLY(user.label("caption") == caption && user.isOn("pause"));
    }

private Q_SLOTS:
    void steppingByBytesSkipsNoCaptionInEitherDirection() {
        WindowDriver user;
        open(user);
        user.press("F11");
        const std::vector steps{"A", "B", "B", "B", "B", "B", "B", "B", "C", "D"};
        for (const char* caption : steps) {
            const QString before = user.label("caption") + user.label("byteMeaning");
            user.press("PgDown");
            EVENTUALLY(user.label("caption") + user.label("byteMeaning") != before);
            awaitPausedAt(user, caption);
        }
        for (auto caption = std::next(steps.rbegin()); caption != steps.rend(); ++caption) {
            user.press("PgUp");
            QCOMPARE(user.label("caption"), *caption);
        }
        user.press("PgUp");
        QCOMPARE(user.label("caption"), "Intro");
    }

    void aCaptionPlaysToItsEndAndPauses() {
        WindowDriver user;
        open(user);
        user.press("Ctrl+PgDown");
        awaitPausedAt(user, "A");
        user.click("nextCaptionButton");
        awaitPausedAt(user, "B");
        QCOMPARE(user.face(), "01:23:45");
        user.press("F11, C, PgUp");
        awaitPausedAt(user, "A");
        QCOMPARE(user.face().trimmed(), "");
        user.press("PgDown, PgDown, PgDown");
        EVENTUALLY(user.label("caption") == "D" && user.label("byteMeaning").startsWith("81"));
    }

    void theProgressBarSeeksBothWays() {
        WindowDriver user;
        open(user);
        user.press("F6");
        auto& bar = user.find<QSlider>("scenarioProgress");
        user.click(bar, bar.rect().center());
        awaitPausedAt(user, "C");
        QCOMPARE(user.face(), "01:23:45");
        QVERIFY(std::abs(user.label("simulatedTime").section(' ', 0, 0).toDouble() - 5400) < 100);
        user.click(bar, {bar.width() / 6, bar.height() / 2});
        awaitPausedAt(user, "Intro");
        QCOMPARE(user.face().trimmed(), "");
        user.press("End");
        EVENTUALLY_EQUAL(user.label("caption"), "D");
    }

    void aNewLessonIsACopyOfTheDemoAndReloads() {
        const EditorSpy editor;
        WindowDriver user({.display = &findDisplay("daystar")});
        const QString path = user.folder.filePath("mine.scenario");
        user.chooseWithFile("newLesson", path);
        QVERIFY(contentOf(path).ends_with(demoText("daystar")));
        QCOMPARE(editor.opened, QStringList("mine.scenario"));
        EVENTUALLY(user.label("caption").startsWith("Bytes are characters"));
        user.fileWith("mine.scenario", "display daystar\nsay \"Written over\"\n");
        EVENTUALLY_EQUAL(user.label("caption"), "Written over");
        for (const QByteArray caption : {"Replaced", "Replaced again"}) {
            QSaveFile file(path);
            QVERIFY(file.open(QIODevice::WriteOnly) &&
                    file.write("display daystar\nsay \"" + caption + "\"\n") > 0 && file.commit());
            EVENTUALLY_EQUAL(user.label("caption"), caption);
        }
    }

    void aSavedLessonKeepsItsPlaceAndAMistakeKeepsTheOldOne() {
        WindowDriver user;
        open(user);
        user.press("Ctrl+PgDown, Ctrl+PgDown");
        awaitPausedAt(user, "B");
        user.fileWith("lesson.scenario", QByteArray(lesson).replace("send 81", "sned 81"));
        EVENTUALLY(user.label("message").contains("lesson.scenario:11: unknown statement"));
        QCOMPARE(user.label("caption"), "B");
        user.fileWith("lesson.scenario", QByteArray(lesson).replace("\"B\"", "\"Better\""));
        awaitPausedAt(user, "Better");
        QCOMPARE(user.label("message"), "");
    }

    void f5ContinuesALessonOrAProgramAndStartsNoDemo() {
        WindowDriver user;
        open(user);
        const auto verifyContinues = [&](const char* state) {
            user.press("F6");
            EVENTUALLY(user.isOn("pause"));
            user.press("Shift+F5, F5");
            EVENTUALLY_EQUAL(user.label("linkState"), state);
            QVERIFY(user.choice("linkKind") != "Example firmware");
        };
        verifyContinues("Playing lesson.scenario");
        user.drop(user.fileWith("mine.asm", programs::mirror));
        EVENTUALLY(user.shows("SW0"));
        verifyContinues("The program is running");
    }

    void aByteIsShownAsTheCharacterThatItsCaptionNames_data() {
        QTest::addColumn<QByteArray>("scenario");
        QTest::addColumn<QString>("start");
        QTest::newRow("named") << QByteArray("c10607\nwait 3s\nsay \"B lights a point.\"\nsend \"#12345B\"")
                               << "42 'B' ·";
        QTest::newRow("in a word") << QByteArray(
                                          "c10607\nwait 3s\nsay \"Bits light points.\"\nsend \"#12345B\"")
                                   << "42 ·";
        QTest::newRow("an article") << QByteArray("clock\nsay \"A frame. A digit.\"\nsend 41") << "41 ·";
        QTest::newRow("a full stop") << QByteArray("clock\nsay \"This is 4.\"\nsend 2E") << "2E ·";
        QTest::newRow("text") << QByteArray("dc-digital\nsend \"T\"") << "54 'T' ·";
    }

    void aByteIsShownAsTheCharacterThatItsCaptionNames() {
        QFETCH(QByteArray, scenario);
        QFETCH(QString, start);
        WindowDriver user;
        user.click("presentButton");
        open(user, "display " + scenario);
        EVENTUALLY(user.label("byteMeaning").startsWith(start));
    }

    void aPromptIsShownAsItsCharacter() {
        WindowDriver user;
        user.press("F11");
        open(user, "display bif-rl\nwait 1s\nsend C0\nwait 1h");
        EVENTUALLY_EQUAL(user.find<QWidget>("commandStrip").accessibleDescription(), "C0, reply 44 'D'");
    }
};

const bool lessonsRegistered = registerSuite<LessonsTest>("lessons_test");

} // namespace serialglow::test

#include "lessons_test.moc"
