#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QPlainTextEdit>

namespace serialglow::test {

/// The banners under the display.
class MessagesTest : public WindowSuite {
    Q_OBJECT

    /// As it is painted, beside the text.
    static QString colourOf(const WindowDriver& user, const char* banner) {
        WindowDriver::settle();
        const QImage picture = user.find<QLabel>(banner).parentWidget()->grab().toImage();
        const int hue = picture.pixelColor(0, picture.height() / 2).hslHue();
        const std::map<int, const char*> namesUpTo{{20, "red"}, {70, "amber"}, {170, "green"}, {360, "blue"}};
        return namesUpTo.upper_bound(hue)->second;
    }

private Q_SLOTS:
    void anErrorGoesWithItsCause() {
        WindowDriver user({.display = &findDisplay("dc-digital")});
        user.press("Ctrl+,");
        user.type("setting-units", "<b>");
        VERIFY_CONTAINS(user.label("message"), "a group and a channel letter");
        QCOMPARE(user.find<QLabel>("message").textFormat(), Qt::PlainText);
        QCOMPARE(colourOf(user, "message"), "red");
        user.type("setting-units", "aa,ab");
        QCOMPARE(user.label("message"), "");

        user.pick("linkKind", "Serial port");
        user.type("serialName", "/nonexistent/port");
        EVENTUALLY(user.label("message").contains("no serial port /nonexistent/port"));
        user.pick("linkKind", "Virtual port");
        EVENTUALLY_EQUAL(user.label("message"), "");

        user.drop(user.fileWith("lesson.scenario", "display clock\nsned 80"));
        VERIFY_CONTAINS(user.label("message"), "unknown statement");
        user.drop(user.fileWith("lesson.scenario", "display clock\nsend 80"));
        QCOMPARE(user.label("message"), "");
    }

    void anErrorThatStillHoldsIsNotLostBehindAnother() {
        WindowDriver user;
        user.pick("linkKind", "Serial port");
        user.type("serialName", "/nonexistent/port");
        EVENTUALLY(user.label("message").contains("no serial port"));
        user.drop(user.fileWith("bad.scenario", "display clock\nsned 80"));
        VERIFY_CONTAINS(user.label("message"), "unknown statement");
        user.click("messageDismiss");
        VERIFY_CONTAINS(user.label("message"), "no serial port");
    }

    void aWarningGoesOnceTheDisplayHasRecovered() {
        const WindowDriver user;
        user.send("77 24 FF");
        EVENTUALLY(user.label("warning").startsWith("unused-byte"));
        QCOMPARE(colourOf(user, "warning"), "amber");
        user.send("80 77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.label("warning"), "");
        QCOMPARE(user.problems(), QStringList("A byte has no meaning"));
    }

    void aMendedProgramLeavesNoWarningAndItsNewsIsGreen() {
        WindowDriver user;
        user.drop(user.fileWith("main.asm", "ser r16\nout PINB, r16\nend: rjmp end"));
        EVENTUALLY(user.label("warning").startsWith("read-only: main.asm:2: "));
        user.fileWith("main.asm", programs::mirror);
        EVENTUALLY(user.label("news").startsWith("Reloaded "));
        QCOMPARE(colourOf(user, "news"), "green");
        EVENTUALLY_EQUAL(user.label("warning"), "");
        EVENTUALLY_EQUAL(user.label("news"), "");
    }

    void aPassIsGreenAndAFailureIsRed() {
        WindowDriver user;
        user.drop(
            user.fileWith("good.scenario", "display clock\ncheck \"Replies\"\nsend 81\nexpect reply 03\n"));
        EVENTUALLY(user.label("message").startsWith("1 of 1 point"));
        QCOMPARE(colourOf(user, "message"), "green");
        user.drop(
            user.fileWith("bad.scenario", "display clock\ncheck \"Replies\"\nsend 81\nexpect reply 04\n"));
        EVENTUALLY(user.label("message").startsWith("0 of 1 point"));
        QCOMPARE(colourOf(user, "message"), "red");
    }

    void aLongMessageIsCutShortAndCanBeReadInFull() {
        WindowDriver user;
        const QByteArray reason = QByteArray("Far too slow. ").repeated(60) + "The end.";
        user.drop(user.fileWith("long.scenario",
                                "display clock\nlink-warning baud-mismatch \"" + reason + "\"\nwait 1h"));
        EVENTUALLY(user.label("warning").startsWith("baud-mismatch"));
        QVERIFY(user.find<QLabel>("warning").text().endsWith("…"));
        user.click("warningMore");
        QCOMPARE(user.find<QPlainTextEdit>("wholeMessage").toPlainText(), "baud-mismatch: " + reason);
    }
};

const bool messagesRegistered = registerSuite<MessagesTest>("messages_test");

} // namespace serialglow::test

#include "messages_test.moc"
