#pragma once

#include "app/window/tools/debugger/code_view.h"
#include "tests/app/window/window_driver.h"
#include "widgets/segment_widget.h"

#include <QTabBar>
#include <QTextBlock>
#include <QTreeWidget>

namespace serialglow::test {

/// Shows 1, 2 and 3 on the last digit, a tenth of a second apart, and then stays. Its 3 lacks segment c.
inline const QByteArray countsToThree = R"(.def temp = r16
.def count = r18
.dseg
shown:  .byte 1
.cseg
        rjmp start
.org OC1Aaddr
        rjmp tick
start:  ldi temp, high(RAMEND)
        out SPH, temp
        ldi temp, low(RAMEND)
        out SPL, temp
        clr count
        ldi temp, 35
        out UBRRL, temp
        sbi UCSRB, TXEN
        ldi temp, high(4319)
        out OCR1AH, temp
        ldi temp, low(4319)
        out OCR1AL, temp
        ldi temp, (1 << WGM12) | (1 << CS12)
        out TCCR1B, temp
        ldi temp, 1 << OCIE1A
        out TIMSK, temp
        sei
idle:   rjmp idle

tick:   cpi count, 3
        breq done
        ; The next one.
        inc count
        sts shown, count
        ldi r19, 5
        ldi temp, 0
blank:  rcall send
        dec r19
        brne blank
        ldi ZL, low(2 * digits)
        ldi ZH, high(2 * digits)
        add ZL, count
        lpm temp, Z
        rcall send ; The digit.
        clr temp
        rcall send
done:   reti

send:   sbis UCSRA, UDRE
        rjmp send
        out UDR, temp
        ret

digits: .db 0x77, 0x24, 0x5D, 0x4D
)";

/// The window with a program in it, and the debugger's window.
class DebuggerDriver : public WindowDriver {
public:
    explicit DebuggerDriver(const QByteArray& program = countsToThree, const QString& name = "main.asm")
        : program_(program) {
        drop(fileWith(name, program));
        EVENTUALLY(shows("SW0"));
    }

    bool isDebugging() const {
        const auto* debugger = window.findChild<QWidget*>("debuggerWindow");
        return debugger != nullptr && debugger->isVisible();
    }
    void awaitDebugger() const {
        EVENTUALLY(isDebugging() && !headline().isEmpty());
        EVENTUALLY(QApplication::activeWindow() == &find<QWidget>("debuggerWindow"));
    }
    void openDebugger() const {
        press("Ctrl+D");
        awaitDebugger();
    }
    void openAtReset() const {
        openDebugger();
        press("Ctrl+R");
        EVENTUALLY_EQUAL(label("debugCycles"), "cycle 0");
    }
    /// The wrong 3 reads as "?".
    void awaitDigit(const char* text) const { EVENTUALLY_EQUAL(face().trimmed(), text); }

    QString headline() const { return label("debugHeadline"); }
    QString time() const { return find<QLineEdit>("debugTime").text(); }
    CodeView& source() const { return find<CodeView>("source"); }
    CodeView& disassembly() const { return find<CodeView>("disassembly"); }

    /// Empty while the program runs.
    static QString presentIn(const CodeView& code) {
        return code.document()->findBlockByNumber(code.presentLine() - 1).text().simplified();
    }
    QString present() const { return presentIn(source()); }
    int lineOf(const char* text) const {
        return static_cast<int>(program_.first(program_.indexOf(text)).count('\n')) + 1;
    }

    static void clickMargin(CodeView& code, int line,
                            CodeView::Column column = CodeView::Column::Breakpoint) {
        code.goToLine(line); // Scrolls.
        settle();
        click(code.margin(), code.boxOf(line, column).center());
    }
    void clickLine(const char* text) const {
        source().goToLine(lineOf(text) - 1);
        settle();
        click(*source().viewport(), {40, source().boxOf(lineOf(text), CodeView::Column::Note).center().y()});
    }

    QTreeWidget& openTab(const char* name) const {
        auto& tabs = find<QTabWidget>("stateTabs");
        click(*tabs.tabBar(), tabs.tabBar()->tabRect(tabs.indexOf(&find<QTreeWidget>(name))).center());
        return find<QTreeWidget>(name);
    }
    QTreeWidgetItem& row(const char* tab, const QString& start) const {
        const auto found = openTab(tab).findItems(start, Qt::MatchStartsWith | Qt::MatchRecursive);
        if (found.isEmpty())
            qFatal("%s has no row %s", tab, qPrintable(start));
        return *found.first();
    }
    static void clickCell(QTreeWidgetItem& item, int column = 0) {
        QTreeWidget& tree = *item.treeWidget();
        tree.scrollToItem(&item);
        settle();
        click(*tree.viewport(), {tree.columnViewportPosition(column) + tree.columnWidth(column) - 4,
                                 tree.visualItemRect(&item).center().y()});
    }

private:
    QByteArray program_;
};

} // namespace serialglow::test
