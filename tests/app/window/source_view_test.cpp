#include "tests/app/window/debugger_driver.h"
#include "tests/app/window/programs.h"

#include <QTextLayout>
#include <QToolTip>

namespace serialglow::test {

/// What the debugger shows in and around the source.
class SourceViewTest : public WindowSuite {
    Q_OBJECT

    static QTextCursor cursorAt(const DebuggerDriver& user, const char* text) {
        QTextCursor cursor = user.source().document()->find(text, 0, QTextDocument::FindCaseSensitively);
        cursor.setPosition(cursor.selectionStart() + 1);
        return cursor;
    }

    /// Invalid for plain text.
    static QColor colourAt(const DebuggerDriver& user, const char* text) {
        const QTextCursor cursor = cursorAt(user, text);
        for (const QTextLayout::FormatRange& range : cursor.block().layout()->formats()) {
            if (range.start < cursor.positionInBlock() &&
                cursor.positionInBlock() <= range.start + range.length)
                return range.format.foreground().color();
        }
        return {};
    }

    static QString hoverAt(const DebuggerDriver& user, const char* text) {
        user.source().setTextCursor(cursorAt(user, text));
        const QPoint at = user.source().cursorRect().center();
        QToolTip::showText({}, "nothing");
        QHelpEvent hover(QEvent::ToolTip, at, user.source().viewport()->mapToGlobal(at));
        QApplication::sendEvent(user.source().viewport(), &hover);
        return QToolTip::text();
    }

private Q_SLOTS:
    void eachKindOfWordHasItsColour() {
        const DebuggerDriver user(
            "/* ldi\n r1 */ .def temp = r16\nstart: ldi temp, ';' ; nop\nend: rjmp end\n.dw 0x12");
        user.openAtReset();
        QSet<QRgb> colours;
        for (const char* word : {"r1 */", ".def", "r16", "start:", "ldi temp", "';'", "0x12"}) {
            QVERIFY2(colourAt(user, word).isValid(), word);
            colours << colourAt(user, word).rgb();
        }
        QCOMPARE(colours.size(), 7);
        QCOMPARE(colourAt(user, "nop"), colourAt(user, "r1 */"));
        QVERIFY(!colourAt(user, "temp,").isValid());
    }

    void hoveringShowsAValue() {
        const DebuggerDriver user;
        user.awaitDigit("?");
        user.openDebugger();
        user.press("F6");
        EVENTUALLY(user.headline().startsWith("Paused"));
        VERIFY_CONTAINS(hoverAt(user, "count, 3"), "count (r18) = 0x03");
        VERIFY_CONTAINS(hoverAt(user, "shown, count"), "shown = 0x03");
        VERIFY_CONTAINS(hoverAt(user, "UBRRL"), "UBRRL = 0x23");
        QCOMPARE(hoverAt(user, "breq"), "nothing");
    }

    void findGoesRoundAndTypingChangesNothing() {
        const DebuggerDriver user;
        user.openAtReset();
        user.press("X");
        VERIFY_CONTAINS(user.label("debugNotice"), "read-only");
        QCOMPARE(user.source().toPlainText(), countsToThree.trimmed());
        user.press("Ctrl+F");
        user.fill("sourceFind", "digits");
        QCOMPARE(user.label("sourceOutcome"), "1 of 3");
        user.press("Return, Return");
        QCOMPARE(user.source().cursorLine(), user.lineOf("digits: .db"));
        user.press("Shift+Return");
        QCOMPARE(user.label("sourceOutcome"), "2 of 3");
    }

    void theLoadedEntryOfATableIsMarked_data() {
        QTest::addColumn<QByteArray>("program");
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("entry");
        const QByteArray loads = "ldi ZL, low(2 * t + 3)\nldi ZH, high(2 * t)\nlpm\nend: rjmp end\nt: ";
        const QByteArray inC = "#include <avr/pgmspace.h>\nvolatile char i = 2;\n";
        QTest::newRow("bytes") << loads + ".DB 1, 2, low(3), (4 + 0) ; 5, 6"
                               << "a.asm"
                               << "(4 + 0)";
        QTest::newRow("the second line") << loads + ".db 1, 2\r\n.db 3, 0b100"
                                         << "a.asm"
                                         << "0b100";
        QTest::newRow("words") << loads + ".dw 0x1111, 0x2222"
                               << "a.asm"
                               << "0x2222";
        QTest::newRow("a string") << loads + ".db \"abc\", 4, 5, 6"
                                  << "a.asm"
                                  << "";
        QTest::newRow("C in flash") << inC + "const char t[] PROGMEM = {7,\n8, /* , */ 0x09};\n"
                                             "int main(void) { PORTB = pgm_read_byte(t + i); for (;;); }"
                                    << "a.c"
                                    << "0x09";
        QTest::newRow("C in RAM")
            << inC + "int t[] = {7, 8, 1 << 9, 10,};\nint main(void) { OCR1A = t[(int)i]; for (;;); }"
            << "a.c"
            << "1 << 9";
        const auto addTable = [&](const char* name, const QByteArray& table, const char* entry) {
            QTest::newRow(name) << inC + table + "\nint main(void) { OCR1A = t[(int)i]; for (;;); }"
                                << "a.c" << entry;
        };
        addTable("a stated length", "int t[4] = {5, 6, 7, 8};", "7");
        addTable("a length by name", "#define N 4\nchar t[N] = {5, 6, 7, 8};", "7");
        addTable("fewer values than elements", "char t[8] = {5, 6, 7, 8};", "");
        addTable("characters in quotes", "char t[] = {'a', 'b', 7, 8};", "");
    }

    void theLoadedEntryOfATableIsMarked() {
        QFETCH(QByteArray, program);
        QFETCH(QString, file);
        QFETCH(QString, entry);
        const DebuggerDriver user(program, file);
        user.openAtReset();
        const auto isAtLoad = [&] {
            return user.presentIn(user.disassembly()).contains(QRegularExpression(" (lpm|ld)\\b")) &&
                   user.present().contains(QRegularExpression("lpm|main"));
        };
        user.pick("stepGranularity", "By instruction");
        user.find<QWidget>("debuggerWindow").activateWindow();
        user.awaitDebugger();
        for (int steps = 0; !isAtLoad(); ++steps) {
            QVERIFY(steps < 200);
            const QString before = user.label("debugCycles");
            user.press("F11");
            EVENTUALLY(user.label("debugCycles") != before);
        }
        QCOMPARE(user.source().markedText(), entry);
        QCOMPARE(user.shows("tableEntry"), !entry.isEmpty());
    }

    void theSwitchesWorkInTheDebuggerAndAreListed() {
        DebuggerDriver user(programs::mirror);
        user.openDebugger();
        user.holdMouse("debugSW3");
        EVENTUALLY(user.find<QWidget>("debugLED3").accessibleName().endsWith(" on"));
        user.releaseMouse("debugSW3");
        user.click("debugSW5", Qt::RightButton);
        const auto& presses = user.find<QListWidget>("presses");
        EVENTUALLY(presses.count() == 2 && presses.item(1)->text().endsWith("SW5 is held"));
        user.activate();
        user.click("SW5"); // The two windows share one latch.
        EVENTUALLY(!user.isLit(5));
    }
};

const bool sourceViewRegistered = registerSuite<SourceViewTest>("source_view_test");

} // namespace serialglow::test

#include "source_view_test.moc"
