#include "tests/app/window/programs.h"
#include "tests/app/window/window_driver.h"

#include <QAccessible>
#include <QMenu>
#include <QMessageBox>

namespace serialglow::test {

/// Opening, dropping and saving files.
class FilesTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void aSourceIsBuiltWhenItIsDroppedAndWhenItIsSaved() {
        WindowDriver user;
        user.fileWith("main.asm", "nop\nnonsense");
        user.drop(user.folder.path());
        EVENTUALLY(user.label("buildFailure").contains("main.asm:2: "));
        QVERIFY(!user.shows("boardPanel"));

        user.fileWith("main.asm", "ser r16\nout DDRB, r16\nend: rjmp end");
        EVENTUALLY(user.isLit(0));
        QCOMPARE(user.label("buildFailure"), "");
        QCOMPARE(user.label("remark"), "Took main.asm");

        user.fileWith("main.asm", "\n\n\nnonsense");
        EVENTUALLY(user.label("buildFailure").contains("main.asm:4: "));
        QVERIFY(user.isLit(0));

        user.fileWith("main.asm", programs::mirror);
        EVENTUALLY(!user.isLit(0));
        EVENTUALLY_EQUAL(user.label("buildFailure"), "");
    }

    void aDroppedProgramRunsAndABadOneIsRefused() {
        WindowDriver user;
        user.drop(user.fileWith("bad.hex", ":02000000FFCF31\n"));
        VERIFY_CONTAINS(user.label("message"), "bad.hex:1: bad checksum");
        user.drop(user.fileWith("data.eep", ":00000001FF\n"));
        VERIFY_CONTAINS(user.label("message"), "an EEPROM file, not a program");
        QVERIFY(QFileInfo(user.port()).isSymLink());
        user.drop(QCoreApplication::applicationDirPath() + "/alarm-clock.elf");
        EVENTUALLY(user.face().startsWith("12:00:0"));
    }

    void theMenuOpensAProgramAFolderAndAScenario() {
        WindowDriver user;
        user.chooseWithFile("openFirmware", SOURCE_DIR "/resources/grading/class/reference.asm");
        EVENTUALLY(user.face().contains("00:00:0"));
        user.fileWith("main.asm", "ser r16\nout DDRB, r16\nend: rjmp end");
        user.chooseWithFile("openProject", user.folder.path());
        EVENTUALLY_EQUAL(user.label("remark"), "Took main.asm");
        user.chooseWithFile("openScenario", user.fileWith("bad.scenario", "display clock\nsned 80"));
        VERIFY_CONTAINS(user.label("message"), "bad.scenario:2: unknown statement");
    }

    void aDroppedCapturePlaysAndSaysHowItWasRead() {
        for (const QString& name :
             QDir(SOURCE_DIR "/tests/data/captures").entryList({"*.txt", "*.log", "*.csv"})) {
            WindowDriver user;
            user.drop(SOURCE_DIR "/tests/data/captures/" + name);
            EVENTUALLY(user.face().startsWith("01:23:45"));
            VERIFY_CONTAINS(user.label("caption"), "read 8 ");
        }
    }

    void aCaptureIsToldFromOtherFilesByItsContent() {
        WindowDriver user;
        user.drop(user.fileWith("dump.hex", "TX: 80 77 24 5D 6D 2E 6B 06\nRX: 03\n"));
        EVENTUALLY(user.label("caption").contains("replies differ"));
        user.drop(user.fileWith("lesson.txt", "# A lesson\ndisplay clock\nsay \"Look\"\n"));
        EVENTUALLY_EQUAL(user.label("caption"), "Look");
        user.drop(user.fileWith("doubtful.txt", "80 77 6"));
        VERIFY_CONTAINS(user.label("message"),
                        "doubtful.txt:1: '80' and the other numbers could be decimal or hex");
        VERIFY_CONTAINS(user.label("message"), "serialglow decode clock FILE --scenario");
    }

    void recentFilesAreOfferedAtTheNextStart() {
        const QTemporaryDir folder;
        {
            WindowDriver user;
            QVERIFY(!user.find<QMenu>("recentMenu").isEnabled());
            for (const QByteArray name : {"first", "R&D", "first"}) {
                const QString path = folder.filePath(name + ".scenario");
                storeFile(path, "display clock\nsay \"" + name + "\"\n");
                user.drop(path);
            }
        }
        WindowDriver user;
        const QList<QAction*> entries = user.find<QMenu>("recentMenu").actions();
        QVERIFY(entries[0]->text().endsWith("/first.scenario"));
        QVERIFY(entries[1]->text().endsWith("/R&&D.scenario")); // Or the D would become its key.
        QVERIFY(entries[2]->isSeparator());
        user.choose(*entries[1]);
        EVENTUALLY_EQUAL(user.label("caption"), "R&D");

        QFile::remove(folder.filePath("first.scenario"));
        user.choose(*user.find<QMenu>("recentMenu").actions()[1]);
        VERIFY_CONTAINS(user.label("message"), "first.scenario");
        QVERIFY(user.find<QMenu>("recentMenu").actions()[1]->isSeparator());
        user.choose("clearRecent");
        QVERIFY(!user.find<QMenu>("recentMenu").isEnabled());
    }

    void aNameIsNoMarkupInThePromptToReplaceIt_data() {
        QTest::addColumn<QString>("entry");
        for (const char* entry : {"record", "saveTraffic", "savePicture"})
            QTest::newRow(entry) << entry;
    }

    void aNameIsNoMarkupInThePromptToReplaceIt() {
        QFETCH(QString, entry);
        WindowDriver user;
        user.send("77 24 5D 6D 2E 6B 06");
        EVENTUALLY_EQUAL(user.face(), "01:23:45");
        const QString path = user.fileWith("<h1>old.png", "precious");
        QString shown;
        QTimer answer;
        answer.callOnTimeout([&] {
            if (auto* prompt = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
                shown = QAccessible::queryAccessibleInterface(prompt->findChild<QLabel*>("qt_msgbox_label"))
                            ->text(QAccessible::Name);
                QTest::mouseClick(prompt->button(QMessageBox::Yes), Qt::LeftButton);
            }
        });
        answer.start(10);
        user.chooseWithFile(qPrintable(entry), path);
        VERIFY_CONTAINS(shown, "<h1>old.png already exists");
        EVENTUALLY(contentOf(path) != "precious");
    }
};

const bool filesRegistered = registerSuite<FilesTest>("files_test");

} // namespace serialglow::test

#include "files_test.moc"
