#include "tests/app/window/window_driver.h"
#include "tests/support/command.h"

namespace serialglow::test {

/// Pictures for slides. Poppler's tools read the PDFs.
class ExportTest : public WindowSuite {
    Q_OBJECT

    static QString outputOf(const WindowDriver& user, const QStringList& command) {
        return runProgram(command, user.folder.path()).output.simplified();
    }

    static QString textOfPdf(WindowDriver& user, const char* entry) {
        const QString name = entry + QString(".pdf");
        user.chooseWithFile(entry, user.folder.filePath(name));
        return outputOf(user, {"pdftotext", "-layout", name, "-"});
    }

    static void play(WindowDriver& user, const QByteArray& scenario) {
        user.drop(user.fileWith("one.scenario", "display " + scenario));
        EVENTUALLY_EQUAL(user.label("linkState"), "The scenario has ended");
    }

private Q_SLOTS:
    void eachPictureHasASlidesSizeAndCanBeTransparent() {
        WindowDriver user;
        play(user, "clock\nsend 77 24 5D 6D 2E 6B 06");
        for (const int alpha : {255, 0}) {
            for (const char* entry : {"savePicture", "saveByte", "saveCommand"}) {
                const QString path = user.folder.filePath(entry + QString::number(alpha) + ".png");
                user.chooseWithFile(entry, path);
                const QImage picture(path);
                QCOMPARE(picture.size(), QSize(1920, 1080));
                QCOMPARE(picture.pixelColor(0, 0).alpha(), alpha);
                QVERIFY(hasPixel(picture, [](QColor each) {
                    return each.alpha() == 255 && each.red() > 240 && each.blue() < 60;
                }));
            }
            user.choose("transparent");
        }
    }

    void theDisplayIsAVectorPictureInAPdf() {
        for (const DisplaySpec& spec : catalog()) {
            WindowDriver user({.display = &spec});
            user.send(QString::fromUtf8(spec.sample));
            user.chooseWithFile("savePicture", user.folder.filePath("a.pdf"));
            VERIFY_CONTAINS(outputOf(user, {"pdfinfo", "a.pdf"}), "960 x 540 pts");
            QVERIFY(outputOf(user, {"pdfimages", "-list", "a.pdf"}).endsWith("---"));
        }
    }

    /// At 19200 baud a bit takes 52.08 µs, and a byte of 8N1 0.52 ms.
    void theTimeAxisHasTheTimesOfTheLine() {
        WindowDriver user;
        play(user, "clock\nsend 80 77 24\nwait 1s\nsend 5D 6D 2E 6B 06\nwait 10ms\nsend 24");
        const QString byte = textOfPdf(user, "saveByte");
        VERIFY_CONTAINS(byte, "0 µs 52 µs 104 µs 156 µs 208 µs 260 µs 312 µs 365 µs 417 µs 469 µs 521 µs");
        user.press("Ctrl+T");
        user.fill("trafficSearch", "5D");
        user.clickRow(0);
        VERIFY_CONTAINS(user.find<QWidget>("rowWaveform").accessibleDescription(),
                        "bit 0 is 1, segment a; bit 1 is 0");
        const QString command = textOfPdf(user, "saveCommand");
        VERIFY_CONTAINS(command, "77 24 5D 6D 2E 6B 06");
        VERIFY_CONTAINS(command, "0.00 ms 0.52 ms 1001.04 ms 1001.56 ms");
    }

    void aNameMustSuitWhatIsWritten() {
        WindowDriver user;
        user.choose("saveByte");
        VERIFY_CONTAINS(user.label("message"), "There is no byte");
        for (const char* name : {"a.svg", "a.SVG", "a.jpg"}) {
            user.chooseWithFile("savePicture", user.folder.filePath(name));
            VERIFY_CONTAINS(user.label("message"), "End the name with .png");
            QVERIFY(!QFile::exists(user.folder.filePath(name)));
        }
    }

    void onlyOurOwnPdfMayBeReplaced() {
        WindowDriver user;
        user.chooseWithFile("savePicture", user.folder.filePath("ours.pdf"));
        OutputGuard().approve(user.folder.filePath("ours.pdf"), OutputKind::Report);
        QVERIFY_THROWS_EXCEPTION(
            InputError, OutputGuard().approve(user.fileWith("slides.pdf", "%PDF-1.4\n/Creator (Impress)"),
                                              OutputKind::Report));
    }
};

const bool exportRegistered = registerSuite<ExportTest>("export_test");

} // namespace serialglow::test

#include "export_test.moc"
