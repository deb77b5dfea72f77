#include "tests/app/window/window_driver.h"

#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>

namespace serialglow::test {

class HelpTest : public WindowSuite {
    Q_OBJECT

    static QTextBrowser& open(const WindowDriver& user) {
        user.choose("windowHelp");
        return user.find<QTextBrowser>("helpViewer");
    }

    /// Tab goes from link to link.
    static void followLink(const QTextBrowser& viewer, const QString& target) {
        for (int links = 0; viewer.textCursor().charFormat().anchorHref() != target; ++links) {
            QVERIFY(links < 50);
            WindowDriver::press("Tab");
        }
        WindowDriver::press("Return");
    }

private Q_SLOTS:
    void helpOpensEachDisplaysPage() {
        for (const DisplaySpec& spec : catalog()) {
            WindowDriver user({.display = &spec});
            user.press("F1");
            VERIFY_CONTAINS(user.find<QTextBrowser>("helpViewer").toPlainText(),
                            spec.warnings.empty() ? "no VT100" : std::string(spec.warnings[0]->code).c_str());
        }
    }

    void theMenuLeadsToTroubleshooting() {
        const WindowDriver user;
        user.choose("troubleshooting");
        QVERIFY(user.find<QTextBrowser>("helpViewer").toPlainText().startsWith("Troubleshooting"));
    }

    void backAndForwardRetraceALink() {
        const WindowDriver user;
        auto& viewer = open(user);
        QVERIFY(!user.find<QAction>("helpBack").isEnabled());
        followLink(viewer, "scenarios.md#bytes");
        QCOMPARE(viewer.source().fileName(), "scenarios.md");
        QCOMPARE(viewer.cursorForPosition({30, 12}).block().text(), "Bytes");
        user.click("helpBackButton");
        QCOMPARE(viewer.source().fileName(), "window.md");
        user.press("Alt+Right");
        QCOMPARE(viewer.source().fileName(), "scenarios.md");
        user.press("Alt+Left");
        QCOMPARE(viewer.source().fileName(), "window.md");
        user.press("Esc");
        QVERIFY(!viewer.isVisible());
    }

    void findGoesRoundThePageAndSaysWhenNothingIsThere() {
        const WindowDriver user;
        const auto& viewer = open(user);
        const qsizetype hits = viewer.toPlainText().count("traffic", Qt::CaseInsensitive);
        QVERIFY(hits > 2);
        user.press("Ctrl+F");
        QVERIFY(user.find<QLineEdit>("helpFind").hasFocus());
        user.fill("helpFind", "TRAFFIC");
        QCOMPARE(user.label("helpOutcome"), QString("1 of %1").arg(hits));
        QCOMPARE(viewer.textCursor().selectedText().toLower(), "traffic");
        user.press("Return");
        QCOMPARE(user.label("helpOutcome"), QString("2 of %1").arg(hits));
        user.press("Shift+F3");
        user.press("Shift+F3");
        QCOMPARE(user.label("helpOutcome"), QString("%1 of %1").arg(hits));
        QVERIFY(viewer.viewport()->rect().intersects(viewer.cursorRect()));
        user.press("F3");
        QCOMPARE(user.label("helpOutcome"), QString("1 of %1").arg(hits));
        user.fill("helpFind", "no such words");
        QCOMPARE(user.label("helpOutcome"), "Not found");
    }
};

const bool helpRegistered = registerSuite<HelpTest>("help_test");

} // namespace serialglow::test

#include "help_test.moc"
