#include "tests/support/suite.h"
#include "tests/support/transcript.h"
#include "widgets/face_view.h"

namespace serialglow::test {

class LcdWidgetTest : public QObject {
    Q_OBJECT

    /// The box around the pixels that differ from an empty screen.
    static QRect inked(const std::string& bytes) {
        const auto picture = [](const std::string& lines) {
            LcdWidget widget;
            widget.resize(540, 200);
            widget.setFace(std::make_shared<const Face>(Played("display daystar\n" + lines).face));
            return widget.grab().toImage();
        };
        static const QImage empty = picture("");
        const QImage image = picture("at 0s send " + bytes);
        QRect area;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                if (image.pixel(x, y) != empty.pixel(x, y))
                    area |= QRect(x, y, 1, 1);
            }
        }
        return area;
    }

private Q_SLOTS:
    void aPointOnACharacterIsItsCell() {
        LcdWidget widget;
        widget.resize(540, 200);
        const Face face = Played("display daystar\n").face;
        widget.setFace(std::make_shared<const Face>(face));
        const int columns = face.lcd ? face.lcd->columns : 0;
        for (const auto& [address, cell] : {std::pair("80", 0), {"87", 7}, {"C3", columns + 3}}) {
            const QRect letter = inked(std::string("11 ") + address + " 12 48");
            for (const QPoint corner : {letter.topLeft(), letter.bottomRight()})
                QVERIFY(widget.elementAt(corner) == (FaceElement{FaceElement::Kind::Cell, {cell}}));
        }
        QVERIFY(!widget.elementAt({1, 1}));
    }

    void eachBitOfAGlyphIsItsOwnDot() {
        const QRect cell = inked("11 40 12 1F 1F 1F 1F 1F 1F 1F 1F 11 80 12 00");
        for (int row = 0; row < cellDotRows; ++row) {
            for (int column = 0; column < cellDotColumns; ++column) {
                const Bytes bytes{0x11, static_cast<std::uint8_t>(0x40 + row),
                                  0x12, static_cast<std::uint8_t>(0x10 >> column),
                                  0x11, 0x80,
                                  0x12, 0x00};
                const QRect dot = inked(hexText(bytes));
                QVERIFY(dot.isValid() && dot.width() <= cell.width() / cellDotColumns + 1);
                QCOMPARE((dot.center().x() - cell.left()) * cellDotColumns / cell.width(), column);
                QCOMPARE((dot.center().y() - cell.top()) * cellDotRows / cell.height(), row);
            }
        }
    }

    void theCursorIsTheEighthRowOrTheWholeCell() {
        const QRect sevenRows = inked("11 C3 12 FF");
        QVERIFY(sevenRows.top() > inked("FF").bottom() && sevenRows.left() > inked("FF FF FF").right());
        const QRect underline = inked("11 C3 0E");
        QCOMPARE(underline.width(), sevenRows.width());
        QVERIFY(underline.top() > sevenRows.bottom());
        QCOMPARE(inked("11 C3 0D"), sevenRows | underline);
    }
};

const bool lcdWidgetRegistered = registerSuite<LcdWidgetTest>("lcd_widget_test");

} // namespace serialglow::test

#include "lcd_widget_test.moc"
