#include "tests/app/window/window_driver.h"

#include <QActionGroup>
#include <QClipboard>
#include <QToolTip>

namespace serialglow::test {

class DisplayTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void aHostKeepsItsPortWhenTheDisplayChanges() {
        WindowDriver user;
        PtyHost host(user.port());
        EVENTUALLY_EQUAL(user.label("linkState"), "Connected");
        user.pick("displayPicker", "BIF-RL");
        EVENTUALLY_EQUAL(host.replies(), "3E");
        host.send("D0");
        EVENTUALLY_EQUAL(user.label("progress"), "waiting at the 'N' prompt");
    }

    void theLastOfTwoQuickChoicesWins() {
        WindowDriver user;
        QTest::keySequence(user.window.windowHandle(), QKeySequence("Ctrl+2, Ctrl+1"));
        user.send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
    }

    void hoveringNamesTheBit() {
        WindowDriver user;
        SegmentWidget& digits = user.view().segments();
        const QPoint middle = digits.centreOf({2, 0}, Segment::G).value_or(QPointF()).toPoint();
        QHelpEvent hover(QEvent::ToolTip, middle, digits.mapToGlobal(middle));
        QApplication::sendEvent(&digits, &hover);
        QCOMPARE(QToolTip::text(), "Segment g (middle): bit 3, hex 08");
    }

    void theLightLookKeepsTheDeviceAndOutlinesAreAChoice() {
        WindowDriver user;
        const auto glass = [&] {
            const QImage picture = user.view().grab().toImage();
            return picture.pixelColor(picture.width() / 2, picture.height() / 2 + picture.width() / 9)
                .lightness();
        };
        user.press("Ctrl+L");
        QVERIFY(glass() < 40);
        QCOMPARE(user.view().grab().toImage().pixelColor(0, 0), Qt::white);
        user.choose("outlines");
        QCOMPARE(glass(), 255);
        user.press("Ctrl+L");
        QVERIFY(!user.isOn("outlines") && glass() < 40);
    }

    void aPictureIsCopiedAndSavedInAnyColour() {
        WindowDriver user;
        user.send("7F 7F 7F 7F 7F 7F 06");
        EVENTUALLY_EQUAL(user.face(), "88:88:88");
        user.choose(*user.find<QActionGroup>("colours").actions().last());
        user.press("Ctrl+Shift+C");
        QVERIFY(hasPixel(QGuiApplication::clipboard()->image(),
                         [](QColor each) { return each.blue() > 240 && each.red() < 90; }));
        QCOMPARE(user.label("news"), "Copied the picture");

        user.press("Ctrl+L");
        const QString path = user.folder.filePath("face.png");
        user.chooseWithFile("savePicture", path);
        QCOMPARE(QImage(path).pixelColor(0, 0), Qt::white);
        QCOMPARE(user.label("news"), "Saved the picture as " + path);
    }
};

const bool displayRegistered = registerSuite<DisplayTest>("display_test");

} // namespace serialglow::test

#include "display_test.moc"
