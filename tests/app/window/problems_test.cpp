#include "app/window/controller/problem_wording.h"
#include "core/emulator/firmware_warnings.h"
#include "tests/app/window/editor_spy.h"
#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

namespace serialglow::test {

class ProblemsTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void repeatedWarningsCollapse() {
        WindowDriver user;
        for (int i = 0; i < 3; ++i)
            user.send("3F 06 5B 4F 66 6D 06");
        EVENTUALLY(user.label("warning").startsWith("segment-order (3 times)"));
        QCOMPARE(user.problems(), QStringList("The segments are in another order"));
        QCOMPARE(user.cardParts("problemList", "cardFigure"), QStringList("3×"));
        user.click("warningDismiss");
        QCOMPARE(user.label("warning"), "");
    }

    void aRootCauseComesFirstEvenIfItIsFoundLast() {
        WindowDriver user;
        user.drop(user.fileWith("slow.scenario", "display clock\nline-error framing\nsend FF\nwait 100ms\n"
                                                 "link-warning baud-mismatch \"Too slow.\"\n"
                                                 "line-error framing\nwait 1h"));
        EVENTUALLY_EQUAL(user.problems(), QStringList({"Wrong baud rate or format", "A stop bit is missing",
                                                       "A byte has no meaning"}));
        QCOMPARE(user.label("warning"), "baud-mismatch: Too slow.");
        QCOMPARE(user.find<QAction>("showWarnings").iconText(), "Problems (3)");
    }

    void aDisplaysWarningLeadsToItsRowInTraffic() {
        WindowDriver user;
        user.drop(user.fileWith("a.scenario", "display clock\nsend 77 FF 24\nwait 1h"));
        EVENTUALLY_EQUAL(user.problems().size(), 1);
        user.clickInCard("problemList", 0, "cardPlace");
        VERIFY_CONTAINS(user.label("pastBanner"), "FF: unused-byte");
        QVERIFY(user.shows("rowWaveform"));
    }

