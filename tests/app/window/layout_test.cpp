#include "tests/app/window/debugger_driver.h"

#include <QScreen>

namespace serialglow::test {

/// CTest runs it on each of the screens in tests/data/screens/.
class LayoutTest : public WindowSuite {
    Q_OBJECT

    static int areaOf(const QWidget& widget) { return widget.width() * widget.height(); }

    static void verifyDisplayIsLargest(const WindowDriver& user) {
        const QString size = QDebug::toString(user.view().size());
        for (const QDockWidget* dock : user.window.findChildren<QDockWidget*>())
            QVERIFY2(dock->isHidden() || areaOf(*dock) < areaOf(user.view()),
                     qPrintable(size + " beside " + QDebug::toString(dock->size())));
        QVERIFY2(user.view().height() > user.window.height() * 0.32, qPrintable(size));
    }

    static void verifyNothingIsCutOff(const QWidget& area) {
        for (const QWidget* part : area.findChildren<QWidget*>()) {
            if (!part->isVisible() || !(part->inherits("QAbstractButton") || part->inherits("QComboBox")))
                continue;
            QVERIFY2(part->objectName() != "qt_toolbar_ext_button", qPrintable(area.objectName()));
            QVERIFY2(part->visibleRegion().boundingRect() == part->rect() &&
                         part->width() >= part->minimumSizeHint().width(),
                     qPrintable(part->objectName()));
        }
    }

private Q_SLOTS:
    void theFirstSizeSuitsTheScreen() {
        const WindowDriver user;
        const QSize screen = user.window.screen()->availableSize();
        QVERIFY(user.window.frameGeometry().width() <= screen.width());
        QVERIFY(user.window.frameGeometry().height() <= screen.height());
        QVERIFY(user.window.width() > screen.width() * 2 / 3);
        QVERIFY(user.view().height() > user.window.height() / 2);
    }

    void theDisplayIsTheLargestThingWithEveryToolOpen_data() {
        QTest::addColumn<QString>("opened");
        QTest::newRow("the first screen") << "";
        QTest::newRow("a demo") << SOURCE_DIR "/resources/demos/daystar.scenario";
        QTest::newRow("a program with mistakes") << SOURCE_DIR "/resources/firmware/first-clock.asm";
    }

    void theDisplayIsTheLargestThingWithEveryToolOpen() {
        QFETCH(QString, opened);
        WindowDriver user;
        const QSize first = user.window.size();
        for (const char* keys : {"Ctrl+T", "Ctrl+I", "Ctrl+,", "Ctrl+E"})
            user.press(keys);
        if (!opened.isEmpty()) {
            user.drop(opened);
            EVENTUALLY(user.shows("caption") || user.shows("warning"));
        }
        WindowDriver::settle();
        QCOMPARE(user.window.size(), first);
        verifyDisplayIsLargest(user);
        for (const char* name : {"centralArea", "commandBar", "linkBar"})
            verifyNothingIsCutOff(user.find<QWidget>(name));
    }

    void aToolCannotBeDraggedOverTheDisplay() {
        WindowDriver user;
        user.press("Ctrl+T");
        user.press("Ctrl+E");
        WindowDriver::settle();
        const auto area = [&] { return user.find<QWidget>("centralArea").geometry(); };
        const auto drag = [&](QPoint from, QPoint to) {
            QTest::mousePress(user.window.windowHandle(), Qt::LeftButton, {}, from);
            QTest::mouseMove(user.window.windowHandle(), to);
            WindowDriver::settle();
            QTest::mouseRelease(user.window.windowHandle(), Qt::LeftButton, {}, to);
            WindowDriver::settle();
        };
        const auto lowerHandle = [&] { return QPoint(area().center().x(), area().bottom() + 3); };
        const auto rightHandle = [&] { return QPoint(area().right() + 3, area().center().y()); };

        // A tool may open at its largest size. Both are first made small, so that a drag has room to move.
        drag(lowerHandle(), user.window.rect().bottomRight());
        drag(rightHandle(), user.window.rect().bottomRight());
        const QRect before = area();
        drag(lowerHandle(), before.topLeft());
        QVERIFY(area().height() < before.height());
        drag(rightHandle(), before.topLeft());
        QVERIFY(area().width() < before.width());
        verifyDisplayIsLargest(user);
    }

    void theDebuggerFitsTheScreen() {
        const DebuggerDriver user;
        user.openAtReset();
        WindowDriver::settle();
        const auto& debugger = user.find<QWidget>("debuggerWindow");
        const QSize screen = debugger.screen()->availableSize();
        QCOMPARE(debugger.frameSize().boundedTo(screen), debugger.frameSize());
        QVERIFY(user.source().height() > debugger.height() / 2);
        verifyNothingIsCutOff(debugger);
        for (const QWidget* part :
             {user.find<QStackedWidget>("debugFace").currentWidget(), &user.find<QWidget>("debugboardPanel")})
            QVERIFY(part->visibleRegion().boundingRect() == part->rect() && part->width() > 250);
    }

    void aPresentationIsLegibleFromAfar() {
        const WindowDriver user;
        user.press("F11");
        user.press("PgDown");
        EVENTUALLY(user.shows("waveform"));
        WindowDriver::settle();
        const QSize screen = user.window.screen()->size();
        QCOMPARE(user.window.size(), screen);
        QVERIFY(user.view().height() > user.find<QWidget>("byteDetail").height());
        // As on a slide, of which 18 points are a thirtieth.
        for (const char* text : {"caption", "byteMeaning"})
            QVERIFY2(user.find<QLabel>(text).fontInfo().pixelSize() >=
                         std::min(screen.height(), screen.width() * 9 / 16) / 30,
                     text);
        verifyNothingIsCutOff(user.find<QWidget>("centralArea"));
    }

    void sendAndTheSwitchesGrowInAPresentation() {
        const WindowDriver user;
        user.press("Shift+F5, F11");
        EVENTUALLY(user.shows("SW0"));
        user.click("showSendButton");
        const QSize screen = user.window.screen()->size();
        for (const char* name : {"sendEntry", "SW0"})
            QVERIFY2(user.find<QWidget>(name).fontInfo().pixelSize() >=
                         std::min(screen.height(), screen.width() * 9 / 16) / 42,
                     name);
        verifyNothingIsCutOff(user.find<QWidget>("centralArea"));
    }
};

const bool layoutRegistered = registerSuite<LayoutTest>("layout_test");

} // namespace serialglow::test

#include "layout_test.moc"
