#include "app/toolchain/open_program.h"
#include "tests/app/window/debugger_driver.h"
#include "tests/app/window/programs.h"
#include "tests/support/files.h"

#include <QStringEncoder>

namespace serialglow::test {

/// The debugger's window: its source, steps and state.
class DebuggerTest : public WindowSuite {
    Q_OBJECT

    static void clickDigit(FaceView& face, int digit) {
        WindowDriver::click(face.segments(),
                            face.segments().centreOf({digit, 0}, Segment::G).value_or(QPointF()).toPoint());
    }

    static void stopAt(const DebuggerDriver& user, const char* code) {
        user.clickLine(code);
        user.press("F4");
        EVENTUALLY(user.present().contains(code));
    }

    static bool isMarked(const QTreeWidgetItem& item) { return item.font(1).bold(); }

private Q_SLOTS:
    void fromAWrongDigitToTheOutAndBackToTheLpm() {
        const DebuggerDriver user;
        user.awaitDigit("?");
        QVERIFY(!user.isDebugging());
        clickDigit(user.view(), 5);
        user.awaitDebugger();
        EVENTUALLY_EQUAL(user.present(), "out UDR, temp");
        VERIFY_CONTAINS(user.headline(),
                        QString("main.asm:%1 sends the byte 4D").arg(user.lineOf("out UDR")));
        QCOMPARE(user.row("registers", "temp (r16)").text(1), "0x4D");
        QCOMPARE(user.row("registers", "count (r18)").text(1), "0x03");
        QCOMPARE(user.face().trimmed(), "2"); // The display is back at its 2.
        QVERIFY(user.time().startsWith("0.30"));

        user.click("lastWriteButton");
        EVENTUALLY_EQUAL(user.present(), "lpm temp, Z");
        VERIFY_CONTAINS(user.headline(), "It loads 4D from digits+3");
        VERIFY_CONTAINS(user.disassembly().toPlainText(), ".db 0x5d, 0x4d");

        user.press("Ctrl+D"); // Closing it lets the program run on.
        QVERIFY(!user.isDebugging());
        user.awaitDigit("?");
    }

    void itsOwnDisplayCanBeClickedToo() {
        const DebuggerDriver user;
        user.awaitDigit("?");
        user.openDebugger();
        auto& face = static_cast<FaceView&>(user.find<QStackedWidget>("debugFace"));
        for (const char* byte : {"4D", "5D", "24"}) { // Each click finds the frame before.
            clickDigit(face, 5);
            EVENTUALLY(user.headline().contains(QString("sends the byte ") + byte));
        }
        clickDigit(face, 5);
        EVENTUALLY(user.label("debugNotice").contains("No byte has changed"));
    }

    void withoutFirmwareThereIsNoDebugger() {
        const WindowDriver user;
        EVENTUALLY(!user.port().isEmpty());
        PtyHost(user.port()).send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        clickDigit(user.view(), 5);
        user.press("Ctrl+D");
        user.press("Ctrl+T");
        user.clickRow(0);
        user.press("Return");
        QVERIFY(!user.find<QAction>("debugger").isVisible() && !user.shows("rewindTraffic"));
        QVERIFY(user.window.findChild<QWidget*>("debuggerWindow") == nullptr);
    }

    void itGoesWithTheFirmware() {
        DebuggerDriver user;
        user.openAtReset();
        user.activate();
        user.pick("linkKind", "Virtual port");
        EVENTUALLY(!user.isDebugging() && !user.port().isEmpty());
        PtyHost(user.port()).send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
    }

    void aBreakpointStopsRunsInBothDirections() {
        const DebuggerDriver user;
        user.openAtReset();
        user.clickMargin(user.source(), user.lineOf("; The next")); // It slides down to code.
        QCOMPARE(user.source().breakpoints(), QSet<int>{user.lineOf("inc count")});
        for (const auto& [keys, time, count] : {std::tuple("F5", "0.100", "0x00"),
                                                {"F5", "0.200", "0x01"},
                                                {"F5", "0.300", "0x02"},
                                                {"Shift+F5", "0.200", "0x01"}}) {
            user.press(keys);
            EVENTUALLY(user.time().startsWith(time) && user.present() == "inc count");
            QVERIFY(user.headline().startsWith("Breakpoint"));
            QCOMPARE(user.row("registers", "count").text(1), count);
        }
        user.clickMargin(user.source(), user.lineOf("inc count"));
        QVERIFY(user.source().breakpoints().isEmpty());
        user.press("Shift+F5");
        EVENTUALLY(user.headline().contains("where the history begins"));
    }

    void aBreakpointOutlastsANewBuild() {
        const DebuggerDriver user;
        user.openAtReset();
        user.clickLine("sts shown");
        user.press("F9");
        user.fileWith("main.asm", QByteArray(countsToThree).replace("clr count", "ldi count, 2"));
        EVENTUALLY(user.source().toPlainText().contains("ldi count, 2"));
        QCOMPARE(user.source().breakpoints(), QSet<int>{user.lineOf("sts shown")});
        user.press("F5");
        EVENTUALLY_EQUAL(user.present(), "sts shown, count");
        QCOMPARE(user.row("registers", "count").text(1), "0x03");
    }

