#include "tests/app/window/window_driver.h"

#include <QClipboard>

namespace serialglow::test {

class TerminalTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void whatIsTypedGoesToTheHostAndIsNotShown() {
        const WindowDriver user;
        user.press("Ctrl+6");
        EVENTUALLY(user.window.windowTitle().startsWith("Terminal"));
        PtyHost host(user.port());
        host.send("\"Name?\"");
        EVENTUALLY_EQUAL(user.face().trimmed(), "Name?");
        for (const char* key : {"A", "Space", "Backspace", "Return"})
            user.press(key);
        QGuiApplication::clipboard()->setText("b\r\nc\n");
        user.press("Ctrl+V");
        EVENTUALLY_EQUAL(host.replies(), "61 20 08 0D 62 0D 63 0D");
        QCOMPARE(user.face().trimmed(), "Name?");
        user.press("Ctrl+1");
        EVENTUALLY(user.window.windowTitle().startsWith("Alarm clock"));
    }

    void aProgramGetsDigitsThatWouldPressSwitches() {
        WindowDriver user({.display = &findDisplay("terminal")});
        // It answers each character with the next one.
        user.drop(user.fileWith("next.asm", "ldi r16, 71\nout UBRRL, r16\nldi r16, (1<<RXEN)|(1<<TXEN)\n"
                                            "out UCSRB, r16\nwait: sbis UCSRA, RXC\nrjmp wait\nin r16, UDR\n"
                                            "inc r16\nout UDR, r16\nrjmp wait\n"));
        EVENTUALLY(user.shows("boardPanel"));
        user.press("0");
        user.press("A");
        EVENTUALLY_EQUAL(user.face().trimmed(), "1b");
    }
};

const bool terminalRegistered = registerSuite<TerminalTest>("terminal_test");

} // namespace serialglow::test

#include "terminal_test.moc"