    void aMistakeHasItsPlaceItsLineAndItsFix() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", "ser r16\n\tout PINB,  r16 ; <b>\nout PINC, r16\nend: rjmp end"));
        EVENTUALLY(user.problems().size() >= 2);
        QCOMPARE(user.problems().first(), "A write to PINx does nothing");
        QCOMPARE(user.cardParts("problemList", "cardPlace").mid(0, 2),
                 QStringList({"main.asm:2", "main.asm:3"}));
        QCOMPARE(user.cardParts("problemList", "cardSource").first(), "out PINB, r16 ; <b>");
        QCOMPARE(user.cardParts("problemList", "cardAdvice").first(), "Write to PORTB.");
        QVERIFY(!user.cardParts("problemList", "cardExplanation").first().contains("Write to"));
    }

    void aWarningOfTheBuildIsListedAgainAfterAReset() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", "ldi r16, 300\nloop: sbis PINA, 0\nout PINB, r16\nrjmp loop"));
        const QString hint = "Warning from the assembler";
        EVENTUALLY(user.problems().contains(hint));
        user.hold(Qt::Key_0);
        EVENTUALLY_EQUAL(user.problems().first(), "A write to PINx does nothing");
        user.release(Qt::Key_0);
        user.press("F8");
        EVENTUALLY_EQUAL(user.problems().first(), hint);
    }

    void afterAFailedBuildItStaysPlainThatTheOldProgramRuns() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", "ser r16\nout PINB, r16\nend: rjmp end"));
        EVENTUALLY(user.shows("warning"));
        user.fileWith("main.asm", "; One line more.\nnonsense\nser r16\nend: rjmp end");
        EVENTUALLY(user.shows("problemList"));
        QCOMPARE(user.problems().mid(0, 2),
                 QStringList({"Build error", "In the old program: A write to PINx does nothing"}));
        QCOMPARE(user.cardParts("problemList", "cardSource").mid(0, 2),
                 QStringList({"nonsense", "out PINB, r16"}));
        for (const char* keys : {"F8", "Ctrl+P", "F6", "Ctrl+I", "Ctrl+2", "F11"}) {
            user.press(keys);
            QTest::qWait(50);
            VERIFY_CONTAINS(user.label("buildFailure"), "The old program is still running");
            VERIFY_CONTAINS(user.find<QLabel>("linkState").text(), "old program");
        }
        user.fileWith("main.asm", programs::mirror);
        EVENTUALLY_EQUAL(user.label("buildFailure"), "");
    }

    void aBuildErrorLeadsToItsOwnFile() {
        const EditorSpy editor;
        WindowDriver user;
        user.fileWith("helper.h", "// A helper.\nint twice(int x) { return x + y; }\n");
        user.drop(user.fileWith("main.c", "#include \"helper.h\"\nint main(void) { return z; }\n"));
        EVENTUALLY(user.shows("problemList"));
        QCOMPARE(user.cardParts("problemList", "cardSource"),
                 QStringList({"int twice(int x) { return x + y; }", "int main(void) { return z; }"}));
        user.clickInCard("problemList", 0, "cardPlace");
        QCOMPARE(editor.opened, QStringList("helper.h"));
    }

    void aLineIsQuotedHoweverItsFileWasSaved() {
        const QString text = "; \u00e9\u00e9n\r\nnop\r\nnonsense ; \u00e9\r\n";
        const QByteArray wide = QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(text);
        for (const QByteArray& saved :
             {text.toLatin1(), "\xEF\xBB\xBF" + text.toUtf8(), wide, text.toUtf8().replace("\n", "")}) {
            preferencesStore().clear();
            WindowDriver user;
            user.drop(user.fileWith("main.asm", saved));
            EVENTUALLY(user.shows("problemList"));
            QCOMPARE(user.cardParts("problemList", "cardSource"), QStringList("nonsense ; \u00e9"));
        }
    }

    void aFileThatCouldBeRunIsNeverOpened() {
        const EditorSpy editor;
        WindowDriver user;
        user.fileWith("table.bat", "nonsense\n");
        user.drop(user.fileWith("main.asm", ".include \"table.bat\"\n"));
        EVENTUALLY(user.shows("problemList"));
        user.clickInCard("problemList", 0, "cardPlace");
        VERIFY_CONTAINS(user.label("message"), "in your editor yourself");
        QVERIFY(editor.opened.isEmpty());
    }

    void manyErrorsAreCutShort() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", QByteArray("ldi r1, 0\n").repeated(100)));
        EVENTUALLY(user.shows("problemList"));
        QVERIFY(user.problems().last().startsWith("70 more"));
    }

    void everyCodeHasAShortTitle() {
        std::vector<const WarningKind*> kinds(warnings::ofFirmware.begin(), warnings::ofFirmware.end());
        kinds.insert(kinds.end(), warnings::common.begin(), warnings::common.end());
        for (const DisplaySpec& spec : catalog())
            kinds.insert(kinds.end(), spec.warnings.begin(), spec.warnings.end());
        for (const WarningKind* kind : kinds)
            QVERIFY2(!ProblemWording::of({kind, {}, "Text."}).title.endsWith('.'), kind->code.data());
    }

    void theFixIsTakenFromTheEndOfAMessage_data() {
        QTest::addColumn<QString>("explanation");
        QTest::addColumn<QString>("fix");
        QTest::newRow("a sentence") << "OCR1A gets 191. The high byte waits."
                                    << "Write OCR1AH first.";
        QTest::newRow("a clause") << "The clock loses 2.0 s a day."
                                  << "The timer counts from 0: write 43199.";
        QTest::newRow("a condition") << "Timer1 is in normal mode."
                                     << "For the CTC mode, set WGM12. Or do not.";
        QTest::newRow("a value") << "It sends at 9600 baud."
                                 << "At 11059200 Hz UBRR must be 35, not 71.";
        QTest::newRow("none") << "The program ended. If the interrupt comes, it is lost."
                              << "";
    }

    void theFixIsTakenFromTheEndOfAMessage() {
        QFETCH(QString, explanation);
        QFETCH(QString, fix);
        const ProblemWording wording = ProblemWording::of(
            {&warnings::cpuStopped, {}, (explanation + " " + fix).trimmed().toStdString()});
        QCOMPARE(wording.explanation, explanation);
        QCOMPARE(wording.fix, fix);
    }
};

const bool problemsRegistered = registerSuite<ProblemsTest>("problems_test");

} // namespace serialglow::test

#include "problems_test.moc"