    void stepsGoIntoOverAndOutAndBack() {
        const DebuggerDriver user;
        user.openAtReset();
        stopAt(user, "lpm temp, Z");
        const char* call = "rcall send ; The digit.";
        const char* routine = "send: sbis UCSRA, UDRE";
        for (const auto& [keys, code] : {std::pair("F11", call),
                                         {"F11", routine},
                                         {"Shift+F12", call},
                                         {"F10", "clr temp"},
                                         {"Shift+F11", "ret"},
                                         {"F12", "clr temp"},
                                         {"Shift+F10", call},
                                         {"Shift+F10", "lpm temp, Z"},
                                         {"F12", "idle: rjmp idle"}}) {
            user.press(keys);
            EVENTUALLY_EQUAL(user.present(), code);
        }
        user.clickLine("out UBRRL");
        user.press("Shift+F4");
        EVENTUALLY_EQUAL(user.present(), "out UBRRL, temp");
        QCOMPARE(user.label("debugCycles"), "cycle 8"); // An rjmp, and six of one cycle.
    }

    void runsToTheNextByteOrFrameAndBack() {
        const DebuggerDriver user;
        user.openAtReset();
        user.click("forwardFrameButton");
        user.awaitDigit("1");
        user.click("forwardFrameButton");
        user.awaitDigit("2");
        user.click("backByteButton");
        user.awaitDigit("1");
        user.click("forwardByteButton");
        user.awaitDigit("2");
        user.click("backFrameButton");
        user.awaitDigit("1");
        // Seven characters of ten bits at 19200 baud take 3.65 ms.
        EVENTUALLY(user.time().startsWith("0.1036"));
    }

    void theStateHasNamesAndShowsWhatChanged() {
        const DebuggerDriver user;
        user.openDebugger();
        user.press("Shift+F5"); // To power-on: a reset would leave the registers as they are.
        EVENTUALLY_EQUAL(user.label("debugCycles"), "cycle 0");
        QCOMPARE(user.row("registers", "count").text(2), "never written");
        stopAt(user, "clr count");
        user.press("F11");
        EVENTUALLY_EQUAL(user.present(), "ldi temp, 35");
        QCOMPARE(user.row("registers", "count").text(1), "0x00");
        QVERIFY(isMarked(user.row("registers", "count")) && !isMarked(user.row("registers", "temp")));
        QCOMPARE(user.row("variables", "shown").text(1), "··");

        stopAt(user, "out UDR, temp");
        QCOMPARE(user.row("variables", "shown").text(1), "0x01");
        QCOMPARE(user.row("ram", "0x0060").text(9), "shown");
        QCOMPARE(user.row("io", "USART").text(0).left(16), "USART: 19200 8N1");
        QCOMPARE(user.row("io", "Timer1").text(0), "Timer1: CTC, /256, 0.100000 s");
        QCOMPARE(user.row("stack", "send").text(2), QString("main.asm:%1").arg(user.lineOf("out UDR")));
        user.clickCell(user.row("stack", "TIMER1_COMPA"));
        QCOMPARE(user.source().cursorLine(), user.lineOf("blank:"));
    }

    void backToTheLastWriteOfWhatIsSelected() {
        const DebuggerDriver user;
        user.awaitDigit("?");
        user.openDebugger();
        user.press("F6");
        EVENTUALLY(user.headline().startsWith("Paused"));
        user.clickCell(user.row("ram", "0x0060"), 2);
        user.press("F3");
        EVENTUALLY(user.label("debugNotice").contains("No instruction has written"));
        user.clickCell(user.row("variables", "shown"));
        user.press("F3");
        EVENTUALLY_EQUAL(user.present(), "sts shown, count");
        QCOMPARE(user.row("variables", "shown").text(1), "0x02"); // It has yet to store the 3.
        user.clickCell(user.row("registers", "count"));
        user.press("F3");
        EVENTUALLY_EQUAL(user.present(), "inc count");
    }

    void aWarningLeadsToItsLineAndItsMoment() {
        DebuggerDriver user(QByteArray(countsToThree).replace("clr count", "nop"));
        const auto verifyIsThere = [&] {
            user.awaitDebugger();
            EVENTUALLY_EQUAL(user.present(), "breq done");
            VERIFY_CONTAINS(user.headline(), "never written");
            QVERIFY(user.time().startsWith("0.1000"));
            user.press("Shift+F5");
            EVENTUALLY_EQUAL(user.label("debugCycles"), "cycle 0");
        };
        EVENTUALLY(user.label("warning").contains("count"));
        user.click("warning");
        verifyIsThere();
        VERIFY_CONTAINS(user.source().notes().value(user.lineOf("breq done")).text, "never written");
        user.clickMargin(user.source(), user.lineOf("breq done"), CodeView::Column::Note);
        verifyIsThere();
        user.activate();
        user.press("Ctrl+I");
        user.clickInCard("problemList", 0, "cardPlace");
        verifyIsThere();
    }

