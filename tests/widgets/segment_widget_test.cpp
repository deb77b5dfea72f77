#include "tests/support/suite.h"
#include "tests/support/transcript.h"
#include "widgets/face_view.h"

#include <QSignalSpy>

namespace serialglow::test {

class SegmentWidgetTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<const Face> faceAfter(const std::string& scenario) {
        return std::make_shared<const Face>(Played(scenario).face);
    }

    /// The box around the pixels that are clearly lit in red.
    static QRect litArea(QWidget& widget) {
        const QImage image = widget.grab().toImage();
        QRect area;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                if (qRed(image.pixel(x, y)) > 200)
                    area |= QRect(x, y, 1, 1);
            }
        }
        return area;
    }

private Q_SLOTS:
    void aPointIsOnTheDigitOrColonThatLightsThere() {
        SegmentWidget widget;
        widget.resize(480, 180);
        const auto spotLitBy = [&](const std::string& frame) {
            widget.setFace(faceAfter("display clock\nsend " + frame));
            return widget.elementAt(litArea(widget).center());
        };
        // The middle of a 0 is on no segment.
        QVERIFY(spotLitBy("77 00 00 00 00 00 00") == (FaceElement{FaceElement::Kind::Digit, {0, 0}}));
        QVERIFY(spotLitBy("00 00 00 00 77 00 00") == (FaceElement{FaceElement::Kind::Digit, {4, 0}}));
        QVERIFY(spotLitBy("00 00 00 00 00 00 02") == (FaceElement{FaceElement::Kind::Colon, {1, 0}}));
        QVERIFY(spotLitBy("00 00 00 00 00 00 04") == (FaceElement{FaceElement::Kind::Colon, {3, 0}}));
        QVERIFY(!widget.elementAt({1, 1}));
    }

    /// The places come from the manual's figure, as shares of a lit 8, and not from the widget's own layout.
    void eachBitOfTheClockLightsItsOwnPlace() {
        const std::array<QPointF, 7> figure{
            {{0.5, 0}, {0, 0.25}, {1, 0.25}, {0.5, 0.5}, {0, 0.75}, {1, 0.75}, {0.5, 1}}};
        SegmentWidget widget;
        widget.resize(480, 180);
        const auto light = [&](std::size_t digit, unsigned byte) {
            Bytes frame(7);
            frame[digit] = static_cast<std::uint8_t>(byte);
            widget.setFace(faceAfter("display clock\nsend " + hexText(frame)));
            return QRectF(litArea(widget));
        };
        qreal previousRight = 0;
        for (std::size_t digit = 0; digit < 6; ++digit) {
            const QRectF eight = light(digit, 0x7F);
            QVERIFY(eight.left() > previousRight);
            previousRight = eight.right();
            for (std::size_t bit = 0; bit < figure.size(); ++bit) {
                const QRectF lit = light(digit, 1U << bit);
                QVERIFY(qAbs((lit.center().x() - eight.left()) / eight.width() - figure[bit].x()) < 0.25);
                QVERIFY(qAbs((lit.center().y() - eight.top()) / eight.height() - figure[bit].y()) < 0.1);
                const bool horizontal = figure[bit].x() == 0.5;
                QVERIFY(horizontal ? lit.height() < eight.height() / 6 : lit.width() < eight.width() / 3);
                QVERIFY(horizontal ? lit.width() < eight.width() : lit.height() < eight.height() / 2);
            }
        }
    }

    void pointsColonsAndLampsHaveTheirPlaces() {
        SegmentWidget widget;
        widget.resize(640, 240);
        const auto area = [&](const std::string& scenario) {
            widget.setFace(faceAfter(scenario));
            return litArea(widget);
        };
        const auto clock = [&](const std::string& frame) { return area("display clock\nsend " + frame); };
        QVERIFY(clock("00 00 00 00 00 00 00").isNull());
        const QRect minutes = clock("00 00 7F 7F 00 00 00");
        QVERIFY(clock("00 00 00 00 00 00 02").right() < minutes.left());
        QVERIFY(clock("00 00 00 00 00 00 04").left() > minutes.right());
        QVERIFY(clock("00 00 00 00 00 00 01").top() > minutes.bottom());
        QVERIFY(clock("00 00 00 00 00 00 08").left() > clock("00 00 00 00 00 00 01").right());

        const QRect eight = area("display c10607\nwait 3s\nsend \"#8    @\"");
        const QRect point = area("display c10607\nwait 3s\nsend \"#     A\"");
        QVERIFY(point.center().x() > eight.right() - 2 && point.top() > eight.bottom() - eight.height() / 5);
    }

    void keepsItsProportions() {
        SegmentWidget widget;
        widget.setFace(faceAfter("display clock\nsend 7F 7F 7F 7F 7F 7F 00"));
        const auto aspect = [&](int width, int height) {
            widget.resize(width, height);
            const QRectF area = litArea(widget);
            return area.width() / area.height();
        };
        QVERIFY(qAbs(aspect(1500, 200) / aspect(500, 700) - 1) < 0.03);
    }

    void manyUnitsFormAGrid() {
        const SegmentLayout layout(*faceAfter("display dc-digital\nset units=AA,AB,BA,BB"), {800, 400});
        QCOMPARE(layout.housings[0].top(), layout.housings[1].top());
        QVERIFY(layout.housings[1].left() > layout.housings[0].right());
        QVERIFY(layout.housings[2].top() > layout.housings[0].bottom());
        QVERIFY(QRectF(0, 0, 800, 400).contains(layout.housings[0] | layout.housings[3]));
    }

    void itsAccessibleNameIsItsText() {
        SegmentWidget widget;
        widget.setFace(faceAfter("display clock\nsend 77 24 5D 6D 2E 6B 07"));
        QCOMPARE(widget.accessibleName(), "01:23:45");
        VERIFY_CONTAINS(widget.accessibleDescription(), "alarm");
    }

    void aClickFindsTheSegmentUnderIt() {
        SegmentWidget widget;
        widget.resize(640, 240);
        widget.setFace(faceAfter("display clock\nsend 00 00 10 00 00 00 00"));
        const QSignalSpy clicks(&widget, &SegmentWidget::segmentClicked);
        QTest::mouseClick(&widget, Qt::LeftButton, {}, litArea(widget).center());
        QTest::mouseClick(&widget, Qt::LeftButton, {}, {2, 2});
        QCOMPARE(clicks.size(), 1);
        QCOMPARE(clicks[0][0].value<Segment>(), Segment::E);
    }
};

const bool segmentWidgetRegistered = registerSuite<SegmentWidgetTest>("segment_widget_test");

} // namespace serialglow::test

#include "segment_widget_test.moc"
