#include "core/displays/catalog.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/transcript.h"
#include "widgets/face_view.h"

#include <QBackingStore>
#include <QPaintEvent>

namespace serialglow::test {

/// A new face repaints only what changed, and leaves nothing of the old one.
class RepaintTest : public QObject {
    Q_OBJECT

    struct ShownView final : QObject {
        ShownView() {
            // Odd numbers, so that at a scale of 1.5 no edge lies on a whole pixel.
            window.resize(481, 241);
            view.setGeometry(3, 5, 475, 231);
            for (int index = 0; index < view.count(); ++index)
                view.widget(index)->installEventFilter(this);
            window.show();
            exposed = QTest::qWaitForWindowExposed(&window);
        }

        bool eventFilter(QObject* /*watched*/, QEvent* event) override {
            if (event->type() == QEvent::Paint)
                painted |= static_cast<QPaintEvent*>(event)->rect();
            return false;
        }

        /// Gives what is on the screen once the repaints that were asked for are done.
        QImage flush() {
            painted = {};
            QCoreApplication::sendPostedEvents();
            return static_cast<QImage*>(window.backingStore()->paintDevice())->copy();
        }

        QImage present(const Face& face) {
            view.setFace(std::make_shared<const Face>(face));
            return flush();
        }

        QRect painted;
        bool exposed = false;
        QWidget window;
        FaceView view{&window};
    };

    struct FaceLog final : Listener {
        void onDisplayEvent(const DisplayEvent& event) override {
            if (event.faceChanged)
                faces.push_back(*event.face);
        }
        std::vector<Face> faces;
    };

private Q_SLOTS:
    void everyFaceOfEveryDemoLooksAsIfPaintedAfresh() {
        ShownView shown;
        QVERIFY(shown.exposed);
        for (const DisplaySpec& spec : catalog()) {
            const std::string demo = demoText(spec.id);
            QVERIFY(!demo.empty());
            FaceLog log;
            const Played played(demo, Timeline::Stops::AtEveryChange, &log);
            QVERIFY(log.faces.size() > 5);
            for (const Face& face : log.faces) {
                const QImage partly = shown.present(face);
                shown.view.currentWidget()->update();
                QVERIFY2(partly == shown.flush(), summariseFace(face).c_str());
                QCOMPARE(shown.painted, shown.view.rect());
            }
        }
    }

    void oneNewCharacterRepaintsAFraction_data() {
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("change");
        QTest::newRow("LEDs") << "display clock\nsend 77 24 5D 6D 2E 6B 06\n"
                              << "send 77 24 5D 6D 2E 7B 06\n";
        QTest::newRow("LCD") << "display daystar\nsend 11 0E 12 41\n"
                             << "send 42\n";
    }

    void oneNewCharacterRepaintsAFraction() {
        QFETCH(const QString, before);
        QFETCH(const QString, change);
        ShownView shown;
        const QImage first = shown.present(Played(before.toStdString()).face);
        QVERIFY(shown.present(Played((before + change).toStdString()).face) != first);
        QVERIFY(shown.painted.isValid());
        QVERIFY(shown.painted.width() < shown.view.width() / 4);
    }
};

const bool repaintRegistered = registerSuite<RepaintTest>("repaint_test");

} // namespace serialglow::test

#include "repaint_test.moc"