    void aCrashCanBeSteppedBackFrom() {
        const DebuggerDriver user(programs::crashes);
        EVENTUALLY(user.shows("warning"));
        user.openDebugger();
        user.press("Shift+F11");
        EVENTUALLY_EQUAL(user.present(), "ret");
    }

    void aBareHexHasOnlyItsDisassembly() {
        // ldi r16, 0x08 and out DDRB, r16, twice more with other values, and a jump to itself.
        const DebuggerDriver user(":0E00000008E007BB0FE30CBF09E603BFFFCF0C\n:00000001FF\n", "bare.hex");
        user.openAtReset();
        QVERIFY(!user.shows("source"));
        VERIFY_CONTAINS(user.label("sourceRemark"), "no source lines");
        user.press("F11");
        EVENTUALLY(user.presentIn(user.disassembly()).contains("out DDRB, r16"));
        user.clickMargin(user.disassembly(), 4);
        user.press("F5");
        EVENTUALLY(user.presentIn(user.disassembly()).contains("out OCR0, r16"));
    }

    void aSourceThatWasSavedButNotBuiltIsSaidToDiffer() {
        const QString example = QFileInfo(exampleProgramPath()).path() + "/alarm-clock";
        for (const bool isSaved : {false, true}) {
            DebuggerDriver user;
            const QByteArray source = QByteArray::fromStdString(contentOf(example + ".c"));
            user.fileWith("alarm-clock.c", source);
            QVERIFY(QFile::copy(example + ".elf", user.folder.filePath("built.elf")));
            user.drop(user.folder.filePath("built.elf"));
            EVENTUALLY(user.find<QLineEdit>("firmwarePath").text().endsWith("built.elf"));
            if (isSaved)
                user.fileWith("alarm-clock.c", "// One line more.\n" + source);
            user.openDebugger();
            EVENTUALLY(user.shows("source"));
            QCOMPARE(user.label("sourceRemark").contains("This is the old text"), isSaved);
        }
    }

    void cHasLinesOfManyInstructionsAndGlobalVariables() {
        const DebuggerDriver user(
            "volatile unsigned total = 1000;\nint main(void) {\n    for (;;) {\n        total += 300;\n"
            "        total -= 100;\n    }\n}\n",
            "main.c");
        user.openAtReset();
        stopAt(user, "total += 300;");
        QCOMPARE(user.row("variables", "total").text(2), "1000");
        user.press("F10");
        EVENTUALLY_EQUAL(user.present(), "total -= 100;");
        QCOMPARE(user.row("variables", "total").text(2), "1300");
        user.press("Ctrl+I");
        user.press("Shift+F11");
        EVENTUALLY_EQUAL(user.present(), "total += 300;");
        VERIFY_CONTAINS(user.presentIn(user.disassembly()), "sts");
    }

    void aTableOfCIsNamedAndIsNoCode() {
        const DebuggerDriver user(
            "#include <avr/io.h>\n#include <avr/pgmspace.h>\n"
            "const char digits[] PROGMEM = {0x77, 0x24, 0x5D, 0x4D};\n"
            "int main(void) {\n    UBRRL = 35;\n    UCSRB = 1 << TXEN;\n"
            "    for (unsigned char place = 0; place < 7; place++) {\n"
            "        while (!(UCSRA & 1 << UDRE)) {}\n"
            "        UDR = pgm_read_byte(&digits[place % 4]);\n    }\n    for (;;) {}\n}\n",
            "main.c");
        EVENTUALLY(user.face().contains('?'));
        clickDigit(user.view(), 3);
        user.awaitDebugger();
        EVENTUALLY(user.present().startsWith("UDR ="));
        user.press("F3");
        EVENTUALLY(user.headline().contains("It loads 4D from digits+3"));
        VERIFY_CONTAINS(user.disassembly().toPlainText(), ".db 0x5d, 0x4d");
    }

    void linesStayTrueHoweverTheSourceWasSaved_data() {
        QTest::addColumn<QByteArray>("saved");
        const QByteArray windows = QByteArray(countsToThree).replace("\n", "\r\n");
        QTest::newRow("CRLF and a BOM") << "\xEF\xBB\xBF" + windows;
        QTest::newRow("Windows-1252") << QByteArray(windows).replace("The next", "\x85 \xE9\xE9n");
        QTest::newRow("line separators")
            << QByteArray(countsToThree).replace("The next", "\u2029 \u2028 \f <b>");
        QTest::newRow("UTF-16") << QByteArray(
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(QString(windows)));
    }

    void linesStayTrueHoweverTheSourceWasSaved() {
        QFETCH(QByteArray, saved);
        const DebuggerDriver user(saved);
        user.openAtReset();
        user.press("F7");
        EVENTUALLY(user.time().startsWith("0.100"));
        user.press("Shift+F12");
        EVENTUALLY_EQUAL(user.present(), "blank: rcall send");
    }
};

const bool debuggerRegistered = registerSuite<DebuggerTest>("debugger_test");

} // namespace serialglow::test

#include "debugger_test.moc"
